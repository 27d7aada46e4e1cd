import { isDeepStrictEqual } from "node:util";
import { describePolicy, type Policy, policyId } from "../../policies/policy.ts";
import type { World } from "../../policies/world.ts";
import { uniqueBy } from "../../support/collections.ts";

/** The names of the policies that came, went or have another spec, whatever the effect. */
export function editedPolicies(base: World, head: World): string[] {
  const before = new Map(base.policies.map((policy) => [policyId(policy), policy]));
  const edited: Policy[] = [];
  for (const policy of uniqueBy(head.policies, ({ manifest }) => manifest)) {
    const id = policyId(policy);
    const [was, is] = [before.get(id)?.manifest.value, policy.manifest.value];
    if (was !== is && (!was || !isDeepStrictEqual(was.spec, is.spec))) edited.push(policy);
    before.delete(id);
  }
  return [...new Set([...edited, ...before.values()].map(describePolicy))].sort();
}
