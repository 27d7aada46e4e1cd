import type { Side } from "../../analysis/results.ts";
import { mayHoldManifests } from "../../discovery/file-names.ts";
import type { Snapshot } from "../../discovery/snapshot.ts";
import { type Block, codes, paragraph } from "../../report/document.ts";
import { someOf } from "../../report/words.ts";
import type { SchemeResult } from "../../scheme/results.ts";
import { Repository } from "../../sources/git.ts";
import { parentOf } from "../../sources/paths.ts";
import type { Commit } from "../commits/checkout.ts";

/** The scheme's files that differ between two commits, with those deleted from a folder that it reads. */
export async function editedFiles({ filesRead }: SchemeResult, base: Commit, head: Commit): Promise<string[]> {
  const repository = await Repository.open(head.repository, head.access);
  const output = await repository.run(["diff-tree", "-r", "-z", "--name-status", base.revision, head.revision]);
  const [read, folders] = [new Set(filesRead), new Set(filesRead.map(parentOf))];
  return [...output.matchAll(/(\w)\0([^\0]*)\0/g)].flatMap(([, status, path = ""]) =>
    read.has(path) || (status === "D" && folders.has(parentOf(path)) && mayHoldManifests(path)) ? [path] : [],
  );
}

/** The manifests under review change all the time, and the report is about them already. */
export function withoutManifests(files: readonly string[], snapshots: readonly (Snapshot | undefined)[]): string[] {
  const manifests = snapshots.flatMap((snapshot) => snapshot?.clusters ?? []).flatMap(({ manifests }) => manifests);
  const reviewed = new Set(manifests.map(({ document }) => document.file.path));
  return files.filter((file) => !reviewed.has(file));
}

export function editsWarning(files: readonly string[], from: Side): Block[] {
  if (files.length === 0) return [];
  const consequence =
    from === "base"
      ? "The check used them as they were before the change."
      : "The change is judged by the rules as it leaves them.";
  const names = someOf(codes(files), 5);
  return [paragraph({ strong: ["This change edits the scheme's files:"] }, " ", ...names, `. ${consequence}`)];
}
