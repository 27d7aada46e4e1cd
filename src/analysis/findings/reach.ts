import { type Block, blocksOf, joined, restricted } from "../../engine/blocks.ts";
import { connectivity } from "../../engine/connectivity.ts";
import type { Network } from "../../engine/network.ts";
import type { Peers } from "../../engine/roster.ts";
import { viewsOf } from "../../engine/views.ts";
import { type Direction, opposite } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { intersect, NONE, type Traffic } from "../../sets/traffic.ts";
import { append } from "../../support/collections.ts";
import { inflowsOf } from "../ingress/inflows.ts";
import { Routing } from "../ingress/routing.ts";

/** The last step of a shortest chain to a workload: from another workload, from a controller, or from addresses. */
export type Step = { readonly length: number } & (
  | { readonly from: "workload"; readonly peer: number }
  | { readonly from: "controller"; readonly name: string }
  | { readonly from: "outside"; readonly peers: Peers }
);

/** A search that goes on for longer than this is cheaper with every connection in hand. */
const MOST_ROUNDS = 16;

/** A search that has met more workloads than this first checks that the cluster has any way in. */
const MOST_BEFORE_LOOKING = 32;

const isSome = (traffic: Traffic): boolean => traffic !== NONE;

/** Marks the workloads that chains of `edges` lead to from those in `reached`, nearest first. */
function spread(reached: Map<number, Step>, edges: readonly Block<unknown>[]): void {
  const leaving = new Map<number, Block<unknown>[]>();
  for (const edge of edges) for (const source of intervals.members(edge.subjects)) append(leaving, source, edge);
  const followed = new Set<Block<unknown>>();
  for (const [peer, { length }] of reached) {
    for (const edge of leaving.get(peer) ?? []) {
      if (followed.has(edge)) continue;
      followed.add(edge);
      for (const next of intervals.members(edge.peers)) {
        if (!reached.has(next)) reached.set(next, { from: "workload", peer, length: length + 1 });
      }
    }
  }
}

/** Chains of connections in one network. It evaluates only the workloads that a search comes upon. */
export class Reach {
  private entries: Map<number, Step> | undefined;
  private everything: Block<Traffic>[] | undefined;

  constructor(private readonly network: Network) {}

  /** The workloads that chains lead to from these, and these. */
  onwardFrom(start: Peers): Peers {
    let [seen, frontier] = [start, start];
    for (let round = 0; round < MOST_ROUNDS && frontier.length > 0; round++) {
      frontier = intervals.subtract(
        intervals.unionAll(this.edgesAt(frontier, "egress").map(({ peers }) => peers)),
        seen,
      );
      seen = intervals.union(seen, frontier);
    }
    if (frontier.length === 0) return seen;
    const reached = new Map(
      intervals.members(seen).map((peer): [number, Step] => [peer, { from: "workload", peer, length: 0 }]),
    );
    spread(reached, this.allEdges());
    return intervals.fromNumbers(reached.keys());
  }

  /** The shortest chains from outside or a controller. The answer is exact for `targets` and the steps that lead to them. */
  waysInto(targets: Peers): Map<number, Step> {
    const entries = new Map<number, Step>();
    let edges: Block<Traffic>[] = [];
    let seen = intervals.intersect(targets, this.network.present);
    let [frontier, wanted] = [seen, intervals.members(seen)];
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      for (const [peer, step] of this.entriesAmong(frontier)) entries.set(peer, step);
      const reached = new Map([...entries].sort(([a], [b]) => a - b));
      spread(reached, edges);
      wanted = wanted.filter((target) => (reached.get(target)?.length ?? Infinity) > round);
      if (wanted.length === 0 || frontier.length === 0) return reached;
      if (intervals.size(seen) > MOST_BEFORE_LOOKING && this.allEntries().size === 0) return reached;
      const further = this.edgesAt(intervals.subtract(frontier, intervals.fromNumbers(entries.keys())), "ingress");
      edges = edges.concat(further);
      frontier = intervals.subtract(intervals.unionAll(further.map(({ subjects }) => subjects)), seen);
      seen = intervals.union(seen, frontier);
    }
    const reached = new Map(this.allEntries());
    spread(reached, this.allEdges());
    return reached;
  }

  private allEntries(): ReadonlyMap<number, Step> {
    this.entries ??= this.entriesAmong(this.network.roster.workloads);
    return this.entries;
  }

  private entriesAmong(workloads: Peers): Map<number, Step> {
    const { network } = this;
    const entries = new Map<number, Step>();
    for (const [backend, deliveries] of Routing.of(network).deliveries(workloads)) {
      const [name] = inflowsOf(deliveries).keys();
      if (name !== undefined) entries.set(backend, { from: "controller", name, length: 1 });
    }
    const { outside } = network.roster;
    for (const { subjects, peers } of blocksOf(viewsOf(network, "ingress", workloads, outside), outside, isSome)) {
      const step: Step = { from: "outside", peers, length: 1 };
      for (const subject of intervals.members(subjects)) if (!entries.has(subject)) entries.set(subject, step);
    }
    return entries;
  }

  /** The connections between workloads that have these at the end that `direction` says. */
  private edgesAt(own: Peers, direction: Direction): Block<Traffic>[] {
    const { network } = this;
    const { workloads } = network.roster;
    const near = blocksOf(viewsOf(network, direction, own, workloads), workloads, isSome);
    const others = intervals.unionAll(near.map(({ peers }) => peers));
    const window = intervals.coarsened(own);
    const far = blocksOf(viewsOf(network, opposite(direction), others, window), window, isSome);
    const [egress, ingress] = direction === "egress" ? [near, far] : [far, near];
    return joined(egress, ingress, (a, b) => (intersect(a, b) === NONE ? undefined : intersect(a, b)));
  }

  private allEdges(): Block<Traffic>[] {
    const { workloads } = this.network.roster;
    this.everything ??= restricted(connectivity(this.network), workloads, workloads);
    return this.everything;
  }
}
