import type { Peers } from "../../engine/roster.ts";
import type { Clause } from "../../engine/rulebook.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import { leavesOf, type Match, matches, podSelectorsOf } from "../../policies/match.ts";
import { ENTIRE_CLUSTER, inNamespace, podSelector } from "../../policies/pod-selector.ts";
import { DIRECTIONS, policyId } from "../../policies/policy.ts";
import { satisfies } from "../../sets/implication.ts";
import * as intervals from "../../sets/intervals.ts";
import { portNamesKey } from "../../sets/ports.ts";
import { EVERYTHING, type Labels } from "../../sets/selector.ts";
import { Budget } from "../../support/budget.ts";
import { groupBy, uniqueBy } from "../../support/collections.ts";
import type { Sides } from "./delta.ts";
import { sameOn } from "./edited-peers.ts";
import { type Lead, narrowed, searchFrom } from "./intersections.ts";
import type { Probe, ProbeEnd } from "./probe.ts";

/*
 * Two selectors can each be unaffected while a pod that matches both is affected. So for each edit that shows no change
 * at all, this looks among the intersections of selectors for one.
 */

const MOST_PROBES = 200_000;

function clausesOf({ base, head }: Sides): Clause[] {
  return DIRECTIONS.flatMap((direction) => [base, head].flatMap(({ decider }) => decider.rulebooks[direction].clauses));
}

/** One of each kind of peer that is not a pod: those that the same matches take in behave alike. */
function otherPeers({ base }: Sides): number[] {
  const { outside, remote, mentions } = base.roster;
  const signatures = new Map(intervals.members(outside).map((peer) => [peer, ""]));
  for (const [index, leaf] of mentions.leaves.entries()) {
    if (leaf.kind !== "addresses") continue;
    const ranges = intervals.members(intervals.intersect(base.select(leaf), outside));
    for (const peer of ranges) signatures.set(peer, `${signatures.get(peer)} ${index}`);
  }
  return [...uniqueBy(signatures.keys(), (peer) => signatures.get(peer)), ...intervals.members(remote).slice(1)];
}

/** The pairs that a clause matches, among `subjects` and `peers`. */
function leadsOf(sides: Sides, clause: Clause, subjects: readonly ProbeEnd[], peers: readonly ProbeEnd[]): Lead[] {
  const narrowedPeers = peers.flatMap((peer) => narrowed(sides, peer, clause.peers));
  return subjects
    .flatMap((subject) => narrowed(sides, subject, clause.subject))
    .flatMap((subject) => narrowedPeers.map((peer) => ({ direction: clause.direction, subject, peer, clause })));
}

type NoticesEdit = (match: Match, clause: Clause) => boolean;

/** Leads for an edited workload or namespace, from the clauses whose subject or peers `notices` the edit. */
function leadsOfEdited(sides: Sides, end: ProbeEnd, anyone: readonly ProbeEnd[], notices: NoticesEdit): Lead[] {
  return clausesOf(sides).flatMap((clause) => [
    ...(notices(clause.subject, clause) ? leadsOf(sides, clause, [end], anyone) : []),
    ...(notices(clause.peers, clause) ? leadsOf(sides, clause, [ENTIRE_CLUSTER], [end]) : []),
  ]);
}

function noticesWorkload(before: Endpoint, after: Endpoint): NoticesEdit {
  const hasOtherPorts = portNamesKey(before.ports) !== portNamesKey(after.ports);
  return (match, { traffic }) =>
    matches(match, before) ? !matches(match, after) || (hasOtherPorts && traffic.hasPortNames) : matches(match, after);
}

function noticesNamespace(before: Labels, after: Labels): NoticesEdit {
  return (match) =>
    leavesOf(match)
      .flatMap(podSelectorsOf)
      .some(({ namespaces }) => satisfies(before, namespaces) !== satisfies(after, namespaces));
}

/** For each edit that shows no change, the leads to follow. */
function* silentEdits(sides: Sides, clauses: readonly Clause[], peers: Peers, shown: Peers): Generator<Lead[]> {
  const { base, head } = sides;
  const { roster } = base;
  let everyKind: ProbeEnd[] | undefined;
  const anyone = (): ProbeEnd[] => {
    everyKind ??= [ENTIRE_CLUSTER, ...otherPeers(sides)];
    return everyKind;
  };
  const isShown = (match: Match): boolean =>
    [base, head].some((network) => intervals.overlaps(network.select(match), shown));

  for (const group of groupBy(clauses, ({ policy }) => policyId(policy)).values()) {
    if (!group.some(({ subject }) => isShown(subject)))
      yield group.flatMap((clause) => leadsOf(sides, clause, [ENTIRE_CLUSTER], anyone()));
  }
  for (const workload of intervals.members(intervals.subtract(intervals.intersect(peers, roster.workloads), shown))) {
    const [before, after] = [base.endpoint(workload), head.endpoint(workload)];
    if (before && after) yield leadsOfEdited(sides, workload, anyone(), noticesWorkload(before, after));
  }
  const busy = new Set(
    intervals
      .members(intervals.subtract(shown, roster.outside))
      .map((peer) => (head.endpoint(peer) ?? base.endpoint(peer))?.namespace),
  );
  for (const [name, before] of base.namespaces) {
    const after = head.namespaces.get(name) ?? before;
    if (busy.has(name) || sameOn(roster.mentions.namespaceKeys, before, after)) continue;
    yield leadsOfEdited(sides, podSelector(inNamespace(name), EVERYTHING), anyone(), noticesNamespace(before, after));
  }
}

/** `shown` are the workloads and stand-ins that have a change already. */
export function hiddenChanges(
  sides: Sides,
  clauses: readonly Clause[],
  peers: Peers,
  shown: Peers,
): { probes: Probe[]; exhaustive: boolean } {
  const budget = new Budget(MOST_PROBES);
  const probes: Probe[] = [];
  for (const leads of silentEdits(sides, clauses, peers, shown)) {
    for (const lead of leads) {
      const found = searchFrom(sides, lead, budget);
      if (!found) continue;
      probes.push(found);
      break;
    }
    if (budget.exhausted) break;
  }
  return { probes, exhaustive: !budget.exhausted };
}
