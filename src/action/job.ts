import { UserError } from "../support/notice.ts";

/** What the runner says about the job that the action is a step of. */
export type Job = {
  readonly owner: string;
  readonly repo: string;
  readonly serverUrl: string;
  readonly apiUrl: string;
  readonly graphqlUrl: string;
  readonly repositoryUrl: string;
  /** The page that shows the job summary. */
  readonly runUrl: string;
  readonly isRerun: boolean;
  readonly eventName: string;
  readonly eventPath: string;
  readonly sha: string;
  readonly workspace: string;
  readonly temp: string;
};

function variable(name: string): string {
  const value = process.env[name];
  if (value) return value;
  throw new UserError(`${name} is not set. This program is a GitHub Action; elsewhere, use the command line.`);
}

export function readJob(): Job {
  const [owner = "", repo = ""] = variable("GITHUB_REPOSITORY").split("/");
  const serverUrl = variable("GITHUB_SERVER_URL").replace(/\/$/, "");
  const repositoryUrl = `${serverUrl}/${owner}/${repo}`;
  return {
    owner,
    repo,
    serverUrl,
    apiUrl: variable("GITHUB_API_URL"),
    graphqlUrl: variable("GITHUB_GRAPHQL_URL"),
    repositoryUrl,
    runUrl: `${repositoryUrl}/actions/runs/${variable("GITHUB_RUN_ID")}`,
    isRerun: Number(process.env.GITHUB_RUN_ATTEMPT) > 1,
    eventName: variable("GITHUB_EVENT_NAME"),
    eventPath: variable("GITHUB_EVENT_PATH"),
    sha: variable("GITHUB_SHA"),
    workspace: variable("GITHUB_WORKSPACE"),
    temp: variable("RUNNER_TEMP"),
  };
}
