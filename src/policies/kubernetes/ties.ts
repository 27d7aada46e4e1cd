import { noticeAt } from "../../manifests/field.ts";
import { overlaps } from "../../sets/traffic.ts";
import { groupBy, sortBy } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { type Match, podSelectorsOf } from "../match.ts";
import { intersectSelectors } from "../pod-selector.ts";
import { describePolicy, type Policy, type Rule } from "../policy.ts";

function couldShareAPod(a: Match, b: Match): boolean {
  const others = podSelectorsOf(b);
  return a.id === b.id || podSelectorsOf(a).some((one) => others.some((other) => intersectSelectors(one, other)));
}

function disagree(a: Rule, b: Rule): boolean {
  if (a.direction !== b.direction || a.action === b.action) return false;
  return overlaps(a.traffic, b.traffic) && couldShareAPod(a.peers, b.peers);
}

function conflict(a: Policy, b: Policy): boolean {
  return couldShareAPod(a.subject, b.subject) && a.rules.some((rule) => b.rules.some((other) => disagree(rule, other)));
}

/** The API leaves the order of equal priorities open, which matters only where the policies disagree. */
export function noticesOfTies(policies: readonly Policy[]): Notice[] {
  return [...groupBy(policies, ({ tier, order }) => `${tier.name} ${order}`).values()].flatMap((group) => {
    const tied = sortBy(group, ({ tieBreak }) => tieBreak);
    return tied.flatMap((policy, index) => {
      const winner = tied.slice(0, index).find((earlier) => conflict(earlier, policy));
      if (!winner) return [];
      const message = `${describePolicy(policy)} has the same priority as ${describePolicy(winner)} and they can disagree. They are read in order of name, but a cluster may apply either. Give them different priorities.`;
      const origin = { document: policy.manifest.document, path: [...policy.manifest.path, "spec", "priority"] };
      return [noticeAt(origin, "warning", "priority-tie", message)];
    });
  });
}
