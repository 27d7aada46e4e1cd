import type { Clause } from "../../engine/rulebook.ts";
import { namespaceOf } from "../../policies/pod-selector.ts";
import { policyId } from "../../policies/policy.ts";
import { NONE, overlaps } from "../../sets/traffic.ts";
import type { Cause } from "../results.ts";
import { onEachSide, type Versions } from "../versions.ts";
import type { Shift } from "./blame.ts";
import type { Edit } from "./patch.ts";
import type { PolicyChange } from "./policy-changes.ts";

export type Wording = Pick<Cause, "summary" | "detail">;

type Matching = Versions<readonly Clause[]>;

/** A new policy that takes traffic away does so by isolating, unless one of its rules denies. */
function newPolicy(id: string, { head }: Matching, { lost }: Shift): Wording | undefined {
  const denials = head.filter(({ policy, action }) => action === "deny" && policyId(policy) === id);
  const [first] = denials;
  if (!first || lost === NONE || denials.some(({ rule }) => rule)) return undefined;
  const { subject, policy } = first;
  const isWhole = subject.kind === "labelled" && subject.selector.pods.terms.length === 0;
  const who = isWhole && namespaceOf(subject.selector) !== undefined ? "namespace is now" : "now";
  return { summary: `${who} isolated by`, detail: policy.manifest.name };
}

/** Names the policy that this one overtook or fell behind, among those that decide the traffic the other way. */
function newOrder(id: string, field: string, matching: Matching, { gained, lost }: Shift): Wording | undefined {
  const deciding = onEachSide((side) =>
    matching[side].filter(({ rule, traffic }) => rule && (overlaps(traffic, gained) || overlaps(traffic, lost))),
  );
  const placesOf = (wanted: string): Versions<number> =>
    onEachSide((side) => deciding[side].findIndex(({ policy }) => policyId(policy) === wanted));
  const own = placesOf(id);
  for (const { policy, action } of deciding.head) {
    const other = placesOf(policyId(policy));
    if (Math.min(own.base, own.head, other.base) < 0 || action === deciding.head[own.head]?.action) continue;
    if (own.base < other.base === own.head < other.head) continue;
    return { summary: `${field} now ${own.head < other.head ? "above" : "below"}`, detail: policy.manifest.name };
  }
  return undefined;
}

/** The way to word an edit by what it did to a pair, for the edits where that says more than the edit alone. */
export function wordingByEffect(
  { before, after }: Edit,
  changes: readonly PolicyChange[],
): ((matching: Matching, shift: Shift) => Wording | undefined) | undefined {
  const change = changes.find(({ head }) => head[0]?.manifest === after?.manifest);
  const policy = change?.head[0];
  if (!policy || !after) return undefined;
  const isIsolating = !before && after.path.length === 0 && change.head.some(({ isolates }) => isolates.length > 0);
  if (isIsolating) return (matching, shift) => newPolicy(policyId(policy), matching, shift);
  const isOrder = after.path.length === 2 && after.value === policy.order && change.base[0]?.order !== policy.order;
  return isOrder ? (matching, shift) => newOrder(policyId(policy), String(after.path[1]), matching, shift) : undefined;
}
