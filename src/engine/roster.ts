import { bareEndpoint, domainEndpoint, type Endpoint } from "../policies/endpoint.ts";
import { ENTIRE_CLUSTER, type PodSelector } from "../policies/pod-selector.ts";
import type { World } from "../policies/world.ts";
import { type Addresses, EVERY_ADDRESS, formatAddresses, IPV4, IPV6 } from "../sets/addresses.ts";
import * as intervals from "../sets/intervals.ts";
import { describeSelector } from "../sets/selector.ts";
import { at, sortBy, uniqueBy } from "../support/collections.ts";
import { HypotheticalPod, type KnownNamespaces, knownNamespaces } from "./hypothetical.ts";
import { type Mentions, mentionsOf } from "./mentions.ts";
import { likenessOf, orderSelectors, orderWorkloads } from "./numbering.ts";
import { workloadsOf } from "./pod-groups.ts";

/** A set of peers, by their numbers in a roster. */
export type Peers = intervals.Intervals;

/** Hypothetical pods to include beyond those that policies mention. */
export type Extras = { readonly standIns: readonly PodSelector[]; readonly representatives: readonly PodSelector[] };

/** Stands for every host name that no rule mentions. */
const ELSEWHERE = domainEndpoint("");

function remoteEndpoints(worlds: readonly World[], { leaves }: Mentions): Endpoint[] {
  const mentioned = leaves.flatMap((leaf) => {
    if (leaf.kind === "domain") return [domainEndpoint(leaf.pattern)];
    if (leaf.kind !== "labelled" || !leaf.roles.includes("node")) return [];
    const { pods: labels } = leaf.selector;
    return [bareEndpoint(`{${describeSelector(labels) || "any node"}}[Node]`, "node", { labels })];
  });
  const named = uniqueBy([...worlds.flatMap((world) => world.nodes), ...mentioned], ({ name }) => name);
  return [ELSEWHERE, ...sortBy(named, ({ name }) => name)];
}

/** Cuts the address space into ranges that every rule takes whole or not at all. */
function addressRanges({ leaves }: Mentions, ipv6: boolean): Addresses[] {
  const sets = leaves.flatMap((leaf) => (leaf.kind === "addresses" ? [leaf.addresses] : []));
  const space = ipv6 || sets.some((set) => intervals.overlaps(set, IPV6)) ? EVERY_ADDRESS : IPV4;
  return intervals.pieces(space, sets.flat());
}

/**
 * Numbers every peer of some worlds, so that a set of peers is a few runs of integers and means the same in each world.
 * In order: workloads, hypothetical pods, nodes and domains, and address ranges.
 */
export class Roster {
  readonly size: number;
  readonly mentions: Mentions;
  readonly workloads: Peers;
  readonly hypothetical: Peers;
  readonly standIns: Peers;
  readonly representatives: Peers;
  /** Nodes and domains, which are destinations only. */
  readonly remote: Peers;
  readonly outside: Peers;
  readonly entireCluster: number;
  /** The remote peer that the others are compared with: one that gets the same traffic is not worth a row. */
  readonly elsewhere: number;
  /** For each world, the endpoint with each number short of the address ranges, where the world has it. */
  readonly endpoints: readonly (readonly (Endpoint | undefined)[])[];
  readonly namespaces: readonly KnownNamespaces[];
  readonly ranges: readonly Addresses[];
  private readonly names: readonly string[];
  private readonly selectors: readonly PodSelector[];
  private numbers: ReadonlyMap<string, number> | undefined;

  constructor(worlds: readonly World[], extras: Extras = { standIns: [], representatives: [] }) {
    this.mentions = mentionsOf([...new Set(worlds.flatMap((world) => world.policies))]);
    const withExtras = (mentioned: ReadonlyMap<string, PodSelector>, extra: readonly PodSelector[]) =>
      extra.length === 0 ? mentioned : new Map([...mentioned, ...extra.map((s) => [s.id, s] as const)]);
    const standIns = withExtras(this.mentions.subjects, extras.standIns);
    const representatives = withExtras(this.mentions.peers, extras.representatives);
    const workloads = workloadsOf(worlds, this.mentions);
    const remote = remoteEndpoints(worlds, this.mentions);
    this.namespaces = knownNamespaces(worlds);
    const likeness = likenessOf(this.namespaces, this.mentions.namespaceKeys);
    this.names = orderWorkloads(workloads, likeness);
    this.selectors = orderSelectors(standIns, representatives, likeness);
    this.ranges = addressRanges(
      this.mentions,
      worlds.some(({ settings }) => settings.ipv6),
    );

    const firstHypothetical = this.names.length;
    this.elsewhere = firstHypothetical + this.selectors.length;
    this.size = this.elsewhere + remote.length + this.ranges.length;
    this.workloads = intervals.range(0, firstHypothetical - 1);
    this.hypothetical = intervals.range(firstHypothetical, this.elsewhere - 1);
    this.standIns = intervals.range(this.elsewhere - standIns.size, this.elsewhere - 1);
    this.representatives = intervals.range(firstHypothetical, firstHypothetical + representatives.size - 1);
    this.remote = intervals.range(this.elsewhere, this.elsewhere + remote.length - 1);
    this.outside = intervals.range(this.elsewhere + remote.length, this.size - 1);
    this.entireCluster = firstHypothetical + this.selectors.findIndex(({ id }) => id === ENTIRE_CLUSTER.id);

    this.endpoints = worlds.map((world, side) => {
      const nodes = new Map(world.nodes.map((node) => [node.name, node]));
      return [
        ...this.names.map((name) => at(workloads, side).get(name)),
        ...this.selectors.map((selector) => HypotheticalPod.matching(selector, at(this.namespaces, side))),
        ...remote.map((endpoint) => nodes.get(endpoint.name) ?? endpoint),
      ];
    });
  }

  /** The selector of a stand-in or representative. */
  selectorOf(peer: number): PodSelector {
    return at(this.selectors, peer - this.names.length);
  }

  /** The number of the workload with this name. */
  numberOf(name: string): number | undefined {
    this.numbers ??= new Map(this.names.map((known, peer) => [known, peer]));
    return this.numbers.get(name);
  }

  addressesOf(peers: Peers): Addresses {
    const numbers = intervals.members(intervals.intersect(peers, this.outside));
    return intervals.unionAll(numbers.map((peer) => at(this.ranges, peer - at(this.outside, 0))));
  }

  /** As reports name them, with neighbouring address ranges joined. */
  namesOf(peers: Peers): string[] {
    const among = (part: Peers): number[] => intervals.members(intervals.intersect(peers, part));
    const nameOf = (peer: number): string => this.names[peer] ?? (at(this.endpoints, 0)[peer] as Endpoint).name;
    const named = [this.workloads, this.hypothetical, this.remote].flatMap((part) => among(part).map(nameOf).sort());
    return named.concat(formatAddresses(this.addressesOf(peers)));
  }
}
