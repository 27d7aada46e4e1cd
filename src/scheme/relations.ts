import { ABSENT } from "../analysis/diff/delta.ts";
import { type Block, blocksOf, joinedWithSelves, merged, restricted, transposed } from "../engine/blocks.ts";
import type { Network } from "../engine/network.ts";
import type { Peers } from "../engine/roster.ts";
import { type View, viewsOf } from "../engine/views.ts";
import type { Direction } from "../policies/policy.ts";
import * as intervals from "../sets/intervals.ts";
import { type Steps, zipSteps } from "../sets/steps.ts";
import { intersect, NONE, type Traffic, union } from "../sets/traffic.ts";
import { at, remember } from "../support/collections.ts";

/** Some connections, a pod's with itself included. No pair is in two blocks. */
export type Relation = readonly Block<Traffic>[];

/** A set of connections, kept as what each pod's own end says. */
export class Lens {
  private readonly views = new Map<Direction, ReadonlyMap<number, View>>();

  constructor(
    readonly network: Network,
    readonly peers: Peers,
    readonly needs: "both ends" | "either end",
  ) {}

  /** Nodes and domains are destinations only. */
  window(direction: Direction): Peers {
    return direction === "egress" ? this.peers : intervals.subtract(this.peers, this.network.roster.remote);
  }

  viewsOf(direction: Direction): ReadonlyMap<number, View> {
    const { network } = this;
    return remember(this.views, direction, () =>
      viewsOf(network, direction, network.roster.workloads, this.window(direction)),
    );
  }
}

/** The traffic that each lens has for one pair. Interned, so that equal rows are the same object. */
type Row = { readonly traffic: readonly Traffic[]; readonly longer: Map<Traffic, Row> };

function extended(row: Row, traffic: Traffic): Row {
  return remember(row.longer, traffic, () => ({ traffic: [...row.traffic, traffic], longer: new Map() }));
}

function rowViews(lenses: readonly Lens[], direction: Direction, empty: Row): Map<number, Steps<Row>> {
  const zipped = new Map<Steps<Row>, Map<View, Steps<Row>>>();
  const zip = (rows: Steps<Row>, view: View): Steps<Row> =>
    remember(
      remember(zipped, rows, () => new Map<View, Steps<Row>>()),
      view,
      () => zipSteps(rows, view, extended),
    );
  const start: Steps<Row> = { cuts: [0], values: [empty] };
  const views = lenses.map((lens) => lens.viewsOf(direction));
  const pods = intervals.members(at(lenses, 0).network.roster.workloads);
  return new Map(pods.map((pod) => [pod, views.reduce((rows, byPod) => zip(rows, byPod.get(pod) ?? ABSENT), start)]));
}

/**
 * The connections that `combine` makes of what the lenses, which share a roster, have for each pair. It is not asked
 * about a pair that every lens of both ends denies.
 */
export function relate<const Lenses extends readonly Lens[]>(
  lenses: Lenses,
  combine: (...traffic: { [Index in keyof Lenses]: Traffic }) => Traffic,
): Relation {
  const { workloads, remote, outside } = at(lenses, 0).network.roster;
  const empty: Row = { traffic: [], longer: new Map() };
  const isOpen = (row: Row): boolean =>
    lenses.some(({ needs }, index) => needs === "both ends" && row.traffic[index] !== NONE);
  const [egress, ingress] = [rowViews(lenses, "egress", empty), rowViews(lenses, "ingress", empty)];
  const outcomes = new Map<Row, Traffic>();
  const outcome = (row: Row): Traffic =>
    remember(outcomes, row, () => combine(...(row.traffic as { [Index in keyof Lenses]: Traffic })));
  const meet = (a: Row, b: Row): Row | undefined => {
    const row = lenses.reduce(
      (soFar, { needs }, i) =>
        extended(soFar, (needs === "both ends" ? intersect : union)(at(a.traffic, i), at(b.traffic, i))),
      empty,
    );
    return outcome(row) === NONE ? undefined : row;
  };
  const counts = (row: Row): boolean => isOpen(row) && outcome(row) !== NONE;
  const parts = [
    joinedWithSelves(blocksOf(egress, workloads, isOpen), blocksOf(ingress, workloads, isOpen), meet),
    blocksOf(egress, intervals.union(remote, outside), counts),
    blocksOf(ingress, outside, counts).map(transposed),
  ];
  return parts.flatMap((blocks) => merged(blocks.map((block) => ({ ...block, value: outcome(block.value) }))));
}

/** The connections with an end among `pods`. */
export function touching(connections: Relation, pods: Peers, everyone: Peers): Relation {
  return [
    ...restricted(connections, pods, everyone),
    ...restricted(connections, intervals.subtract(everyone, pods), pods),
  ];
}
