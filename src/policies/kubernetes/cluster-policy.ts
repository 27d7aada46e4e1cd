import type { Field } from "../../manifests/field.ts";
import { IPV4 } from "../../sets/addresses.ts";
import { DIRECTIONS, type Policy } from "../policy.ts";
import type { Reading } from "../reading.ts";
import type { Topology } from "../topology/topology.ts";
import { readSubject } from "./cluster-peers.ts";
import { type RuleSyntax, readClusterRules } from "./cluster-rules.ts";
import { readSpec, refused } from "./fields.ts";
import { ADMIN_TIER, BASELINE_TIER } from "./tiers.ts";

const GROUP = "policy.networking.k8s.io";

type ClusterKind = RuleSyntax & {
  readonly kind: string;
  readonly version: string;
  /** The fields of `spec` that `place` reads. */
  readonly keys: readonly string[];
  place(spec: Field, name: Field): Pick<Policy, "tier" | "order">;
};

function readPriority(spec: Field): number {
  const field = spec.get("priority");
  if (typeof field.value !== "number" || !Number.isInteger(field.value)) return field.integer(0, 1000);
  if (field.value < 0 || field.value > 1000) refused(field, `is ${field.value}`, "Use a priority from 0 to 1000");
  return field.value;
}

const KINDS: readonly ClusterKind[] = [
  {
    kind: "AdminNetworkPolicy",
    version: "v1alpha1",
    keys: ["priority"],
    actions: ["Allow", "Deny", "Pass"],
    portsKey: "ports",
    limit: 100,
    place: (spec) => ({ tier: ADMIN_TIER, order: readPriority(spec) }),
  },
  {
    kind: "BaselineAdminNetworkPolicy",
    version: "v1alpha1",
    keys: [],
    actions: ["Allow", "Deny"],
    portsKey: "ports",
    limit: 100,
    place: (_spec, name) => {
      if (name.value !== "default") refused(name, "is not default", "Name the one baseline policy default");
      return { tier: BASELINE_TIER, order: Infinity };
    },
  },
  {
    kind: "ClusterNetworkPolicy",
    version: "v1alpha2",
    keys: ["tier", "priority"],
    actions: ["Accept", "Deny", "Pass"],
    portsKey: "protocols",
    limit: 25,
    place: (spec) => ({
      tier: spec.get("tier").oneOf(["Admin", "Baseline"]) === "Admin" ? ADMIN_TIER : BASELINE_TIER,
      order: readPriority(spec),
    }),
  },
];

export function readClusterPolicies(topology: Topology, reading: Reading): Policy[] {
  const context = { topology, podRange: reading.settings.podRange ?? IPV4 };
  return KINDS.flatMap((kind) =>
    reading.each({ kind: kind.kind, groups: [GROUP], scope: "cluster" }, (root, { manifest, name }): Policy => {
      const spec = readSpec(root, `${GROUP}/${kind.version}`).only([...kind.keys, "subject", ...DIRECTIONS]);
      return {
        manifest,
        namespace: undefined,
        ...kind.place(spec, root.get("metadata").get("name")),
        tieBreak: `${name} ${kind.kind}`,
        subject: readSubject(spec.get("subject")),
        isolates: [],
        rules: DIRECTIONS.flatMap((direction) => readClusterRules(spec, direction, kind, context)),
      };
    }),
  );
}
