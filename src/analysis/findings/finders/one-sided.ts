import { arrivingAt } from "../../../engine/decide.ts";
import type { Network } from "../../../engine/network.ts";
import type { Peers } from "../../../engine/roster.ts";
import type { Clause } from "../../../engine/rulebook.ts";
import { type View, viewsOf } from "../../../engine/views.ts";
import { podSelectorsOf } from "../../../policies/match.ts";
import { ENTIRE_CLUSTER, intersectSelectors } from "../../../policies/pod-selector.ts";
import { type Direction, opposite } from "../../../policies/policy.ts";
import * as intervals from "../../../sets/intervals.ts";
import { NONE, overlaps, type Traffic } from "../../../sets/traffic.ts";
import { Budget } from "../../../support/budget.ts";
import { at, groupBy, remember } from "../../../support/collections.ts";
import { clauseKey } from "../../diff/edited-clauses.ts";
import { Governance } from "../../governance.ts";
import type { Draft } from "../draft.ts";
import { concrete, draftOf, type Fault, ruleFaults, writtenSelectors } from "../rule-faults.ts";
import type { Edit, Scene } from "../scene.ts";
import { peerWords, phrase, policyWords, portWords, ruleWords } from "../words.ts";

/** One of a rule's peers, and the traffic that the rule allows with it. */
type Offer = { readonly clause: Clause; readonly id: string; subjects: Peers; peers: Peers; traffic: Traffic };

function offersOf(network: Network, clause: Clause): Offer[] {
  // A mesh lists the Services that a proxy knows of, which is no promise that they will answer.
  if (clause.action !== "allow" || (clause.direction === "egress" && clause.tier.layer !== "network")) return [];
  const subjects = concrete(network, network.select(clause.subject));
  return writtenSelectors(clause.peers).flatMap((leaf) => {
    if (leaf.selector.id === ENTIRE_CLUSTER.id) return [];
    const peers = concrete(network, intervals.intersect(network.select(leaf), network.select(clause.peers)));
    const destination = network.endpoint((clause.direction === "ingress" ? subjects : peers)[0] ?? -1);
    if (peers.length === 0 || subjects.length === 0 || !destination) return [];
    const traffic = arrivingAt(destination, clause.traffic);
    const isAlone = intervals.size(peers) === 1 && intervals.equal(peers, subjects);
    return traffic === NONE || isAlone ? [] : [{ clause, id: leaf.id, subjects, peers, traffic }];
  });
}

function allowsAny({ cuts, values }: View, { subjects, traffic }: Offer): boolean {
  return intervals.runs(subjects).some(([start, end]) => {
    for (let step = intervals.rank(cuts, start) - 1; (cuts[step] ?? Infinity) < end; step++) {
      if (overlaps(at(values, step), traffic)) return true;
    }
    return false;
  });
}

const MOST_PROBES = 500_000;

/** Pods that are not declared may have more labels than a selector gives, and by those a rule on their side may fit. */
function couldBeAllowed(network: Network, { clause, subjects, peers, traffic }: Offer, budget: Budget): boolean {
  const { roster } = network;
  const fits = (match: Clause["peers"], among: Peers): boolean =>
    intervals.overlaps(network.select(match), among) ||
    (intervals.has(roster.hypothetical, at(among, 0)) &&
      podSelectorsOf(match).some((selector) => intersectSelectors(selector, roster.selectorOf(at(among, 0)))));
  if (intervals.has(roster.workloads, at(subjects, 0)) && intervals.has(roster.workloads, at(peers, 0))) return false;
  const rulebook = network.decider.rulebooks[opposite(clause.direction)];
  return rulebook
    .inNamespace(network.endpoint(at(peers, 0))?.namespace)
    .some(
      (other) =>
        !budget.spend() ||
        (other.action === "allow" &&
          overlaps(other.traffic, traffic) &&
          fits(other.subject, peers) &&
          fits(other.peers, subjects)),
    );
}

/** A selector may take in more pods than need the traffic, so it is one-sided only if all of them refuse. */
function faultsOf(network: Network, direction: Direction, clauses: readonly Clause[]): Fault[] {
  const offers = clauses.flatMap((clause) => offersOf(network, clause));
  if (offers.length === 0) return [];
  const all = (end: "subjects" | "peers", of = offers): Peers => intervals.unionAll(of.map((offer) => offer[end]));
  const views = viewsOf(network, opposite(direction), all("peers"), intervals.coarsened(all("subjects")));
  const distinct = new Map<string, View[]>();
  const viewsAt = ({ peers }: Offer): View[] =>
    remember(distinct, peers.join(), () => [...new Set(intervals.members(peers).flatMap((p) => views.get(p) ?? []))]);
  const budget = new Budget(MOST_PROBES);
  const refused = offers.filter(
    (offer) => !viewsAt(offer).some((view) => allowsAny(view, offer)) && !couldBeAllowed(network, offer, budget),
  );
  const refusing = new Governance(network, opposite(direction), all("peers", refused));
  return refused.map(({ clause, id, subjects, peers, traffic }) => {
    const denial = refusing
      .clausesOf(at(peers, 0))
      .find(
        (other) =>
          other.action === "deny" &&
          overlaps(other.traffic, traffic) &&
          intervals.overlaps(network.select(other.peers), subjects),
      );
    const others = peerWords(network.roster, peers);
    const by = denial ? policyWords(denial.policy) : "policy";
    return {
      clause,
      kind: id,
      subjects,
      peers,
      direction,
      traffic,
      say: (who) => {
        const [from, to] = direction === "ingress" ? [others, who] : [who, others];
        return phrase`${ruleWords(clause, "An")} lets ${from} reach ${to} on ${portWords(traffic)}, but ${by} refuses it at ${others}. Add an ${opposite(direction)} rule there, or remove this one.`;
      },
      mended: phrase`${others} and ${ruleWords(clause)} no longer disagree.`,
    };
  });
}

/** Whether rules only changed places, and to no effect. */
function isReshuffle({ connections, exposure, editedPeers, editedClauses }: Edit): boolean {
  const versions = groupBy(editedClauses, (clause) => `${clause.direction} ${clauseKey(clause)}`).values();
  const isQuiet = connections.length + exposure.length + editedPeers.length === 0;
  return isQuiet && [...versions].every((clauses) => clauses.length === 2);
}

export function oneSided(scene: Scene): Draft[] {
  const { edit, roster } = scene;
  if (edit && isReshuffle(edit)) return [];
  const ends = (edit?.connections ?? []).flatMap(({ subjects, peers }) =>
    [subjects, peers].every((end) => intervals.overlaps(end, roster.workloads)) ? [subjects, peers] : [],
  );
  const edited = scene.subjectsOf(edit?.editedClauses ?? []);
  // With an undeclared pod at either end, no connection shows which rules an edit can have stranded.
  const named = scene.withoutDeclaredStandIns(intervals.intersect(edited, roster.hypothetical));
  const exposed = (edit?.exposure ?? []).map(({ peers }) => intervals.intersect(peers, roster.hypothetical));
  const subjects = intervals.unionAll([intervals.intersect(intervals.unionAll(ends), roster.workloads), ...exposed]);
  return ruleFaults(scene, { subjects, named, byTraffic: true }, faultsOf).map(draftOf);
}
