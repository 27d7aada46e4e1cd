import { leavesOf, type Match } from "../policies/match.ts";
import { DIRECTIONS, describePolicy, type Policy } from "../policies/policy.ts";
import { overlaps } from "../sets/intervals.ts";
import { at, groupBy } from "../support/collections.ts";
import type { Draft, WrittenPolicy, WrittenRule } from "./conventions.ts";

/** A rule that names addresses is never empty, whatever it makes exceptions of. */
export function matchesNoPeer({ network }: Draft, peers: Match): boolean {
  if (leavesOf(peers).some(({ kind }) => kind === "addresses")) return false;
  const selected = network.select(peers);
  const { workloads, remote, outside } = network.roster;
  return ![workloads, remote, outside].some((real) => overlaps(selected, real));
}

/** For a policy of the network layer that became one model policy. Rules with one origin are one written rule. */
export function asWritten(policy: Policy, kind: string, draft: Draft): WrittenPolicy {
  const { manifest, namespace, subject, isolates, rules } = policy;
  return {
    manifest,
    kind,
    namespace,
    name: manifest.name,
    layer: "network",
    subject,
    directions: DIRECTIONS.filter((way) => isolates.includes(way) || rules.some(({ direction }) => direction === way)),
    rules: Array.from(
      groupBy(rules, ({ origin }) => origin),
      ([origin, model]) => ({
        origin,
        direction: at(model, 0).direction,
        model,
        empty: model.every(({ peers }) => matchesNoPeer(draft, peers)),
        grants: at(model, 0).action === "allow",
      }),
    ),
    model: [policy],
  };
}

/** As in `ingress rule 2 of NetworkPolicy shop/db`. */
export function describeRule(policy: WrittenPolicy, rule: WrittenRule): string {
  const number = policy.rules.filter(({ direction }) => direction === rule.direction).indexOf(rule) + 1;
  return `${rule.direction} rule ${number} of ${describePolicy(policy)}`;
}

export function isGateway({ layer }: WrittenPolicy): boolean {
  return layer === "ingress" || layer === "gateway";
}
