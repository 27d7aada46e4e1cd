import type { Manifest } from "../../manifests/manifest.ts";
import { type Context, contextOf } from "../../policies/calico/context.ts";
import { hostDefaults } from "../../policies/calico/hosts.ts";
import { translatePolicy } from "../../policies/calico/policies.ts";
import { GROUPS } from "../../policies/calico/read/fields.ts";
import { inventoryOf } from "../../policies/calico/read/inventory.ts";
import type { NetworkSet } from "../../policies/calico/read/objects.ts";
import type { PolicySpec } from "../../policies/calico/read/policy.ts";
import { Selections } from "../../policies/calico/selection.ts";
import { customTiers, FAILSAFE_TIER, placerFor } from "../../policies/calico/tiers.ts";
import { bareEndpoint, type Endpoint } from "../../policies/endpoint.ts";
import { describePolicy, type Policy } from "../../policies/policy.ts";
import { Reading } from "../../policies/reading.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import { impliedNamespace } from "../../policies/topology/topology.ts";
import { sortBy } from "../../support/collections.ts";
import type { Conventions, WrittenPolicy } from "../conventions.ts";
import { schemeAddressing } from "./addresses.ts";
import { conflictAmong } from "./conflict.ts";
import { emptyEnds } from "./emptiness.ts";
import { Population } from "./population.ts";
import { validateCalicoPolicy, withSelectorsRepaired } from "./validation.ts";
import { warningsOf } from "./warnings.ts";

const KINDS = ["CalicoNetworkPolicy", "CalicoGlobalNetworkPolicy"];
const ENDPOINT_KINDS = ["WorkloadEndpoint", "HostEndpoint", "NetworkSet", "GlobalNetworkSet"];
const VALIDATED_KINDS = ["NetworkPolicy", "GlobalNetworkPolicy", "Profile"];

function isCalico({ group }: Manifest): boolean {
  return GROUPS.includes(group);
}

function written(spec: PolicySpec, policy: Policy, population: Population): WrittenPolicy {
  const { manifest, namespace, directions } = spec;
  return {
    manifest,
    kind: `Calico${manifest.kind}`,
    namespace,
    name: manifest.name,
    layer: "network",
    subject: policy.subject,
    directions,
    rules: spec.rules.map((rule) => ({
      origin: rule.field,
      direction: rule.direction,
      model: policy.rules.filter(({ origin }) => origin === rule.field),
      empty: emptyEnds(spec, rule, population).length > 0,
      grants: rule.action === "allow" || rule.action === "pass",
    })),
    model: [policy],
  };
}

function bystanderOf({ manifest, namespace, labels }: NetworkSet, { topology }: Context): Endpoint {
  const name = `${manifest.name}[${manifest.kind}]`;
  if (namespace === undefined) return bareEndpoint(name, "host", { labels });
  const { labels: namespaceLabels } = topology.namespaces.get(namespace) ?? impliedNamespace(namespace);
  return { ...bareEndpoint(`${namespace}/${name}`, "pod", { labels }), namespace, namespaceLabels };
}

function asOrdinary(pod: Pod): Pod {
  return pod.role === "host-network" ? { ...pod, role: "pod" } : pod;
}

export const calicoConventions: Conventions = {
  kinds: KINDS,

  classify(manifest) {
    if (!isCalico(manifest)) return undefined;
    if (ENDPOINT_KINDS.includes(manifest.kind)) return "endpoint";
    return VALIDATED_KINDS.includes(manifest.kind) || manifest.kind === "Tier" ? "policy" : undefined;
  },

  validate(root, manifest) {
    if (VALIDATED_KINDS.includes(manifest.kind)) validateCalicoPolicy(root, manifest);
  },

  prepare: (manifests) =>
    manifests.map((manifest) => (isCalico(manifest) ? withSelectorsRepaired(manifest) : manifest)),

  /** Scheme files count host-network pods among the endpoints that Calico selects. */
  adjust(world) {
    if (!world.policies.some(({ manifest }) => isCalico(manifest))) return world;
    return { ...world, workloads: world.workloads.map(({ name, pods }) => ({ name, pods: pods.map(asOrdinary) })) };
  },

  read(draft) {
    const { world, manifests } = draft;
    if (!manifests.some(isCalico)) return { policies: [], warnings: [] };
    const inventory = inventoryOf(new Reading(manifests, world.settings));
    const context = contextOf(world, inventory, schemeAddressing(new Selections(world, inventory)), []);
    const population = new Population(draft, context);
    const place = placerFor(customTiers(inventory.tiers, []), []);
    const positions = new Map(manifests.map((manifest, index) => [manifest, String(index).padStart(9, "0")]));
    const positionOf = ({ manifest }: PolicySpec): string => positions.get(manifest) ?? "";
    const results = sortBy(inventory.policies, positionOf).map((spec) => {
      const model = { ...translatePolicy(spec, place(spec), context), tieBreak: positionOf(spec) };
      const policy = written(spec, model, population);
      const warnings = warningsOf(spec, population).map((each) => ({
        ...each,
        message: `${describePolicy(policy)}: ${each.message}`,
      }));
      return { policy, warnings };
    });
    return {
      policies: results.map(({ policy }) => policy),
      warnings: results.flatMap(({ warnings }) => warnings),
      background: { network: hostDefaults(context).filter(({ tier }) => tier !== FAILSAFE_TIER) },
      bystanders: inventory.sets.map((set) => bystanderOf(set, context)),
    };
  },

  conflict: (policies, draft) =>
    conflictAmong(
      policies.filter(({ kind }) => KINDS.includes(kind)),
      draft,
    ),
};
