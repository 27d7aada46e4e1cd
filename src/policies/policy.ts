import type { Manifest } from "../manifests/manifest.ts";
import type { Origin } from "../manifests/origin.ts";
import type { Traffic } from "../sets/traffic.ts";
import type { Match } from "./match.ts";

export const DIRECTIONS = ["ingress", "egress"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export function opposite(direction: Direction): Direction {
  return direction === "ingress" ? "egress" : "ingress";
}

/** `pass` abandons the rest of the tier. */
export type Action = "allow" | "deny" | "pass";

/** A connection must pass every layer. A layer tries its tiers by order, then name, and allows what none decides. */
export type Tier = {
  readonly layer: string;
  readonly name: string;
  readonly order: number;
  /** The traffic that isolation denies, if the layer does not see all of it. */
  readonly scope?: Traffic;
};

export type Rule = {
  readonly direction: Direction;
  readonly action: Action;
  /** Narrows the policy's subject for this rule. */
  readonly subject?: Match;
  readonly peers: Match;
  readonly traffic: Traffic;
  readonly name?: string | undefined;
  readonly origin: Origin;
  /** The parts of other objects that went into the rule. An edit to one of them can change it too. */
  readonly dependsOn?: readonly Origin[];
};

/** The one form that every dialect is translated to. */
export type Policy = {
  readonly manifest: Manifest;
  /** Absent for a policy of the whole cluster. */
  readonly namespace: string | undefined;
  readonly tier: Tier;
  /** Within a tier, policies are tried by order, then by `tieBreak`. */
  readonly order: number;
  readonly tieBreak: string;
  readonly subject: Match;
  /** In these directions, what no rule of the tier decides for the subject is denied. */
  readonly isolates: readonly Direction[];
  readonly rules: readonly Rule[];
  /** The other objects that went into its subject, its place in the order or its isolation. */
  readonly dependsOn?: readonly Origin[];
};

/** As in `NetworkPolicy shop/db`. */
export function describePolicy({ manifest, namespace }: Pick<Policy, "manifest" | "namespace">): string {
  return `${manifest.kind} ${namespace === undefined ? "" : `${namespace}/`}${manifest.name}`;
}

/** The same for a policy on both sides of a diff. */
export function policyId(policy: Policy): string {
  return `${policy.manifest.group} ${describePolicy(policy)}`;
}
