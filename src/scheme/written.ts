import { leavesOf, type Match } from "../policies/match.ts";
import type { Policy } from "../policies/policy.ts";
import { DIRECTIONS } from "../policies/policy.ts";
import { overlaps } from "../sets/intervals.ts";
import type { Draft, WrittenPolicy } from "./conventions.ts";

/** A rule that names addresses is never empty, whatever it makes exceptions of. */
export function matchesNoPeer({ network }: Draft, peers: Match): boolean {
  if (leavesOf(peers).some(({ kind }) => kind === "addresses")) return false;
  const selected = network.select(peers);
  const { workloads, remote, outside } = network.roster;
  return ![workloads, remote, outside].some((real) => overlaps(selected, real));
}

/** For a policy of the network layer that the translator turned into one model policy, rule for rule. */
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
    rules: rules.map((rule) => ({
      origin: rule.origin,
      direction: rule.direction,
      model: [rule],
      empty: matchesNoPeer(draft, rule.peers),
      grants: rule.action === "allow",
    })),
    model: [policy],
  };
}
