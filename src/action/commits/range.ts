import { UserError } from "../../support/notice.ts";
import type { Event, EventOf, Pull } from "../event.ts";
import type { GitHub } from "../github/client.ts";
import type { Checkout } from "./checkout.ts";

/** The commits to compare, both of which are in the checkout. With no base, the head is audited. */
type Range = {
  readonly base?: string | undefined;
  readonly head: string;
  /** What the reader should know about how they were chosen. */
  readonly notes?: readonly string[] | undefined;
};

export type Remote = { readonly checkout: Checkout; readonly github: GitHub };

const MERGE_POLLS = 3;
const MERGE_POLL_SECONDS = 2;

/**
 * A test merge against its first parent shows the pull request and nothing else. The event's `base.sha` may be hours
 * older than that parent, and would blame the pull request for what others merged in between.
 */
async function testMerge(merge: string | undefined, pull: Pull, { checkout }: Remote): Promise<Range | undefined> {
  if (merge === undefined) return undefined;
  const [base, head, ...more] = (await checkout.parentsOf(merge)) ?? [];
  if (base === undefined || head !== pull.head.sha || more.length > 0) return undefined;
  return { base: await checkout.require(base), head: merge };
}

/** GitHub makes test merges in the background, so the first one found may be of the push before. */
async function freshTestMerge(pull: Pull, remote: Remote): Promise<Range | undefined> {
  const { checkout, github } = remote;
  for (let polls = 0; ; polls++) {
    const range = await testMerge(await checkout.findRemotely(`refs/pull/${pull.number}/merge`), pull, remote);
    if (range || polls === MERGE_POLLS) return range;
    const now = await github.pull(pull.number);
    const isComing = now.state === "open" && now.head.sha === pull.head.sha && now.mergeable === null;
    if (!isComing || !(await github.retries.wait(MERGE_POLL_SECONDS))) return undefined;
  }
}

async function sinceBranching(from: string, head: string, { checkout, github }: Remote): Promise<Range> {
  return { base: await checkout.require(await github.mergeBase(from, head)), head: await checkout.require(head) };
}

async function tipOf(branch: string, { checkout }: Remote): Promise<string> {
  const tip = await checkout.findRemotely(`refs/heads/${branch}`);
  if (tip) return tip;
  throw new UserError(`The branch ${branch} is gone, so there is nothing to compare with.`);
}

async function withoutTestMerge(pull: Pull, remote: Remote): Promise<Range> {
  // Once a pull request is merged, the tip of its base branch contains it and would show no change.
  const from = pull.state === "open" ? await tipOf(pull.base.ref, remote) : pull.base.sha;
  const note =
    "GitHub has no current test merge, so the pull request is compared with the commit that it branched from. " +
    "That misses how it combines with newer commits on the base branch.";
  return { ...(await sinceBranching(from, pull.head.sha, remote)), notes: [note] };
}

async function pullRange(pull: Pull, remote: Remote): Promise<Range> {
  return (await freshTestMerge(pull, remote)) ?? withoutTestMerge(pull, remote);
}

async function pullEventRange(
  { pull_request: pull, changes }: EventOf<"pull">,
  merge: string | undefined,
  remote: Remote,
) {
  const range = (await testMerge(merge, pull, remote)) ?? (await freshTestMerge(pull, remote));
  // Just after the base branch is switched, a test merge can have the right head and the old base.
  const isStale = changes?.base !== undefined && range?.base !== pull.base.sha;
  return range && !isStale ? range : withoutTestMerge(pull, remote);
}

async function pushRange(push: EventOf<"push">, head: string, remote: Remote): Promise<Range> {
  const { checkout } = remote;
  const defaultBranch = push.repository.default_branch;
  const isNew = push.created || /^0+$/.test(push.before);
  await checkout.require(head);
  if (push.ref === `refs/heads/${defaultBranch}`) {
    if (isNew) return { head };
    if (await checkout.obtain(push.before)) return { base: push.before, head };
    throw new UserError(
      `The commit before this push, ${push.before}, is gone, so what the push changed cannot be told. ` +
        "Run the workflow by hand with the base input set to a commit that you trust.",
    );
  }
  // After a rebase, the old tip would differ by everything that the default branch gained.
  if (!isNew && !push.forced && (await checkout.obtain(push.before))) return { base: push.before, head };
  const note = "The push starts or rewrites a branch, so it is compared with where it leaves the default branch.";
  return { ...(await sinceBranching(await tipOf(defaultBranch, remote), head, remote)), notes: [note] };
}

/** `pull` is the pull request that the event is about, and `sha` the commit that the runner names. */
export async function rangeOf(event: Event, pull: Pull | undefined, sha: string, remote: Remote): Promise<Range> {
  const { checkout } = remote;
  switch (event.kind) {
    case "pull":
      return pullEventRange(event, event.hasTestMerge ? sha : undefined, remote);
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
