import type { Side } from "../analysis/results.ts";
import { urlPath } from "../report/escape.ts";
import type { MarkdownOptions } from "../report/formats/markdown.ts";
import type { Job } from "./job.ts";

/** Links to lines at the commits that were read. A side that was read from a folder has none. */
export function linksTo(commits: Record<Side, string | undefined>, job: Job): NonNullable<MarkdownOptions["link"]> {
  return ({ file, line }, side) => {
    const commit = commits[side];
    return commit && `${job.repositoryUrl}/blob/${commit}/${urlPath(file)}${line === undefined ? "" : `#L${line}`}`;
  };
}
