import type { Side } from "../../analysis/results.ts";
import { mayHoldManifests } from "../../discovery/file-names.ts";
import { type Block, codes, paragraph } from "../../report/document.ts";
import { someOf } from "../../report/words/lists.ts";
import { Repository } from "../../sources/git.ts";
import { parentOf } from "../../sources/paths.ts";
import type { Commit } from "../commits/checkout.ts";

/** Those of `files` that differ between two commits, and their deleted neighbours, since a scheme can name a folder. */
export async function editedFiles(files: readonly string[], base: Commit, head: Commit): Promise<string[]> {
  const repository = await Repository.open(head.repository, head.access);
  const output = await repository.run(["diff-tree", "-r", "-z", "--name-status", base.revision, head.revision]);
  const [read, folders] = [new Set(files), new Set(files.map(parentOf))];
  return [...output.matchAll(/(\w)\0([^\0]*)\0/g)].flatMap(([, status, path = ""]) =>
    read.has(path) || (status === "D" && folders.has(parentOf(path)) && mayHoldManifests(path)) ? [path] : [],
  );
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
