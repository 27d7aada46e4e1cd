import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Side } from "../../analysis/results.ts";
import type { Source } from "../../discovery/source.ts";
import { UserError } from "../../support/notice.ts";
import type { Context } from "../context.ts";
import { COMMIT_ID, type Pull } from "../event.ts";
import type { Commit } from "./checkout.ts";
import { type Remote, rangeOf } from "./range.ts";

/** What to compare. With no base, the head is audited. */
export type Sides<Each = Source> = {
  readonly base: Each | undefined;
  readonly head: Each;
  readonly notes: readonly string[];
};

const SURELY_A_PATH = /^(?:\.{1,2}(?:[/\\]|$)|[/\\]|[a-z]:[/\\])/i;

/** A branch, a tag or an id, then any number of `~N` and `^`. A shallow clone can resolve almost none of these. */
async function findCommit(revision: string, remote: Remote): Promise<string | undefined> {
  const { checkout, github } = remote;
  if (/^-|[:*\s]|\.\./.test(revision)) return undefined;
  if (COMMIT_ID.test(revision)) return (await checkout.obtain(revision)) ? revision : undefined;
  const local = await checkout.findLocally(revision);
  if (local) return local;
  const [, child, count] = /^(.+)(?:\^|~(\d{0,2}))$/.exec(revision) ?? [];
  let commit = child ? await findCommit(child, remote) : await github.commit(revision.replace(/^origin\//, ""));
  for (let steps = child ? Number(count || 1) : 0; commit && steps > 0; steps--) {
    commit = (await checkout.parentsOf(commit))?.[0];
  }
  return commit && checkout.require(commit);
}

async function sourceOf(side: Side, given: string, { job, remote }: Context): Promise<Source> {
  const path = { kind: "path", path: given } as const;
  if (SURELY_A_PATH.test(given)) return path;
  const commit = await findCommit(given, await remote());
  const isOnDisk = existsSync(resolve(job.workspace, given));
  const input = `${side} is ${JSON.stringify(given)}`;
  // A pull request could otherwise replace the branch that it is compared with by adding a folder of that name.
  if (commit && isOnDisk) {
    throw new UserError(`${input}, which is both a revision and a path. Write "./${given}" or "origin/${given}".`);
  }
  if (commit) return (await remote()).checkout.source(commit);
  if (isOnDisk) return path;
  throw new UserError(`${input}, which is neither a revision nor a path in the workspace. Check its spelling.`);
}

async function eventSides(pull: Pull | undefined, context: Context): Promise<Sides<Commit>> {
  const remote = await context.remote();
  const { base, head, notes = [] } = await rangeOf(context.event, pull, context.job.sha, remote);
  const { checkout } = remote;
  return { base: base === undefined ? undefined : checkout.source(base), head: checkout.source(head), notes };
}

/** The `base` and `head` inputs, and for either that is empty, what the event is about. */
export async function sidesOf(given: Record<Side, string>, pull: Pull | undefined, context: Context): Promise<Sides> {
  const base = given.base ? await sourceOf("base", given.base, context) : undefined;
  const head = given.head ? await sourceOf("head", given.head, context) : undefined;
  if (base && head) return { base, head, notes: [] };
  const event = await eventSides(pull, context);
  return { base: base ?? event.base, head: head ?? event.head, notes: event.notes };
}

/** The sides themselves, or where they are folders, the commits that those were presumably rendered from. */
export async function commitsOf(sides: Sides, pull: Pull | undefined, context: Context): Promise<Sides<Commit>> {
  const { base, head } = sides;
  if (head.kind !== "revision" || (base && base.kind !== "revision")) return eventSides(pull, context);
  return { ...sides, base, head };
}
