import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  boolean,
  getDotPath,
  nullish,
  number,
  object,
  optional,
  pipe,
  regex,
  safeParse,
  string,
  unknown
} from "./chunk-VIZMGZEU.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/action/commits/sides.ts
import { existsSync } from "node:fs";
import { resolve } from "node:path";

// src/action/event.ts
import { readFileSync } from "node:fs";
var COMMIT_ID = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/;
var CommitId = pipe(string(), regex(COMMIT_ID));
var Pull = object({
  number: number(),
  state: optional(string(), "open"),
  body: nullish(string(), ""),
  base: object({ sha: CommitId, ref: string() }),
  head: object({ sha: CommitId })
});
var PullEvent = object({
  pull_request: Pull,
  changes: nullish(object({ base: optional(unknown()) }))
});
var MergeGroupEvent = object({
  merge_group: object({ base_sha: CommitId, head_sha: CommitId, head_ref: string() })
});
var PushEvent = object({
  ref: string(),
  before: CommitId,
  created: optional(boolean()),
  deleted: optional(boolean()),
  forced: optional(boolean()),
  repository: object({ default_branch: string() })
});
var WorkflowRunEvent = object({
  workflow_run: object({
    event: string(),
    head_sha: CommitId,
    head_branch: nullish(string()),
    head_repository: nullish(object({ full_name: string() }))
  })
});
var CommentEvent = object({
  action: string(),
  issue: object({ number: number(), pull_request: optional(unknown()) }),
  comment: object({
    id: number(),
    body: nullish(string(), ""),
    user: nullish(object({ login: string(), type: string() }))
  })
});
function readEvent({ eventName, eventPath }) {
  const payload = (schema) => {
    const result = safeParse(schema, JSON.parse(readFileSync(eventPath, "utf8")));
    if (result.success) return result.output;
    throw new UserError(`The ${eventName} event has no usable ${getDotPath(result.issues[0]) ?? "payload"}.`);
  };
  if (eventName.startsWith("pull_request")) {
    return { kind: "pull", hasTestMerge: eventName !== "pull_request_target", ...payload(PullEvent) };
  }
  if (eventName === "merge_group") return { kind: "queue", ...payload(MergeGroupEvent) };
  if (eventName === "push") return { kind: "push", ...payload(PushEvent) };
  if (eventName === "workflow_run") return { kind: "follow-up", ...payload(WorkflowRunEvent) };
  if (eventName === "issue_comment") return { kind: "comment", ...payload(CommentEvent) };
  return { kind: "other" };
}

// src/action/commits/range.ts
var MERGE_POLLS = 3;
var MERGE_POLL_SECONDS = 2;
async function testMerge(merge, pull, { checkout }) {
  if (merge === void 0) return void 0;
  const [base, head, ...more] = await checkout.parentsOf(merge) ?? [];
  if (base === void 0 || head !== pull.head.sha || more.length > 0) return void 0;
  return { base: await checkout.require(base), head: merge };
}
async function freshTestMerge(pull, remote) {
  const { checkout, github } = remote;
  for (let polls = 0; ; polls++) {
    const range = await testMerge(await checkout.findRemotely(`refs/pull/${pull.number}/merge`), pull, remote);
    if (range || polls === MERGE_POLLS) return range;
    const now = await github.pull(pull.number);
    const isComing = now.state === "open" && now.head.sha === pull.head.sha && now.mergeable === null;
    if (!isComing || !await github.retries.wait(MERGE_POLL_SECONDS)) return void 0;
  }
}
async function sinceBranching(from, head, { checkout, github }) {
  return { base: await checkout.require(await github.mergeBase(from, head)), head: await checkout.require(head) };
}
async function tipOf(branch, { checkout }) {
  const tip = await checkout.findRemotely(`refs/heads/${branch}`);
  if (tip) return tip;
  throw new UserError(`The branch ${branch} is gone, so there is nothing to compare with.`);
}
async function withoutTestMerge(pull, remote) {
  const from = pull.state === "open" ? await tipOf(pull.base.ref, remote) : pull.base.sha;
  const note = "GitHub has no current test merge, so the pull request is compared with the commit that it branched from. That misses how it combines with newer commits on the base branch.";
  return { ...await sinceBranching(from, pull.head.sha, remote), notes: [note] };
}
async function pullRange(pull, remote) {
  return await freshTestMerge(pull, remote) ?? withoutTestMerge(pull, remote);
}
async function pullEventRange({ pull_request: pull, changes }, merge, remote) {
  const range = await testMerge(merge, pull, remote) ?? await freshTestMerge(pull, remote);
  const isStale = changes?.base !== void 0 && range?.base !== pull.base.sha;
  return range && !isStale ? range : withoutTestMerge(pull, remote);
}
async function pushRange(push, head, remote) {
  const { checkout } = remote;
  const defaultBranch = push.repository.default_branch;
  const isNew = push.created || /^0+$/.test(push.before);
  await checkout.require(head);
  if (push.ref === `refs/heads/${defaultBranch}`) {
    if (isNew) return { head };
    if (await checkout.obtain(push.before)) return { base: push.before, head };
    throw new UserError(
      `The commit before this push, ${push.before}, is gone, so what the push changed cannot be told. Run the workflow by hand with the base input set to a commit that you trust.`
    );
  }
  if (!isNew && !push.forced && await checkout.obtain(push.before)) return { base: push.before, head };
  const note = "The push starts or rewrites a branch, so it is compared with where it leaves the default branch.";
  return { ...await sinceBranching(await tipOf(defaultBranch, remote), head, remote), notes: [note] };
}
async function rangeOf(event, pull, sha, remote) {
  const { checkout } = remote;
  switch (event.kind) {
    case "pull":
      return pullEventRange(event, event.hasTestMerge ? sha : void 0, remote);
    case "push":
      return pushRange(event, sha, remote);
    case "queue": {
      const { base_sha, head_sha } = event.merge_group;
      return { base: await checkout.require(base_sha), head: await checkout.require(head_sha) };
    }
    default:
      return pull ? pullRange(pull, remote) : { head: await checkout.require(sha) };
  }
}

// src/action/commits/sides.ts
var SURELY_A_PATH = /^(?:\.{1,2}(?:[/\\]|$)|[/\\]|[a-z]:[/\\])/i;
async function findCommit(revision, remote) {
  const { checkout, github } = remote;
  if (/^-|[:*\s]|\.\./.test(revision)) return void 0;
  if (COMMIT_ID.test(revision)) return await checkout.obtain(revision) ? revision : void 0;
  const local = await checkout.findLocally(revision);
  if (local) return local;
  const [, child, count] = /^(.+)(?:\^|~(\d{0,2}))$/.exec(revision) ?? [];
  let commit = child ? await findCommit(child, remote) : await github.commit(revision.replace(/^origin\//, ""));
  for (let steps = child ? Number(count || 1) : 0; commit && steps > 0; steps--) {
    commit = (await checkout.parentsOf(commit))?.[0];
  }
  return commit && checkout.require(commit);
}
async function sourceOf(side, given, { job, remote }) {
  const path = { kind: "path", path: given };
  if (SURELY_A_PATH.test(given)) return path;
  const commit = await findCommit(given, await remote());
  const isOnDisk = existsSync(resolve(job.workspace, given));
  const input = `${side} is ${JSON.stringify(given)}`;
  if (commit && isOnDisk) {
    throw new UserError(`${input}, which is both a revision and a path. Write "./${given}" or "origin/${given}".`);
  }
  if (commit) return (await remote()).checkout.source(commit);
  if (isOnDisk) return path;
  throw new UserError(`${input}, which is neither a revision nor a path in the workspace. Check its spelling.`);
}
async function eventSides(pull, context) {
  const remote = await context.remote();
  const { base, head, notes = [] } = await rangeOf(context.event, pull, context.job.sha, remote);
  const { checkout } = remote;
  return { base: base === void 0 ? void 0 : checkout.source(base), head: checkout.source(head), notes };
}
async function sidesOf(given, pull, context) {
  const base = given.base ? await sourceOf("base", given.base, context) : void 0;
  const head = given.head ? await sourceOf("head", given.head, context) : void 0;
  if (base && head) return { base, head, notes: [] };
  const event = await eventSides(pull, context);
  return { base: base ?? event.base, head: head ?? event.head, notes: event.notes };
}
async function commitsOf(sides, pull, context) {
  const { base, head } = sides;
  if (head.kind !== "revision" || base && base.kind !== "revision") return eventSides(pull, context);
  return { ...sides, base, head };
}

export {
  CommitId,
  Pull,
  readEvent,
  sidesOf,
  commitsOf
};
