import type { Peers } from "../../engine/roster.ts";
import { leavesOf, type Match } from "../../policies/match.ts";
import * as intervals from "../../sets/intervals.ts";
import { portNamesIn } from "../../sets/ports.ts";
import { groupBy, remember, uniqueBy } from "../../support/collections.ts";
import type { Comparison } from "../diff/comparison.ts";
import { SIDES } from "../versions.ts";
import { classify } from "./classify.ts";
import { type EndpointChange, factId } from "./facts.ts";
import { type End, endsOf, type GoverningRules } from "./trace.ts";

/** Groups peers that some rules cannot tell apart before, after or between the edits, so that one can speak for all. */
export class PeerGroups {
  private readonly byPortName = new Map<string, Peers[]>();
  private readonly distinctions = new Map<GoverningRules, Map<End, Peers[]>>();
  private byFacts: Peers[] | undefined;

  constructor(
    private readonly comparison: Comparison,
    private readonly endpoint: (peer: number) => EndpointChange,
  ) {}

  groups(peers: Peers, end: End, governing: GoverningRules): Peers[] {
    if (intervals.size(peers) === 1) return [peers];
    const known = remember(this.distinctions, governing, () => new Map<End, Peers[]>());
    const sets = remember(known, end, () => this.setsThatMatter(end, governing));
    return classify(peers, sets, (set) => set).map((group) => group.peers);
  }

  private setsThatMatter(end: End, { direction, clauses, edited }: GoverningRules): Peers[] {
    const variants = [...new Set(edited.map(({ change }) => change))].flatMap((change) => change.variants);
    const rules = [
      ...SIDES.flatMap((side) => clauses[side]),
      ...variants.flatMap((policy) => policy.rules.filter((rule) => rule.direction === direction)),
    ];
    const tested: Match[] =
      end === endsOf(direction)[0]
        ? [...rules, ...variants].flatMap(({ subject }) => subject ?? [])
        : rules.map(({ peers }) => peers);
    const leaves = uniqueBy(uniqueBy(tested, ({ id }) => id).flatMap(leavesOf), ({ id }) => id);
    const portNames = new Set(end === "destination" ? rules.flatMap(({ traffic }) => portNamesIn(traffic)) : []);
    this.byFacts ??= this.grouped(this.comparison.editedPeers, ({ facts }) => facts.map(factId).join());
    return [
      ...leaves.flatMap((leaf) => SIDES.map((side) => this.comparison[side].select(leaf))),
      ...this.byFacts,
      ...[...portNames].flatMap((name) => this.byMeaningOf(name)),
    ];
  }

  private byMeaningOf(key: string): Peers[] {
    return remember(this.byPortName, key, () =>
      this.grouped(this.comparison.base.roster.workloads, (pod) => JSON.stringify(pod.valueOf({ kind: "port", key }))),
    );
  }

  private grouped(peers: Peers, keyOf: (endpoint: EndpointChange) => string): Peers[] {
    const groups = groupBy(intervals.members(peers), (peer) => keyOf(this.endpoint(peer)));
    return Array.from(groups.values(), intervals.fromAscending);
  }
}
