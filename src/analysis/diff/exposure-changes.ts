import { type Block, BlockIndex, blocksOf, merged, restricted, transposed } from "../../engine/blocks.ts";
import { connectable, withoutOrdinaryRemotes } from "../../engine/connectivity.ts";
import { arrivingAt } from "../../engine/decide.ts";
import type { Peers } from "../../engine/roster.ts";
import type { Direction } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { isPlain } from "../../sets/selector.ts";
import { partition } from "../../sets/steps.ts";
import { remember } from "../../support/collections.ts";
import { workloadsMatching } from "../naming.ts";
import { type Delta, delta, isChange, type Sides } from "./delta.ts";
import type { OwnSide } from "./own-side.ts";
import { realChanges } from "./real-changes.ts";

/** What the exposure diff of one direction is worked out from. */
type ExposureInput = {
  readonly sides: Sides;
  readonly direction: Direction;
  readonly own: OwnSide;
  readonly connections: readonly Block<Delta>[];
};

/** The declared workloads that match a hypothetical pod's selector, on either side. */
function declaredAs({ base, head }: Sides, peer: number): Peers {
  const selector = base.roster.selectorOf(peer);
  return intervals.union(workloadsMatching(base, selector), workloadsMatching(head, selector));
}

/** A delta with its port names read as they are on one workload. */
function asOn({ base, head }: Sides, workload: number, value: Delta): Delta {
  const [before, after] = [base, head].map((network, side) => {
    const endpoint = network.endpoint(workload);
    const traffic = side === 0 ? value.before : value.after;
    return endpoint ? network.decider.shown(arrivingAt(endpoint, traffic)) : traffic;
  });
  return before && after ? delta(before, after) : value;
}

/** Drops the representatives that changed just as the entire cluster did. */
function beyondEntireCluster({ sides }: ExposureInput, block: Block<Delta>): Block<Delta> {
  const { entireCluster, representatives } = sides.base.roster;
  if (!intervals.has(block.peers, entireCluster)) return block;
  return {
    ...block,
    peers: intervals.union(intervals.subtract(block.peers, representatives), intervals.range(entireCluster)),
  };
}

/** Drops the representatives with plain labels whose change a connection with a workload that has them shows. */
function beyondConnections(
  { sides, direction, connections }: ExposureInput,
  blocks: readonly Block<Delta>[],
): Block<Delta>[] {
  if (blocks.length === 0) return [];
  const { roster } = sides.base;
  const inside = restricted(connections, roster.workloads, roster.workloads);
  const index = new BlockIndex(direction === "egress" ? inside : inside.map(transposed));
  const instances = new Map<number, Peers>();
  const instancesOf = (peer: number): Peers =>
    remember(instances, peer, () => {
      const { terms } = roster.selectorOf(peer).pods;
      return terms.length > 0 && terms.every(isPlain) ? declaredAs(sides, peer) : [];
    });
  const shows = (connection: Block<Delta>, value: Delta, workloads: Peers): boolean => {
    const common = intervals.intersect(connection.peers, workloads);
    if (connection.value === value) return common.length > 0;
    const hasNames = direction === "egress" && (value.before.hasPortNames || value.after.hasPortNames);
    return hasNames && intervals.members(common).some((workload) => asOn(sides, workload, value) === connection.value);
  };
  return blocks.flatMap((block) => {
    const repeats = intervals.members(block.peers).flatMap((peer) => {
      const workloads = instancesOf(peer);
      const near = workloads.length > 0 ? [...index.near(block.subjects, workloads)] : [];
      const shown = near.filter((connection) => shows(connection, block.value, workloads));
      if (shown.length === 0) return [];
      const subjects = intervals.subtract(
        block.subjects,
        intervals.unionAll(shown.map((connection) => connection.subjects)),
      );
      return [{ subjects, peers: intervals.range(peer), value: block.value }];
    });
    const peers = intervals.subtract(block.peers, intervals.unionAll(repeats.map((repeat) => repeat.peers)));
    return [{ ...block, peers }, ...repeats];
  });
}

/** Drops what a stand-in has in common with a workload that it matches. `counted` workloads have a change to show. */
function beyondWorkloads(
  { sides, direction, own }: ExposureInput,
  block: Block<Delta>,
  counted: Peers,
): Block<Delta>[] {
  const { base, head } = sides;
  return intervals.members(block.subjects).map((standIn) => {
    let { peers } = block;
    for (const workload of intervals.members(intervals.intersect(declaredAs(sides, standIn), counted))) {
      const view = own.get(workload);
      if (peers.length === 0) break;
      if (!view) continue;
      const wanted = direction === "ingress" ? asOn(sides, workload, block.value) : block.value;
      const [atBase, atHead] = [base.endpoint(workload), head.endpoint(workload)];
      for (const [{ before, after }, same] of partition(view, base.roster.size)) {
        if ((!atBase || before === wanted.before) && (!atHead || after === wanted.after))
          peers = intervals.subtract(peers, same);
      }
    }
    return { ...block, subjects: intervals.range(standIn), peers };
  });
}

/** The changes in exposure that do not just repeat another change. */
export function exposureChanges(inputs: readonly ExposureInput[]): Block<Delta>[][] {
  const drafts = inputs.map((input) => {
    const { roster } = input.sides.base;
    const { workloads, standIns, representatives } = roster;
    const peers = intervals.union(representatives, intervals.subtract(connectable(roster, input.direction), workloads));
    const all = blocksOf(input.own, peers, isChange).map((block) => withoutOrdinaryRemotes(roster, block));
    const candidates = [...restricted(all, workloads, representatives), ...restricted(all, standIns, peers)];
    const real = realChanges(input.sides, input.direction, candidates).map((block) =>
      beyondEntireCluster(input, block),
    );
    const ofWorkloads = beyondConnections(input, restricted(real, workloads, representatives));
    return {
      input,
      ofWorkloads: restricted(ofWorkloads, workloads, peers),
      ofStandIns: restricted(real, standIns, peers),
    };
  });
  const counted = intervals.unionAll([
    ...drafts.flatMap(({ ofWorkloads }) => ofWorkloads.map(({ subjects }) => subjects)),
    ...(inputs[0]?.connections ?? []).flatMap(({ subjects, peers }) => [subjects, peers]),
  ]);
  return drafts.map(({ input, ofWorkloads, ofStandIns }) => {
    const remaining = ofStandIns.flatMap((block) => beyondWorkloads(input, block, counted));
    return [...merged(ofWorkloads), ...merged(remaining.filter(({ peers }) => peers.length > 0))];
  });
}
