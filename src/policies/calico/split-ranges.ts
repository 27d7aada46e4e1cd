import { union } from "../../sets/intervals.ts";
import { shareOfPrivateSpace } from "./addresses.ts";
import type { End, RuleSpec } from "./read/rule.ts";

function peerEnd({ direction }: RuleSpec): End {
  return direction === "ingress" ? "source" : "destination";
}

function allButNets(rule: RuleSpec): string {
  const end = peerEnd(rule);
  const rest = { ...Object(rule.field.value), [end]: { ...Object(rule[end].field.value), nets: undefined } };
  return `${rule.direction} ${rule.families.join()} ${JSON.stringify(rest)}`;
}

/**
 * Where neighbouring rules differ only in their nets and cover private space between them, the last gets all the nets.
 * That changes no verdict, and lets it match the pods that the nets would match in one list.
 */
export function withRangesJoined(rules: readonly RuleSpec[]): RuleSpec[] {
  let run: { readonly likeness: string; readonly nets: readonly bigint[] } | undefined;
  return rules.map((rule) => {
    const end = peerEnd(rule);
    const { nets } = rule[end];
    const likeness = nets ? allButNets(rule) : "";
    const earlier = run?.likeness === likeness ? run.nets : [];
    run = nets && { likeness, nets: union(earlier, nets) };
    const completes = run && shareOfPrivateSpace(earlier) === "some" && shareOfPrivateSpace(run.nets) === "all";
    return completes ? { ...rule, [end]: { ...rule[end], nets: run?.nets } } : rule;
  });
}
