import type { Side } from "../analysis/results.ts";
import type { MarkdownOptions } from "../report/formats/markdown.ts";
import type { Job } from "./job.ts";

/** Links to lines at the commits that were read. A side that was read from a folder has none. */
export function linksTo(commits: Record<Side, string | undefined>, job: Job): NonNullable<MarkdownOptions["link"]> {
  return ({ file, line }, side) => {
    const commit = commits[side];
    // A lone half of a surrogate pair would make `encodeURIComponent` throw.
    const path = Buffer.from(file).toString().split("/").map(encodeURIComponent).join("/");
    return commit && `${job.repositoryUrl}/blob/${commit}/${path}${line === undefined ? "" : `#L${line}`}`;
  };
}
