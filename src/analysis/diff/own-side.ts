import type { Peers } from "../../engine/roster.ts";
import type { Clause } from "../../engine/rulebook.ts";
import type { Direction } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import type { Steps } from "../../sets/steps.ts";
import { type Delta, deltaViews, type Sides } from "./delta.ts";

/** Views of the workloads and stand-ins that an edit can reach. Each is right wherever the two sides could differ. */
export type OwnSide = ReadonlyMap<number, Steps<Delta>>;

/** Evaluates only what the edits can affect, which is what keeps a small change to a large cluster cheap. */
export function ownSide(sides: Sides, direction: Direction, clauses: readonly Clause[], editedPeers: Peers): OwnSide {
  const { roster } = sides.base;
  const selectedBy = (part: "subject" | "peers"): Peers =>
    intervals.unionAll([
      ...new Set(clauses.flatMap((clause) => [sides.base.select(clause[part]), sides.head.select(clause[part])])),
    ]);
  const subjects = intervals.union(roster.workloads, roster.standIns);
  const everyone = intervals.subtract(
    intervals.range(0, roster.size - 1),
    intervals.subtract(roster.hypothetical, roster.representatives),
  );
  const yardsticks = intervals.union(intervals.range(roster.entireCluster), intervals.range(roster.elsewhere));
  const windowOn = (peers: Peers): Peers => {
    const window = intervals.intersect(peers, everyone);
    return window.length > 0 ? intervals.union(intervals.coarsened(window), yardsticks) : window;
  };

  const edited = intervals.intersect(subjects, editedPeers);
  const governed = intervals.subtract(intervals.intersect(subjects, selectedBy("subject")), edited);
  const rest = intervals.subtract(subjects, intervals.union(edited, governed));
  return new Map([
    ...deltaViews(sides, direction, edited, intervals.coarsened(everyone)),
    ...deltaViews(sides, direction, governed, windowOn(intervals.union(selectedBy("peers"), editedPeers))),
    ...deltaViews(sides, direction, rest, windowOn(editedPeers)),
  ]);
}
