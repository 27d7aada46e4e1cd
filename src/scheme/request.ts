import type { Snapshot } from "../discovery/snapshot.ts";
import type { Source } from "../discovery/source.ts";
import type { Analysis } from "../review/options.ts";
import type { Credential } from "../sources/remote.ts";
import type { OutputFormat } from "./definition.ts";

/** What a scheme that someone else wrote may do. It reads no file outside `source`. */
export type Confinement = {
  /** A revision, a work tree or a folder. The scheme's path starts where this does. */
  readonly source: Extract<Source, { kind: "revision" | "work-tree" | "path" }>;
  /** Each `outputPath` starts here, and stays inside. */
  readonly outputFolder: string;
  readonly allowUrls?: boolean | undefined;
  readonly allowCluster?: boolean | undefined;
};

export type SchemeRequest = {
  readonly path: string;
  /** Without it the scheme is trusted: it is on disk, and can read and write whatever the user can. */
  readonly confinement?: Confinement | undefined;
  /** The predefined configs. A config that has no topology takes that of `head`. */
  readonly base?: Snapshot | undefined;
  readonly head?: Snapshot | undefined;
  readonly analysis: Analysis;
  readonly credentials?: readonly Credential[] | undefined;
  /** In place of each query's own. */
  readonly outputFormat?: OutputFormat | undefined;
  /** Rewrites each `expectedOutput` file that differs, and counts no mismatch for it. Not for a confined scheme. */
  readonly updateExpected?: boolean | undefined;
};
