import { type Block, blocksOf } from "../../engine/blocks.ts";
import { HypotheticalPod } from "../../engine/hypothetical.ts";
import type { Network } from "../../engine/network.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import { leavesOf, matches } from "../../policies/match.ts";
import { intersectSelectors, type PodSelector, podSelector } from "../../policies/pod-selector.ts";
import type { Direction } from "../../policies/policy.ts";
import { impliesTerm, type LabelFacts } from "../../sets/implication.ts";
import * as intervals from "../../sets/intervals.ts";
import { EVERYTHING, isPlain, negate, type Selector, selector, type Term } from "../../sets/selector.ts";
import { Budget } from "../../support/budget.ts";
import { append } from "../../support/collections.ts";
import { type Delta, deltaViews, isChange, type Sides } from "./delta.ts";
import { differs, ENDS, endpointAt, type Probe, type ProbeEnd } from "./probe.ts";

/*
 * Implication can see a change where no pod has one: split a policy for `app in (a,b)` into one for `a` and one for
 * `b`, and neither applies to the stand-in any more. So a change counts only if some actual pod would have it.
 */

function exampleOf(network: Network, endpoint: Endpoint): Endpoint {
  return endpoint instanceof HypotheticalPod ? endpoint.example(network.namespaces) : endpoint;
}

function withExamples(network: Network): Network {
  return network.withEndpoints((endpoint) => exampleOf(network, endpoint));
}

function undecidedTerm(facts: LabelFacts, { terms }: Selector): Term | undefined {
  return "terms" in facts ? terms.find((term) => !impliesTerm(facts, term)) : undefined;
}

/** Splits an end in two on a term that its example satisfies and that it does not imply, if a rule has such a term. */
function casesOf(network: Network, probe: Probe, end: (typeof ENDS)[number]): PodSelector[] | undefined {
  const [own, vague, subject] = [probe[end], endpointAt(network, probe[end]), endpointAt(network, probe.subject)];
  if (typeof own === "number" || !vague || !subject) return undefined;
  const sample = exampleOf(network, vague);
  for (const clause of network.decider.rulebooks[probe.direction].inNamespace(exampleOf(network, subject).namespace)) {
    for (const leaf of leavesOf(end === "subject" ? clause.subject : clause.peers)) {
      if (leaf.kind !== "labelled" || !matches(leaf, sample)) continue;
      const ofNamespace = undecidedTerm(vague.namespaceLabels, leaf.selector.namespaces);
      const term = ofNamespace ?? undecidedTerm(vague.labels, leaf.selector.pods);
      if (!term) continue;
      const halves = [selector([term]), selector([negate(term)])];
      return halves.flatMap(
        (half) =>
          intersectSelectors(own, ofNamespace ? podSelector(half, EVERYTHING) : podSelector(EVERYTHING, half)) ?? [],
      );
    }
  }
  return undefined;
}

/** Whether the probe differs for some actual pods. Out of budget it says yes, the safe answer. */
export function isReal(sides: Sides, probe: Probe, budget: Budget): boolean {
  if (!differs(sides, probe)) return false;
  if (!budget.spend()) return true;
  for (const end of ENDS) {
    const cases = casesOf(sides.base, probe, end) ?? casesOf(sides.head, probe, end);
    if (cases) return cases.some((narrower) => isReal(sides, { ...probe, [end]: narrower }, budget));
  }
  return true;
}

const MOST_PROBES = 20_000;

/** Drops the pairs for which no actual pods differ. Most are confirmed in bulk, by their examples. */
export function realChanges(
  sides: Sides,
  direction: Direction,
  blocks: readonly Block<Delta>[],
): readonly Block<Delta>[] {
  const { roster } = sides.base;
  const isExact = roster.mentions.leaves.every(
    (leaf) =>
      leaf.kind !== "labelled" || [...leaf.selector.namespaces.terms, ...leaf.selector.pods.terms].every(isPlain),
  );
  if (isExact || blocks.length === 0) return blocks;
  const examples = { base: withExamples(sides.base), head: withExamples(sides.head) };
  const window = intervals.unionAll(blocks.map(({ peers }) => peers));
  const views = deltaViews(examples, direction, intervals.unionAll(blocks.map(({ subjects }) => subjects)), window);
  const doubtful = new Map<number, intervals.Intervals[]>();
  for (const { subjects, peers } of blocksOf(views, window, (value) => !isChange(value))) {
    for (const subject of intervals.members(subjects)) append(doubtful, subject, peers);
  }

  const budget = new Budget(MOST_PROBES);
  const endOf = (peer: number): ProbeEnd => (intervals.has(roster.hypothetical, peer) ? roster.selectorOf(peer) : peer);
  return blocks.flatMap((block) => {
    const trimmed = intervals.members(block.subjects).flatMap((subject) => {
      const suspects = intervals.unionAll(
        (doubtful.get(subject) ?? []).map((peers) => intervals.intersect(peers, block.peers)),
      );
      const unreal = (budget.exhausted ? [] : intervals.members(suspects)).filter(
        (peer) => !isReal(sides, { direction, subject: endOf(subject), peer: endOf(peer) }, budget),
      );
      if (unreal.length === 0) return [];
      return [
        {
          ...block,
          subjects: intervals.range(subject),
          peers: intervals.subtract(block.peers, intervals.fromAscending(unreal)),
        },
      ];
    });
    const whole = intervals.subtract(block.subjects, intervals.unionAll(trimmed.map(({ subjects }) => subjects)));
    return [{ ...block, subjects: whole }, ...trimmed].filter(
      ({ subjects, peers }) => subjects.length > 0 && peers.length > 0,
    );
  });
}
