import { DIRECTIONS } from "../../policies/policy.ts";
import { overlaps } from "../../sets/intervals.ts";
import { groupBy } from "../../support/collections.ts";
import type { Draft, WrittenPolicy } from "../conventions.ts";

function disagree(a: WrittenPolicy, b: WrittenPolicy): boolean {
  return DIRECTIONS.some((direction) => {
    const does = ({ rules }: WrittenPolicy, action: string): boolean =>
      rules.some((rule) => rule.direction === direction && !rule.empty && rule.model[0]?.action === action);
    return (does(a, "allow") && does(b, "deny")) || (does(a, "deny") && does(b, "allow"));
  });
}

/** Two policies of one tier and order, for a common endpoint, of which one allows and the other denies. */
export function conflictAmong(
  policies: readonly WrittenPolicy[],
  draft: Draft,
): [WrittenPolicy, WrittenPolicy] | undefined {
  for (const tied of groupBy(policies, ({ model }) => `${model[0]?.order} ${model[0]?.tier.name}`).values()) {
    for (const [index, policy] of tied.entries()) {
      const rival = tied
        .slice(0, index)
        .find((other) => disagree(other, policy) && overlaps(draft.pods(other.subject), draft.pods(policy.subject)));
      if (rival) return [rival, policy];
    }
  }
  return undefined;
}
