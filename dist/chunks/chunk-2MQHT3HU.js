import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  STANDARD_INPUT,
  liveCluster,
  standardInput
} from "./chunk-KXU4BZJ5.js";
import {
  workTreeAround
} from "./chunk-4JJ6BRPT.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/cli/sides.ts
import { existsSync } from "node:fs";
async function repositoryHere() {
  return (await import("./git-Z4ZPDLMM.js")).Repository.open(".");
}
async function isRevision(name) {
  const repository = await repositoryHere().catch(() => void 0);
  return await repository?.find(name) !== void 0;
}
function revision(name) {
  return { kind: "revision", repository: ".", revision: name };
}
async function sourceNamed(name, flag) {
  if (name === STANDARD_INPUT) return standardInput();
  const live = liveCluster(name);
  if (live) return live;
  const given = `${flag} is ${JSON.stringify(name)}`;
  if (!existsSync(name)) {
    if (await isRevision(name)) return revision(name);
    throw new UserError(`${given}, which is no file, folder or git revision here. Check its spelling, or fetch it.`);
  }
  const isSpeltAsPath = /^[./]|\/$/.test(name);
  if (isSpeltAsPath || workTreeAround(".") === void 0 || !await isRevision(name))
    return { kind: "path", path: name };
  throw new UserError(`${given}, which is both a path and a revision. Write ./${name} or ${name}~0.`);
}
async function mergeBaseOf(head) {
  if (head.kind !== "revision" && head.kind !== "work-tree")
    throw new UserError("--head is not a git revision, so --base is needed too.");
  const repository = await repositoryHere();
  const branch = await repository.defaultBranch();
  if (branch === void 0) throw new UserError("This repository has no default branch to compare with. Give --base.");
  const tip = await repository.resolve(head.kind === "revision" ? head.revision : "HEAD");
  const commit = await repository.mergeBase(await repository.resolve(branch), tip);
  if (commit) return revision(commit);
  throw new UserError(`The head has no history in common with ${branch}. Give --base, or run git fetch --unshallow.`);
}
async function sidesOf(flags) {
  if (flags.base === STANDARD_INPUT && flags.head === STANDARD_INPUT)
    throw new UserError("Only one side can be standard input. Put the other in a file.");
  const head = flags.head === void 0 ? { kind: "work-tree", repository: "." } : await sourceNamed(flags.head, "--head");
  return [flags.base === void 0 ? await mergeBaseOf(head) : await sourceNamed(flags.base, "--base"), head];
}

export {
  sourceNamed,
  sidesOf
};
