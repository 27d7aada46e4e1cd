import type { Manifest } from "../../manifests/manifest.ts";
import { anyOf } from "../../policies/match.ts";
import { DIRECTIONS, type Policy, type Rule } from "../../policies/policy.ts";
import { at, groupBy } from "../../support/collections.ts";
import { type Contribution, type Draft, LAYERS, type WrittenPolicy, type WrittenRule } from "../conventions.ts";
import { matchesNoPeer } from "../written.ts";

const POLICY_KIND = /(Network|Authorization)Policy$|^Sidecar$/;

function kindOf({ group, kind }: Manifest): string {
  if (group.endsWith("projectcalico.org")) return `Calico${kind}`;
  if (group.endsWith("istio.io")) return `Istio${kind}`;
  return kind === "NetworkPolicy" ? "K8sNetworkPolicy" : kind;
}

/** The item of the manifest's list of rules that a model rule comes from, or "" if it comes from none. */
function itemOf({ origin }: Rule, manifest: Manifest): string {
  const path = origin.document === manifest.document ? origin.path.slice(manifest.path.length) : [];
  return path.slice(0, path.findIndex((step) => typeof step === "number") + 1).join();
}

function writtenRule(model: readonly Rule[], draft: Draft): WrittenRule {
  const { origin, direction } = at(model, 0);
  const empty = model.every(({ peers }) => matchesNoPeer(draft, peers));
  return { origin, direction, model, empty, grants: model.every(({ action }) => action === "allow") };
}

function writtenPolicy(model: readonly Policy[], draft: Draft): WrittenPolicy {
  const { manifest, namespace, tier } = at(model, 0);
  const rules = model.flatMap((policy) => policy.rules);
  const affected = new Set([...model.flatMap(({ isolates }) => isolates), ...rules.map(({ direction }) => direction)]);
  const items = groupBy(rules, (rule) => itemOf(rule, manifest));
  items.delete("");
  return {
    manifest,
    kind: kindOf(manifest),
    namespace,
    name: manifest.name,
    layer: tier.layer === "network" ? "network" : "mesh",
    subject: anyOf(model.map(({ subject }) => subject)),
    directions: DIRECTIONS.filter((direction) => affected.has(direction)),
    rules: Array.from(items.values(), (item) => writtenRule(item, draft)),
    model,
  };
}

/** The policies with just the meaning that a review gives them, so that a scheme and a diff of one change agree. */
export function asReviewed(draft: Draft): Contribution {
  const parts = groupBy(draft.world.policies, ({ manifest }) => POLICY_KIND.test(manifest.kind));
  const byManifest = groupBy(parts.get(true) ?? [], ({ manifest }) => manifest);
  return {
    policies: Array.from(byManifest.values(), (model) => writtenPolicy(model, draft)),
    warnings: [],
    background: Object.fromEntries(LAYERS.map((layer) => [layer, parts.get(false) ?? []])),
  };
}
