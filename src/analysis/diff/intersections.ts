import type { Clause } from "../../engine/rulebook.ts";
import { type Match, matches, podSelectorsOf } from "../../policies/match.ts";
import {
  inNamespace,
  intersectSelectors,
  namespaceOf,
  type PodSelector,
  podSelector,
} from "../../policies/pod-selector.ts";
import { satisfies } from "../../sets/implication.ts";
import { intersect, NONE, type Traffic } from "../../sets/traffic.ts";
import type { Budget } from "../../support/budget.ts";
import { uniqueBy } from "../../support/collections.ts";
import type { Sides } from "./delta.ts";
import { endpointAt, type Probe, type ProbeEnd } from "./probe.ts";
import { isReal } from "./real-changes.ts";

/** A pair that an edited clause matches. */
export type Lead = Probe & { readonly clause: Clause };

/** The pods that match both. Within a known namespace, its own labels answer the namespace selector where they can. */
function overlap({ base, head }: Sides, end: PodSelector, other: PodSelector): PodSelector | undefined {
  const both = intersectSelectors(end, other);
  const name = both && namespaceOf(both);
  if (!both || name === undefined) return both;
  const labels = [base, head].flatMap(({ namespaces }) => namespaces.get(name) ?? []);
  const fits = [end, other].every(({ namespaces }) => labels.some((own) => satisfies(own, namespaces)));
  if (fits) return podSelector(inNamespace(name), both.pods);
  return [base, head].every(({ world }) => world.namespaces.get(name)?.manifest) ? undefined : both;
}

/** The parts of `end` that `match` takes in, or makes exceptions of, on either side. */
export function narrowed(sides: Sides, end: ProbeEnd, match: Match): ProbeEnd[] {
  if (typeof end === "number") {
    const endpoints = [sides.base.endpoint(end), sides.head.endpoint(end)];
    return endpoints.some((endpoint) => endpoint && matches(match, endpoint)) ? [end] : [];
  }
  return podSelectorsOf(match).flatMap((selector) => overlap(sides, end, selector) ?? []);
}

const MOST_PASSES = 3;

/**
 * Where the sides disagree about a pair, one allows it and the other denies it, each perhaps after some passes, and the
 * other layers allow it. The intersection of just those clauses is then treated the same way as the pair. So no other
 * combinations need trying.
 */
function couldDecideWith(chosen: readonly Clause[], candidate: Clause): boolean {
  const alike = chosen.filter(({ action, tier }) => action === candidate.action && tier.layer === candidate.tier.layer);
  if (candidate.action === "pass") return alike.length < MOST_PASSES;
  return alike.length === 0 && (candidate.action === "allow" || candidate.tier.layer === chosen[0]?.tier.layer);
}

function idOf(end: ProbeEnd): string | number {
  return typeof end === "number" ? end : end.id;
}

/** Narrows a lead by the clauses that overlap it, until it finds a pair that the sides treat differently. */
export function searchFrom(sides: Sides, { clause, ...start }: Lead, budget: Budget): Probe | undefined {
  if (isReal(sides, start, budget)) return start;
  const home = endpointAt(sides.head, start.subject)?.namespace;
  const nearby = [sides.base, sides.head].flatMap(({ decider }) => {
    const rulebook = decider.rulebooks[start.direction];
    return home === undefined ? rulebook.clauses : rulebook.inNamespace(home);
  });
  const candidates = uniqueBy(
    nearby.filter((other) => couldDecideWith([clause], other)),
    ({ tier, action, traffic, subject, peers }) => `${tier.layer} ${action} ${traffic.id} ${subject.id} ${peers.id}`,
  );

  const search = (probe: Probe, chosen: readonly Clause[], traffic: Traffic, first: number): Probe | undefined => {
    for (const [offset, candidate] of candidates.slice(first).entries()) {
      const common = intersect(traffic, candidate.traffic);
      if (common === NONE || !couldDecideWith(chosen, candidate)) continue;
      for (const subject of narrowed(sides, probe.subject, candidate.subject)) {
        for (const peer of narrowed(sides, probe.peer, candidate.peers)) {
          if (idOf(subject) === idOf(probe.subject) && idOf(peer) === idOf(probe.peer)) continue;
          if (!budget.spend()) return undefined;
          const next = { ...probe, subject, peer };
          const found = isReal(sides, next, budget)
            ? next
            : search(next, [...chosen, candidate], common, first + offset + 1);
          if (found) return found;
        }
      }
    }
    return undefined;
  };
  return search(start, [clause], clause.traffic, 0);
}
