import { existsSync } from "node:fs";
import type { Source } from "../discovery/load.ts";
import type { Repository } from "../sources/git.ts";
import { workTreeAround } from "../sources/work-tree.ts";
import { UserError } from "../support/notice.ts";
import { liveCluster, STANDARD_INPUT, standardInput } from "./input.ts";

async function repositoryHere(): Promise<Repository> {
  return (await import("../sources/git.ts")).Repository.open(".");
}

async function isRevision(name: string): Promise<boolean> {
  const repository = await repositoryHere().catch(() => undefined);
  return (await repository?.find(name)) !== undefined;
}

function revision(name: string): Source {
  return { kind: "revision", repository: ".", revision: name };
}

/** A wrong guess would compare the wrong things, so a name that could be either a path or a revision is refused. */
export async function sourceNamed(name: string, flag: string): Promise<Source> {
  if (name === STANDARD_INPUT) return standardInput();
  const live = liveCluster(name);
  if (live) return live;
  const given = `${flag} is ${JSON.stringify(name)}`;
  if (!existsSync(name)) {
    if (await isRevision(name)) return revision(name);
    throw new UserError(`${given}, which is no file, folder or git revision here. Check its spelling, or fetch it.`);
  }
  const isSpeltAsPath = /^[./]|\/$/.test(name);
  if (isSpeltAsPath || workTreeAround(".") === undefined || !(await isRevision(name)))
    return { kind: "path", path: name };
  throw new UserError(`${given}, which is both a path and a revision. Write ./${name} or ${name}~0.`);
}

/** Where the head left the default branch, so that the change is not blamed for what that branch gained since. */
async function mergeBaseOf(head: Source): Promise<Source> {
  if (head.kind !== "revision" && head.kind !== "work-tree")
    throw new UserError("--head is not a git revision, so --base is needed too.");
  const repository = await repositoryHere();
  const branch = await repository.defaultBranch();
  if (branch === undefined) throw new UserError("This repository has no default branch to compare with. Give --base.");
  const tip = await repository.resolve(head.kind === "revision" ? head.revision : "HEAD");
  const commit = await repository.mergeBase(await repository.resolve(branch), tip);
  if (commit) return revision(commit);
  throw new UserError(`The head has no history in common with ${branch}. Give --base, or run git fetch --unshallow.`);
}

export async function sidesOf(flags: {
  readonly base?: string;
  readonly head?: string;
}): Promise<[base: Source, head: Source]> {
  if (flags.base === STANDARD_INPUT && flags.head === STANDARD_INPUT)
    throw new UserError("Only one side can be standard input. Put the other in a file.");
  const head: Source =
    flags.head === undefined ? { kind: "work-tree", repository: "." } : await sourceNamed(flags.head, "--head");
  return [flags.base === undefined ? await mergeBaseOf(head) : await sourceNamed(flags.base, "--base"), head];
}
