import { Octokit } from "@octokit/rest";
import * as v from "valibot";
import { CommitId, Pull } from "../event.ts";
import type { Job } from "../job.ts";
import { GitHubError, hasStatus } from "./failures.ts";
import { backOff, type Delay, RetryBudget } from "./retry.ts";
import { transport } from "./transport.ts";

const Comment = v.object({
  id: v.number(),
  body: v.nullish(v.string(), ""),
  user: v.nullish(v.object({ login: v.string() })),
});
export type Comment = v.InferOutput<typeof Comment>;

/** `mergeable` is null while GitHub is still making the test merge. */
const LivePull = v.object({ ...Pull.entries, mergeable: v.nullish(v.boolean()) });
const Login = v.object({ login: v.string() });

const afterRateLimit: Delay = (error, failures) =>
  error instanceof GitHubError && error.rateLimit ? (error.rateLimit.seconds ?? 60 * 2 ** failures) : undefined;

const afterAnyPassingFault: Delay = (error, failures) =>
  error instanceof GitHubError && error.isOutage ? backOff(failures) : afterRateLimit(error, failures);

/** Turns the refusals that mean "there is no such thing" into undefined. */
function unless<T>(statuses: number[], answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error) => (hasStatus(error, ...statuses) ? undefined : Promise.reject(error)));
}

/** Everything that the action asks of GitHub's API, about the job's own repository. */
export class GitHub {
  private readonly octokit: Octokit;
  private readonly repository: { readonly owner: string; readonly repo: string };

  constructor(
    private readonly job: Pick<Job, "owner" | "repo" | "apiUrl" | "graphqlUrl">,
    token: string,
    readonly retries = new RetryBudget(),
  ) {
    // Octokit would print each failed request, with users' text in its address, straight into the log.
    const ignore = (): void => {};
    const log = { debug: ignore, info: ignore, warn: ignore, error: ignore };
    const request = { fetch: transport, log };
    this.octokit = new Octokit({ auth: token, baseUrl: job.apiUrl, userAgent: "netpol-review", request, log });
    this.repository = { owner: job.owner, repo: job.repo };
  }

  private ask<Schema extends v.GenericSchema>(
    doing: string,
    schema: Schema,
    request: (octokit: Octokit) => Promise<{ data: unknown }>,
    delay = afterAnyPassingFault,
  ): Promise<v.InferOutput<Schema>> {
    const attempt = async () => {
      try {
        return v.parse(schema, (await request(this.octokit)).data);
      } catch (error) {
        throw new GitHubError(doing, error);
      }
    };
    return this.retries.retry(attempt, delay);
  }

  pull(pull_number: number): Promise<v.InferOutput<typeof LivePull>> {
    return this.ask("read the pull request", LivePull, ({ pulls }) => pulls.get({ ...this.repository, pull_number }));
  }

  /** `head` is `owner:branch`. */
  openPulls(head: string): Promise<Pull[]> {
    return this.ask("list pull requests", v.array(Pull), async ({ paginate, pulls }) => ({
      data: await paginate(pulls.list, { ...this.repository, state: "open", head, per_page: 100 }),
    }));
  }

  /** The commit that a branch, a tag or a short id names. */
  async commit(ref: string): Promise<string | undefined> {
    const answer = this.ask(`look up ${ref}`, v.object({ sha: CommitId }), ({ repos }) =>
      repos.getCommit({ ...this.repository, ref, per_page: 1 }),
    );
    return (await unless([404, 422], answer))?.sha;
  }

  async mergeBase(base: string, head: string): Promise<string> {
    const schema = v.object({ merge_base_commit: v.object({ sha: CommitId }) });
    const answer = await this.ask(`find the merge base of ${base} and ${head}`, schema, ({ repos }) =>
      repos.compareCommitsWithBasehead({ ...this.repository, basehead: `${base}...${head}`, per_page: 1 }),
    );
    return answer.merge_base_commit.sha;
  }

  async canWrite(username: string): Promise<boolean> {
    const { permission } = await this.ask("read a user's permission", v.object({ permission: v.string() }), (api) =>
      api.repos.getCollaboratorPermissionLevel({ ...this.repository, username }),
    );
    return permission === "admin" || permission === "write";
  }

  /** Whom the token writes as. GraphQL comes first because `/user` is closed to workflow and App tokens. */
  async login(): Promise<string> {
    const doing = "learn whose token this is";
    const viewer = await this.ask(doing, v.object({ data: v.object({ viewer: Login }) }), ({ request }) =>
      request(`POST ${this.job.graphqlUrl}`, { query: "{ viewer { login } }" }),
    ).catch(() => undefined);
    if (viewer) return viewer.data.viewer.login;
    const user = this.ask(doing, Login, ({ users }) => users.getAuthenticated());
    return (await unless([403], user))?.login ?? "github-actions[bot]";
  }

  /** Oldest first. */
  comments(issue_number: number): Promise<Comment[]> {
    return this.ask("read the comments", v.array(Comment), async ({ paginate, issues }) => ({
      data: await paginate(issues.listComments, { ...this.repository, issue_number, per_page: 100 }),
    }));
  }

  /** Not repeated after an outage, because the comment may have been stored all the same. */
  createComment(issue_number: number, body: string): Promise<Comment> {
    const request = ({ issues }: Octokit) => issues.createComment({ ...this.repository, issue_number, body });
    return this.ask("post the comment", Comment, request, afterRateLimit);
  }

  /** Undefined when the comment is gone. */
  updateComment(comment_id: number, body: string): Promise<Comment | undefined> {
    const request = ({ issues }: Octokit) => issues.updateComment({ ...this.repository, comment_id, body });
    return unless([404], this.ask("update the comment", Comment, request));
  }

  async deleteComment(comment_id: number): Promise<void> {
    const request = ({ issues }: Octokit) => issues.deleteComment({ ...this.repository, comment_id });
    await unless([404], this.ask("delete a duplicate comment", v.unknown(), request));
  }
}
