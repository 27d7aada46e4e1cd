import type { Direction } from "../policies/policy.ts";
import * as intervals from "../sets/intervals.ts";
import { intersect, NONE, type Traffic } from "../sets/traffic.ts";
import { type Block, blocksOf, joined, merged, restricted, transposed } from "./blocks.ts";
import type { Network } from "./network.ts";
import type { Peers, Roster } from "./roster.ts";
import { viewsOf } from "./views.ts";

/** The peers that can be the other end of a workload's connection in this direction. */
export function connectable(roster: Roster, direction: Direction): Peers {
  return intervals.unionAll([roster.workloads, roster.outside, direction === "egress" ? roster.remote : []]);
}

/** Drops the nodes and domains that get the same as any other host, which the rows of addresses say already. */
export function withoutOrdinaryRemotes<V>({ remote, elsewhere }: Roster, block: Block<V>): Block<V> {
  return intervals.has(block.peers, elsewhere) ? { ...block, peers: intervals.subtract(block.peers, remote) } : block;
}

/** Connections with peers that have no side of their own to ask, from the workloads' own blocks. */
export function oneSided<V>(roster: Roster, egress: readonly Block<V>[], ingress: readonly Block<V>[]): Block<V>[] {
  const { workloads, outside, remote } = roster;
  return [
    ...restricted(egress, workloads, outside),
    ...restricted(
      egress.map((block) => withoutOrdinaryRemotes(roster, block)),
      workloads,
      remote,
    ),
    ...restricted(ingress, workloads, outside).map(transposed),
  ];
}

/** Every allowed connection. No pair is in two blocks. */
export function connectivity(network: Network): Block<Traffic>[] {
  const { roster } = network;
  const sideOf = (direction: Direction): { inside: Block<Traffic>[]; beyond: Block<Traffic>[] } => {
    const window = connectable(roster, direction);
    const views = viewsOf(network, direction, roster.workloads, window);
    const within = (peers: Peers): Block<Traffic>[] => blocksOf(views, peers, (traffic) => traffic !== NONE);
    return { inside: within(roster.workloads), beyond: within(intervals.subtract(window, roster.workloads)) };
  };
  const [egress, ingress] = [sideOf("egress"), sideOf("ingress")];
  const inside = joined(egress.inside, ingress.inside, (a, b) => {
    const traffic = intersect(a, b);
    return traffic === NONE ? undefined : traffic;
  });
  return [...merged(inside), ...merged(oneSided(roster, egress.beyond, ingress.beyond))];
}
