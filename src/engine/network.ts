import { bareEndpoint, type Endpoint } from "../policies/endpoint.ts";
import { type Match, matches } from "../policies/match.ts";
import type { World } from "../policies/world.ts";
import { formatAddresses, IPV4 } from "../sets/addresses.ts";
import * as intervals from "../sets/intervals.ts";
import { at, remember } from "../support/collections.ts";
import { Decider } from "./decide.ts";
import type { KnownNamespaces } from "./hypothetical.ts";
import { LabelIndex } from "./label-index.ts";
import { type Extras, type Peers, Roster } from "./roster.ts";

const HANDFUL = 8;

function numbersOf(endpoints: readonly (Endpoint | undefined)[]): Peers {
  const numbers: number[] = [];
  for (let peer = 0; peer < endpoints.length; peer++) if (endpoints[peer]) intervals.extend(numbers, peer);
  return numbers;
}

/** A world with its peers numbered, ready to be asked about many of them at once. */
export class Network {
  /** The peers that this world has. */
  readonly present: Peers;
  private readonly index: LabelIndex;
  private readonly selections: Map<string, Peers>;
  private readonly rangeStarts: readonly bigint[];
  private addressed: readonly number[] | undefined;

  private constructor(
    readonly world: World,
    readonly roster: Roster,
    readonly decider: Decider,
    readonly namespaces: KnownNamespaces,
    private readonly endpoints: readonly (Endpoint | undefined)[],
    sameEndpoints?: Network,
  ) {
    this.present = sameEndpoints?.present ?? intervals.union(numbersOf(endpoints), roster.outside);
    this.index = sameEndpoints?.index ?? new LabelIndex(endpoints);
    this.selections = sameEndpoints?.selections ?? new Map();
    this.rangeStarts = sameEndpoints?.rangeStarts ?? roster.ranges.map((range) => at(range, 0));
  }

  /** Networks that share one roster, so that their answers can be compared. */
  static of<const Worlds extends readonly World[]>(
    worlds: Worlds,
    extras?: Extras,
  ): { [Side in keyof Worlds]: Network } {
    const roster = new Roster(worlds, extras);
    const everyProtocol = worlds.some((world) => world.everyProtocol);
    const networks = worlds.map((world, side) => {
      const decider = new Decider(world.policies, everyProtocol, world.settings.visibleTraffic);
      return new Network(world, roster, decider, at(roster.namespaces, side), at(roster.endpoints, side));
    });
    return networks as { [Side in keyof Worlds]: Network };
  }

  /** The same rules, applied to other endpoints under the same numbers. */
  withEndpoints(replace: (endpoint: Endpoint) => Endpoint): Network {
    const endpoints = this.endpoints.map((endpoint) => endpoint && replace(endpoint));
    return new Network(this.world, this.roster, this.decider, this.namespaces, endpoints);
  }

  /** The same endpoints under other rules, which must name no address or domain that the roster lacks. */
  withPolicies(policies: World["policies"]): Network {
    const decider = new Decider(policies, this.decider.everyProtocol, this.decider.visible);
    return new Network({ ...this.world, policies }, this.roster, decider, this.namespaces, this.endpoints, this);
  }

  /** Nothing for a workload that only another world of the roster has. */
  endpoint(peer: number): Endpoint | undefined {
    if (peer < this.endpoints.length) return this.endpoints[peer];
    const addresses = this.roster.ranges[peer - this.endpoints.length];
    return addresses && bareEndpoint(formatAddresses(addresses).join(), "outside", { addresses });
  }

  select(match: Match): Peers {
    return remember(this.selections, match.id, () => this.resolve(match));
  }

  /** Returns `select`, limited to some peers. A handful are asked one by one, which saves resolving every selector. */
  selectorWithin(among: Peers): (match: Match) => Peers {
    if (intervals.size(among) > HANDFUL) return (match) => intervals.intersect(this.select(match), among);
    const endpoints = intervals.members(among).map((peer) => ({ peer, endpoint: this.endpoint(peer) }));
    return (match) => {
      const peers: number[] = [];
      for (const { peer, endpoint } of endpoints)
        if (endpoint && matches(match, endpoint)) intervals.extend(peers, peer);
      return peers;
    };
  }

  private resolve(match: Match): Peers {
    switch (match.kind) {
      case "any":
        return intervals.unionAll(match.of.map((part) => this.select(part)));
      case "every":
        return match.of.reduce((peers, part) => intervals.intersect(peers, this.select(part)), this.present);
      case "not":
        return intervals.subtract(this.present, this.select(match.of));
      case "labelled":
        return this.filter(this.index.candidates(match.selector) ?? this.endpoints.keys(), match);
      case "hypothetical":
        return this.filter(this.endpoints.keys(), match);
      case "domain":
        return this.filter(intervals.members(this.roster.remote), match);
      case "addresses":
        return intervals.union(this.filter(this.addressCandidates(match), match), this.rangesIn(match));
    }
  }

  private filter(candidates: Iterable<number>, match: Match): Peers {
    const peers: number[] = [];
    for (const peer of candidates) {
      const endpoint = this.endpoints[peer];
      if (endpoint && matches(match, endpoint)) intervals.extend(peers, peer);
    }
    return peers;
  }

  private addressCandidates({ addresses, pods }: Match & { kind: "addresses" }): Iterable<number> {
    if (pods === "unaddressed too" || intervals.covers(addresses, IPV4)) return this.endpoints.keys();
    this.addressed ??= [...this.endpoints.keys()].filter((peer) => this.endpoints[peer]?.addresses.length);
    return this.addressed;
  }

  private rangesIn({ addresses }: Match & { kind: "addresses" }): Peers {
    const peers: number[] = [];
    const firstAtOrAbove = (address: bigint): number =>
      this.endpoints.length + intervals.rank(this.rangeStarts, address - 1n);
    for (const [start, end] of intervals.runs(addresses))
      intervals.extend(peers, firstAtOrAbove(start), firstAtOrAbove(end));
    return peers;
  }
}
