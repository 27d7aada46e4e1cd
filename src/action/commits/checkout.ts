import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setSecret } from "@actions/core";
import { simpleGit } from "simple-git";
import type { Source } from "../../discovery/source.ts";
import { type GitAccess, GitFailure, Repository } from "../../sources/git.ts";
import { UserError } from "../../support/notice.ts";
import { backOff, type Delay, type RetryBudget } from "../github/retry.ts";
import type { Job } from "../job.ts";

export type Commit = Extract<Source, { kind: "revision" }>;

const UNKNOWN_COMMIT = /not our ref|unadvertised object|couldn't find remote ref|no such remote ref/;
const REFUSED = /error: 40[0134]|Authentication failed|could not read Username|repository .*not found/i;

const afterOutage: Delay = (error, failures) =>
  error instanceof GitFailure && !UNKNOWN_COMMIT.test(error.stderr) && !REFUSED.test(error.stderr)
    ? backOff(failures)
    : undefined;

function accessWith(token: string, { serverUrl }: Job): GitAccess {
  if (token === "") return {};
  const credentials = Buffer.from(`x-access-token:${token}`).toString("base64");
  setSecret(credentials);
  const key = `http.${new URL(serverUrl).origin}/.extraheader`;
  // The empty value drops the header that actions/checkout left, since GitHub refuses a request that has two.
  return {
    config: [
      [key, ""],
      [key, `AUTHORIZATION: basic ${credentials}`],
    ],
  };
}

/** Whether the workspace is a clone of the job's repository. It asks the disk, because starting git costs more. */
function isClone({ workspace, owner, repo }: Job): boolean {
  const file = join(workspace, ".git", "config");
  const config = existsSync(file) ? readFileSync(file, "utf8") : "";
  const name = /^\[remote "origin"\]\s+url = .*[/:]([^/]+\/[^/]+?)(?:\.git)?\/?$/m.exec(config)?.[1];
  return name?.toLowerCase() === `${owner}/${repo}`.toLowerCase();
}

async function openScratch(job: Job, access: GitAccess): Promise<Repository> {
  const folder = mkdtempSync(join(job.temp, "netpol-review-git-"));
  await simpleGit(folder).init(job.sha.length === 64 ? ["--object-format=sha256"] : []);
  const repository = await Repository.open(folder, access);
  await repository.run(["remote", "add", "origin", job.repositoryUrl]);
  return repository;
}

/** The job's repository, which fetches the commits that it lacks. Its branches and work tree are left as they are. */
export class Checkout {
  private constructor(
    private readonly repository: Repository,
    private readonly isShallow: boolean,
    private readonly access: GitAccess,
    private readonly retries: RetryBudget,
  ) {}

  /** With no clone in the workspace, it starts an empty one of its own. */
  static async open(job: Job, token: string, retries: RetryBudget): Promise<Checkout> {
    const access = accessWith(token, job);
    // Asked about a commit that it lacks, a partial clone would otherwise fetch that commit's whole history.
    const probing = { ...access, env: { GIT_NO_LAZY_FETCH: "1" } };
    if (!isClone(job)) return new Checkout(await openScratch(job, probing), true, access, retries);
    const isShallow = existsSync(join(job.workspace, ".git", "shallow"));
    return new Checkout(await Repository.open(job.workspace, probing), isShallow, access, retries);
  }

  source(commit: string): Commit {
    return { kind: "revision", repository: this.repository.top, revision: commit, access: this.access };
  }

  /** The commit that a name stands for in the clone as it is. */
  findLocally(revision: string): Promise<string | undefined> {
    return this.repository.find(revision).catch(() => undefined);
  }

  /** Where a ref points on GitHub now. */
  async findRemotely(ref: string): Promise<string | undefined> {
    const lines = (await this.online(["ls-remote", "origin", ref])).split("\n");
    return lines.map((line) => line.split("\t")).find(([, name]) => name === ref)?.[0];
  }

  /** Makes sure that the commit is here. False if GitHub does not have it either. */
  async obtain(commit: string): Promise<boolean> {
    if (await this.headerOf(commit)) return true;
    // A depth would make a complete clone shallow, which later steps would suffer from.
    const options = ["--no-tags", "--no-auto-gc", "--recurse-submodules=no", ...(this.isShallow ? ["--depth=1"] : [])];
    try {
      await this.online(["fetch", ...options, "origin", commit]);
      return true;
    } catch (error) {
      if (error instanceof GitFailure && UNKNOWN_COMMIT.test(error.stderr)) return false;
      throw error;
    }
  }

  async require(commit: string): Promise<string> {
    if (await this.obtain(commit)) return commit;
    throw new UserError(`GitHub does not have the commit ${commit}, so there is nothing to compare. Push again.`);
  }

  /** They are read from the commit's own text, because git hides the parents in a shallow clone. */
  async parentsOf(commit: string): Promise<string[] | undefined> {
    const header =
      (await this.headerOf(commit)) ?? ((await this.obtain(commit)) ? await this.headerOf(commit) : undefined);
    return header?.flatMap((line) => /^parent (\w+)$/.exec(line)?.[1] ?? []);
  }

  private async headerOf(commit: string): Promise<string[] | undefined> {
    const text = await this.repository.run(["cat-file", "commit", commit]).catch(() => undefined);
    return text?.split("\n\n", 1)[0]?.split("\n");
  }

  private async online(args: readonly string[]): Promise<string> {
    try {
      return await this.retries.retry(() => this.repository.run(args), afterOutage);
    } catch (error) {
      if (!(error instanceof GitFailure && REFUSED.test(error.stderr))) throw error;
      throw new UserError(`${error.message}\nCheck the token input, and give the job the permission "contents: read".`);
    }
  }
}
