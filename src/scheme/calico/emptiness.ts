import { allOf, negated } from "../../policies/calico/expression.ts";
import type { PolicySpec } from "../../policies/calico/read/policy.ts";
import { ENDS, type End, type RuleSide, type RuleSpec } from "../../policies/calico/read/rule.ts";
import { isPeerEnd, scopeOf } from "../../policies/calico/sides.ts";
import { subtract } from "../../sets/intervals.ts";
import type { Population } from "./population.ts";

/** Nets match outside addresses only, and selectors none, so a side with both matches nothing. */
export function mixesNetsAndSelectors({ nets, notNets, selector, namespaces }: RuleSide): boolean {
  return (nets ?? notNets) !== undefined && (selector ?? namespaces) !== undefined;
}

function isEmpty(policy: PolicySpec, rule: RuleSpec, end: End, population: Population): boolean {
  const side = rule[end];
  const { nets, notNets, selector, notSelector, accounts } = side;
  const isPeer = isPeerEnd(rule, end);
  if (nets ?? notNets)
    return !isPeer || mixesNetsAndSelectors(side) || (nets && subtract(nets, notNets ?? []))?.length === 0;
  const scope = scopeOf(side, policy.namespace);
  if (isPeer && !scope && !selector && !accounts) return false;
  const parts = [scope, selector, accounts, notSelector && negated(notSelector), isPeer ? undefined : policy.subject];
  return population.count(allOf(parts)) === 0;
}

/** The ends of a rule that match no one. Ports play no part. */
export function emptyEnds(policy: PolicySpec, rule: RuleSpec, population: Population): End[] {
  return ENDS.filter((end) => isEmpty(policy, rule, end, population));
}
