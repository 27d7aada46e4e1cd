import type { Match } from "../../policies/match.ts";
import { describePolicy } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { portNamesKey } from "../../sets/ports.ts";
import { intersect, subtract } from "../../sets/traffic.ts";
import { at } from "../../support/collections.ts";
import type { WrittenPolicy } from "../conventions.ts";
import { type Lens, type Relation, relate } from "../relations.ts";
import { type Operand, type Side, sceneOf } from "../scene.ts";
import { type Answer, answer, type Exhibit, notExecuted, type QuerySettings, type Section } from "./answer.ts";

export type Comparison = (a: Operand, b: Operand, settings: QuerySettings) => Answer;

function section(heading: string, side: Side, connections: Relation): Section[] {
  return connections.length > 0 ? [{ heading, side, connections, selves: true }] : [];
}

function onlyIn({ label }: Operand, own: Iterable<string>, other: ReadonlySet<string>): Exhibit[] {
  return [...own]
    .filter((name) => !other.has(name))
    .sort()
    .map((name) => ({ text: `${name} is only in ${label}` }));
}

function serviceNames({ config }: Operand): Set<string> {
  return new Set(config.world.services.map(({ namespace, name }) => `Service ${namespace}/${name}`));
}

/** What keeps two operands from being comparable. */
function topologyDifferences(a: Operand, b: Operand): Exhibit[] {
  const from = (own: Operand, other: Operand): Exhibit[] => [
    ...onlyIn(own, own.config.peerNames, other.config.peerNames),
    ...onlyIn(own, serviceNames(own), serviceNames(other)),
  ];
  return [...from(a, b), ...from(b, a)];
}

function whenComparable(otherwise: number, compare: Comparison): Comparison {
  return (a, b, settings) => {
    const exhibits = topologyDifferences(a, b);
    if (exhibits.length === 0) return compare(a, b, settings);
    return notExecuted(
      `${a.label} and ${b.label} cannot be compared, because their pods or Services differ.`,
      otherwise,
      exhibits,
    );
  };
}

function surplus(own: Side, other: Side, lenses: readonly [Lens, Lens] = [own.allowed, other.allowed]): Section[] {
  return section(`Allowed by ${own.operand.label} and not by ${other.operand.label}`, own, relate(lenses, subtract));
}

export const equivalence: Comparison = whenComparable(1, (a, b, { ipv6 }) => {
  const [first, second] = sceneOf([a, b], ipv6);
  const sections = [...surplus(first, second), ...surplus(second, first)];
  const verdict = sections.length === 0 ? "allow the same connections" : "allow different connections";
  return answer(Math.min(sections.length, 1), `${a.label} and ${b.label} ${verdict}.`, { sections });
});

function byIdentity({ policies }: Operand): Map<string, WrittenPolicy> {
  return new Map(policies.map((policy) => [`${policy.kind} ${policy.namespace ?? ""}/${policy.name}`, policy]));
}

/** Equal for two policies of one scene that select the same pods and have the same rules in the same places. */
function meaningOf({ network, allowed }: Side, { model }: WrittenPolicy): string {
  const select = (match: Match) => intervals.intersect(network.select(match), allowed.peers);
  return JSON.stringify(
    model.map(({ tier, order, subject, isolates, rules }) => [
      [tier.name, order, select(subject), isolates],
      rules.map((rule) => [
        rule.direction,
        rule.action,
        rule.subject && select(rule.subject),
        select(rule.peers),
        rule.traffic.id,
      ]),
    ]),
  );
}

function samePortNames(a: Side, b: Side): boolean {
  const portsOf = ({ network }: Side, pod: number): string => portNamesKey(network.endpoint(pod)?.ports ?? []);
  const { roster } = a.network;
  return (
    !roster.mentions.usesPortNames ||
    intervals.members(roster.workloads).every((pod) => portsOf(a, pod) === portsOf(b, pod))
  );
}

/** The policies of `a` with their namesakes in `b`, where the two are not plainly the same. */
function unlikeNamesakes(a: Side, b: Side): [WrittenPolicy, WrittenPolicy][] {
  const namesakes = byIdentity(b.operand);
  const namesAgree = samePortNames(a, b);
  return [...byIdentity(a.operand)].flatMap(([id, own]): [WrittenPolicy, WrittenPolicy][] => {
    const other = namesakes.get(id);
    const usesNames = own.model.some(({ rules }) => rules.some(({ traffic }) => traffic.hasPortNames));
    return other && (meaningOf(a, own) !== meaningOf(b, other) || (usesNames && !namesAgree)) ? [[own, other]] : [];
  });
}

function unmatchedPolicies(a: Operand, b: Operand): Exhibit[] {
  const from = (own: Operand, others: ReadonlyMap<string, unknown>): Exhibit[] =>
    [...byIdentity(own)]
      .filter(([id]) => !others.has(id))
      .map(([, policy]) => ({ text: `${describePolicy(policy)} is only in ${own.label}`, origin: policy.manifest }));
  return [...from(a, byIdentity(b)), ...from(b, byIdentity(a))];
}

export const strongEquivalence: Comparison = whenComparable(1, (a, b, { ipv6 }) => {
  const different = `${a.label} and ${b.label} do not have equivalent policies.`;
  const unmatched = unmatchedPolicies(a, b);
  if (unmatched.length > 0) return answer(1, different, { exhibits: unmatched });
  const [first, second] = sceneOf([a, b], ipv6);
  for (const [own, other] of unlikeNamesakes(first, second)) {
    const [x, y] = [first.under([own]), second.under([other])];
    const sections = [...surplus(first, second, [x, y]), ...surplus(second, first, [y, x])];
    const exhibits = [{ text: `${describePolicy(own)} differs`, origin: other.manifest }];
    if (sections.length > 0) return answer(1, different, { exhibits, sections });
  }
  return answer(0, `${a.label} and ${b.label} have equivalent policies.`);
});

/** Why `inner` is not contained in `outer`, if it is not. */
function overflow(inner: Side, outer: Side): Pick<Answer, "exhibits" | "sections"> | undefined {
  const exhibits = onlyIn(inner.operand, inner.operand.config.peerNames, outer.operand.config.peerNames);
  const sections = exhibits.length > 0 ? [] : surplus(inner, outer);
  return exhibits.length + sections.length > 0 ? { exhibits, sections } : undefined;
}

export const containment: Comparison = (a, b, { ipv6 }) => {
  const [outer, inner] = sceneOf([a, b], ipv6);
  const evidence = overflow(inner, outer);
  return answer(evidence ? 0 : 1, `${b.label} is ${evidence ? "not " : ""}contained in ${a.label}.`, evidence);
};

export const twoWayContainment: Comparison = (a, b, { ipv6 }) => {
  const [first, second] = sceneOf([a, b], ipv6);
  const isMatched = topologyDifferences(a, b).length === 0 && unmatchedPolicies(a, b).length === 0;
  if (isMatched && unlikeNamesakes(first, second).length === 0)
    return answer(0, `${a.label} and ${b.label} are identical.`);
  const [beyondB, beyondA] = [overflow(first, second), overflow(second, first)];
  const number = (beyondB ? 0 : 2) + (beyondA ? 0 : 1);
  const summaries = [
    `Neither of ${a.label} and ${b.label} is contained in the other.`,
    `${b.label} is contained in ${a.label}, which allows more.`,
    `${a.label} is contained in ${b.label}, which allows more.`,
    `${a.label} and ${b.label} allow the same connections.`,
  ];
  return answer(number, at(summaries, number), {
    exhibits: [...(beyondB?.exhibits ?? []), ...(beyondA?.exhibits ?? [])],
    sections: [...(beyondB?.sections ?? []), ...(beyondA?.sections ?? [])],
  });
};

export const interferes: Comparison = whenComparable(0, (a, b, { ipv6 }) => {
  const [first, second] = sceneOf([a, b], ipv6);
  const connections = relate(
    [first.allowed, first.grants, second.allowed, second.grants],
    (allowedA, grantedA, allowedB, grantedB) => subtract(intersect(allowedB, grantedB), intersect(allowedA, grantedA)),
  );
  const sections = section(`Explicitly allowed by ${b.label} and not by ${a.label}`, second, connections);
  const verdict = sections.length > 0 ? "interferes" : "does not interfere";
  return answer(sections.length, `${b.label} ${verdict} with ${a.label}.`, { sections });
});
