import type { Network } from "../engine/network.ts";
import type { Peers, Roster } from "../engine/roster.ts";
import { podsMatching } from "../policies/match.ts";
import { describePods, type PodSelector } from "../policies/pod-selector.ts";
import * as intervals from "../sets/intervals.ts";
import { at, remember, sortBy } from "../support/collections.ts";
import type { ExposurePeer, Overview, StandIn } from "./results.ts";

/** The declared workloads that match a selector. */
export function workloadsMatching(network: Network, { namespaces, pods }: PodSelector): Peers {
  return intervals.intersect(network.select(podsMatching(namespaces, pods)), network.roster.workloads);
}

/** Turns peers' numbers into what results hold. */
export class Naming {
  private readonly roster: Roster;
  private readonly described = new Map<number, ExposurePeer & StandIn>();

  /** The last network is the current one. */
  constructor(private readonly networks: readonly Network[]) {
    this.roster = at(networks, 0).roster;
  }

  /** The representatives and the addresses, nodes and domains among `peers`. */
  exposurePeers(peers: Peers): ExposurePeer[] {
    const pods = intervals
      .members(intervals.intersect(peers, this.roster.hypothetical))
      .map((peer) => this.describe(peer));
    const addresses = this.roster.namesOf(
      intervals.intersect(peers, intervals.union(this.roster.remote, this.roster.outside)),
    );
    const sorted = sortBy(pods, ({ selector }) => selector.id);
    return addresses.length > 0 ? [{ kind: "addresses", addresses }, ...sorted] : sorted;
  }

  overview(subjects: readonly Peers[]): Overview {
    const named = intervals.members(intervals.intersect(intervals.unionAll(subjects), this.roster.standIns));
    return {
      workloads: this.roster.namesOf(this.roster.workloads),
      policyCount: new Set(at(this.networks, this.networks.length - 1).world.policies.map((p) => p.manifest)).size,
      standIns: new Map(named.map((peer) => [describePods(this.roster.selectorOf(peer)), this.describe(peer)])),
    };
  }

  private describe(peer: number): ExposurePeer & StandIn {
    return remember(this.described, peer, () => {
      const selector = this.roster.selectorOf(peer);
      const declared = this.networks.some((network) => workloadsMatching(network, selector).length > 0);
      return { kind: "pods", selector, declared };
    });
  }
}
