import { type Block, blocksOf, joined, merged, pairCount, restricted } from "../../engine/blocks.ts";
import { oneSided } from "../../engine/connectivity.ts";
import type { Roster } from "../../engine/roster.ts";
import { type Direction, opposite } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { intersect, NONE } from "../../sets/traffic.ts";
import type { Change } from "../results.ts";
import { type Delta, delta, deltaViews, isChange, type Sides } from "./delta.ts";
import type { OwnSide } from "./own-side.ts";

function meet(a: Delta, b: Delta): Delta | undefined {
  const both = delta(intersect(a.before, b.before), intersect(a.after, b.after));
  return isChange(both) ? both : undefined;
}

/** A connection can only change where one of its sides did, so the other side is evaluated just there. */
export function connectionChanges(sides: Sides, own: Readonly<Record<Direction, OwnSide>>): Block<Delta>[] {
  const { roster } = sides.base;
  const { workloads } = roster;
  const changedWith = (direction: Direction, peers: intervals.Intervals): Block<Delta>[] =>
    restricted(blocksOf(own[direction], peers, isChange), workloads, peers);
  const facing = (
    direction: Direction,
    blocks: readonly Block<Delta>[],
    keep: (value: Delta) => boolean,
  ): Block<Delta>[] => {
    const subjects = intervals.unionAll(blocks.map((block) => block.peers));
    const window = intervals.coarsened(intervals.unionAll(blocks.map((block) => block.subjects)));
    return blocksOf(deltaViews(sides, opposite(direction), subjects, window), window, keep);
  };

  const [egress, ingress] = [changedWith("egress", workloads), changedWith("ingress", workloads)];
  const anyIngress = facing("egress", egress, ({ before, after }) => before !== NONE || after !== NONE);
  const steadyEgress = facing("ingress", ingress, ({ before, after }) => before === after && before !== NONE);
  const inside = [...joined(egress, anyIngress, meet), ...joined(steadyEgress, ingress, meet)];
  const beyond = intervals.union(roster.remote, roster.outside);
  return [
    ...merged(inside),
    ...merged(oneSided(roster, changedWith("egress", beyond), changedWith("ingress", beyond))),
  ];
}

export function changeType({ before, after }: Delta): Change["type"] {
  return before === NONE ? "added" : after === NONE ? "removed" : "changed";
}

/** The pairs in a block, where all its outside addresses count as one peer. */
export function unitsIn({ outside }: Roster, block: Block<unknown>): number {
  const collapsed = (peers: intervals.Intervals): intervals.Intervals =>
    intervals.overlaps(peers, outside)
      ? intervals.union(intervals.subtract(peers, outside), intervals.range(outside[0] ?? 0))
      : peers;
  return pairCount({ ...block, subjects: collapsed(block.subjects), peers: collapsed(block.peers) });
}
