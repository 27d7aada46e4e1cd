import { type Block, blocksOf, merged, restricted } from "../engine/blocks.ts";
import { connectable, withoutOrdinaryRemotes } from "../engine/connectivity.ts";
import type { Network } from "../engine/network.ts";
import type { Peers } from "../engine/roster.ts";
import { viewsOf } from "../engine/views.ts";
import { podSelectorsOf } from "../policies/match.ts";
import type { Direction } from "../policies/policy.ts";
import * as intervals from "../sets/intervals.ts";
import { partition } from "../sets/steps.ts";
import { ALL, NONE, type Traffic } from "../sets/traffic.ts";
import { remember } from "../support/collections.ts";

/** The stand-ins whose own policies have something to say in this direction. */
function standInsFor({ decider, roster }: Network, direction: Direction): Peers {
  const subjects = decider.rulebooks[direction].clauses.flatMap(({ subject }) => podSelectorsOf(subject));
  const ids = new Set(subjects.map(({ id }) => id));
  return intervals.fromAscending(
    intervals.members(roster.standIns).filter((peer) => ids.has(roster.selectorOf(peer).id)),
  );
}

/**
 * What workloads and stand-ins allow with outside addresses and the entire cluster, and with each representative that
 * differs from the entire cluster.
 */
export function exposureOf(network: Network, direction: Direction, subjects?: Peers): Block<Traffic>[] {
  const { workloads, representatives, entireCluster } = network.roster;
  const outside = intervals.subtract(connectable(network.roster, direction), workloads);
  const chosen = subjects ?? intervals.union(workloads, standInsFor(network, direction));
  const views = viewsOf(network, direction, chosen, intervals.union(representatives, outside));
  const pods = blocksOf(views, representatives, () => true).flatMap((block) => {
    if (!intervals.has(block.peers, entireCluster)) return [block];
    return block.value === NONE ? [] : [{ ...block, peers: intervals.range(entireCluster) }];
  });
  const addresses = blocksOf(views, outside, (traffic) => traffic !== NONE).map((block) =>
    withoutOrdinaryRemotes(network.roster, block),
  );
  return merged(restricted([...addresses, ...pods], chosen, network.present));
}

/** The workloads, of those given, to which nothing is denied in this direction. */
export function unprotectedIn(
  network: Network,
  direction: Direction,
  subjects: Peers = network.roster.workloads,
): Peers {
  const { roster, present } = network;
  const window = intervals.intersect(present, intervals.union(connectable(roster, direction), roster.representatives));
  const openTo = (candidates: Peers, peers: Peers): Peers => {
    const verdicts = new Map<unknown, boolean>();
    const open = [...viewsOf(network, direction, candidates, intervals.coarsened(peers))].filter(([, view]) =>
      remember(verdicts, view, () => intervals.covers(partition(view, roster.size).get(ALL) ?? [], peers)),
    );
    return intervals.fromAscending(open.map(([subject]) => subject));
  };
  // One peer rules out nearly every protected workload, for much less than all of them cost.
  return openTo(openTo(subjects, intervals.range(roster.entireCluster)), window);
}

/** The peers that some policy selects in this direction. */
export function selectedIn(network: Network, direction: Direction): Peers {
  const selections = network.decider.rulebooks[direction].clauses.map(({ subject }) => network.select(subject));
  return intervals.unionAll([...new Set(selections)]);
}
