import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { type LoadOptions, loadSnapshot, type Source } from "../discovery/load.ts";
import type { Snapshot } from "../discovery/snapshot.ts";
import { UserError } from "../support/notice.ts";
import { showProgress } from "./terminal.ts";

export const STANDARD_INPUT = "-";

export async function standardInput(): Promise<Source> {
  return { kind: "text", label: "stdin", text: await buffer(process.stdin) };
}

/** `cluster:` is the current kubectl context, and `cluster:NAME` another. */
export function liveCluster(name: string): Source | undefined {
  const context = /^cluster:(.*)$/.exec(name)?.[1];
  return context === undefined ? undefined : { kind: "cluster", context: context || undefined };
}

/** Adds the arguments of a command that reads one side: its paths, and `--ref`. */
export function addInputArguments(command: Command): Command {
  return command
    .argument(
      "[paths...]",
      'Files and folders that make one cluster, "-" for standard input, or cluster:[CONTEXT] for a running one. Without any, they are discovered.',
    )
    .option("--ref <revision>", "Read a git revision instead of the working tree.");
}

/** Loads what `addInputArguments` names. */
export async function loadInput(
  paths: readonly string[],
  ref: string | undefined,
  load: LoadOptions,
): Promise<Snapshot> {
  if (paths.includes(STANDARD_INPUT)) {
    if (paths.length > 1 || ref !== undefined)
      throw new UserError('"-" reads standard input, so it takes no other path and no --ref.');
    return loadSnapshot(await standardInput(), load);
  }
  showProgress("Reading manifests");
  const live = paths.map(liveCluster).find(Boolean);
  if (live && (paths.length > 1 || ref !== undefined))
    throw new UserError("A running cluster takes no other path and no --ref.");
  if (live) return loadSnapshot(live, load);
  const source: Source =
    ref === undefined ? { kind: "path", path: "." } : { kind: "revision", repository: ".", revision: ref };
  return loadSnapshot(source, { ...load, paths });
}
