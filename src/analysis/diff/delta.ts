import type { Network } from "../../engine/network.ts";
import type { Peers } from "../../engine/roster.ts";
import { type View, viewsOf } from "../../engine/views.ts";
import type { Direction } from "../../policies/policy.ts";
import { members } from "../../sets/intervals.ts";
import { type Steps, zipSteps } from "../../sets/steps.ts";
import { NONE, type Traffic } from "../../sets/traffic.ts";
import { remember } from "../../support/collections.ts";

/** The two sides of a diff, over one roster. */
export type Sides = { readonly base: Network; readonly head: Network };

/** Interned, so that equal deltas are the same object. */
export type Delta = { readonly before: Traffic; readonly after: Traffic };

const deltas = new Map<Traffic, Map<Traffic, Delta>>();

export function delta(before: Traffic, after: Traffic): Delta {
  return remember(
    remember(deltas, before, () => new Map()),
    after,
    () => ({ before, after }),
  );
}

export function isChange({ before, after }: Delta): boolean {
  return before !== after;
}

/** The view of a workload that a side lacks. */
export const ABSENT: View = { cuts: [0], values: [NONE] };

/** Each subject's own side before and after. A workload allows nothing on a side that lacks it. */
export function deltaViews(
  { base, head }: Sides,
  direction: Direction,
  subjects: Peers,
  window: Peers,
): Map<number, Steps<Delta>> {
  if (subjects.length === 0 || window.length === 0) return new Map();
  const [before, after] = [viewsOf(base, direction, subjects, window), viewsOf(head, direction, subjects, window)];
  const zipped = new Map<View, Map<View, Steps<Delta>>>();
  return new Map(
    members(subjects).map((subject) => {
      const [a, b] = [before.get(subject) ?? ABSENT, after.get(subject) ?? ABSENT];
      const withBefore = remember(zipped, a, () => new Map<View, Steps<Delta>>());
      return [subject, remember(withBefore, b, () => zipSteps(a, b, delta))];
    }),
  );
}
