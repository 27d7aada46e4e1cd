import type { Clause } from "../../engine/rulebook.ts";
import { stretchesOf } from "../../engine/stretches.ts";
import type { Direction, Policy, Rule, Tier } from "../../policies/policy.ts";
import { longestAscent } from "../../sets/ascent.ts";
import { at } from "../../support/collections.ts";
import type { Sides } from "./delta.ts";

export function clauseKey({ tier, action, traffic, subject, peers }: Clause): string {
  return `${tier.layer} ${tier.name} ${action} ${traffic.id} ${subject.id} ${peers.id}`;
}

function rankOf({ tier, policy }: Clause): string {
  return `${tier.order} ${policy.order} ${policy.tieBreak}`;
}

/**
 * Of the clauses that both sides have, the fewest without which the orders agree, so that one which jumps a thousand
 * others counts alone. Any near them that were given another rank count too, since they are the cause.
 */
function reordered(before: Map<string, Clause>[], after: Map<string, Clause>[]): Clause[] {
  if (before.length <= 1) return [];
  const places = new Map<string, number>();
  for (const [place, stretch] of after.entries()) for (const meaning of stretch.keys()) places.set(meaning, place);
  const moves = before.flatMap((stretch) =>
    Array.from(stretch, ([meaning, clause]) => ({ meaning, clause, place: places.get(meaning) ?? 0 })).sort(
      (a, b) => a.place - b.place,
    ),
  );
  const sorted = Int32Array.from(moves, ({ place }) => place).sort();
  const kept = longestAscent(moves.map(({ place }) => place));
  const isAstray = moves.map(({ place }, position) => !kept.has(position) || place !== at(sorted, position));
  const [first, last] = [isAstray.indexOf(true), isAstray.lastIndexOf(true)];
  return moves.slice(first, last + 1).flatMap(({ meaning, clause, place }, offset) => {
    const twin = at(after, place).get(meaning) as Clause;
    return kept.has(first + offset) && rankOf(clause) === rankOf(twin) ? [] : [clause, twin];
  });
}

function isSameRule(a: Rule, b: Rule | undefined): boolean {
  const sameMatches = a.peers === b?.peers && a.subject === b.subject;
  return sameMatches && a.traffic === b.traffic && a.action === b.action && a.direction === b.direction;
}

/** The policies, of both sides, that are evidently the same on the other. */
function twinsOf(before: readonly Policy[], after: readonly Policy[]): Set<Policy> {
  const byValue = new Map(before.map((policy) => [policy.manifest.value, policy]));
  const twins = new Set<Policy>();
  for (const is of after) {
    const was = byValue.get(is.manifest.value);
    if (was?.subject !== is.subject || was.tier !== is.tier || was.isolates !== is.isolates) continue;
    if (was.rules.length === is.rules.length && was.rules.every((rule, index) => isSameRule(rule, is.rules[index])))
      twins.add(was).add(is);
  }
  return twins;
}

/** The tiers that only allow, and that stand where they stood. No order within them or around them can have changed. */
function orderlessTiers(clauses: readonly (readonly Clause[])[]): Set<Tier> {
  const tiers = new Set<Tier>();
  const ordered = new Set<string>();
  for (const side of clauses) {
    for (const { tier, rule } of side) {
      tiers.add(tier);
      if (rule && rule.action !== "allow") ordered.add(tier.name);
    }
  }
  const hasMoved = ({ name, order }: Tier): boolean =>
    [...tiers].some((other) => other.name === name && other.order !== order);
  return new Set([...tiers].some(hasMoved) ? [] : [...tiers].filter(({ name }) => !ordered.has(name)));
}

/**
 * The clauses, of either side, that the other side lacks or has elsewhere in the order. Endpoints that are the same
 * on both sides can only be treated differently if one of these matches them.
 */
export function editedClauses({ base, head }: Sides, direction: Direction): Clause[] {
  const twins = twinsOf(base.world.policies, head.world.policies);
  const sides = [base, head].map(({ decider }) => decider.rulebooks[direction].clauses);
  const orderless = orderlessTiers(sides);
  const [before, after] = sides.map((clauses) => {
    const first = new Map<string, Clause>();
    for (const clause of clauses) {
      if (orderless.has(clause.tier) && twins.has(clause.policy)) continue;
      const meaning = clauseKey(clause);
      if (!first.has(meaning)) first.set(meaning, clause);
    }
    return first;
  }) as [Map<string, Clause>, Map<string, Clause>];
  const unmatched: Clause[] = [];
  const shared = (own: Map<string, Clause>, other: Map<string, Clause>): Map<string, Clause>[] => {
    const common = new Map<Clause, string>();
    for (const [meaning, clause] of own) {
      if (other.has(meaning)) common.set(clause, meaning);
      else unmatched.push(clause);
    }
    return stretchesOf(common.keys()).map(
      (stretch) => new Map(stretch.map((clause) => [common.get(clause) as string, clause])),
    );
  };
  const moved = reordered(shared(before, after), shared(after, before));
  return [...unmatched, ...moved];
}
