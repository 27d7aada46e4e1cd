import type { Peers } from "../../engine/roster.ts";
import { Field } from "../../manifests/field.ts";
import { NAMESPACE_NAME } from "../../policies/endpoint.ts";
import { readSelector } from "../../policies/kubernetes/fields.ts";
import { podsMatching } from "../../policies/match.ts";
import { inNamespace } from "../../policies/pod-selector.ts";
import type { Policy } from "../../policies/policy.ts";
import { covers } from "../../sets/intervals.ts";
import { EVERYTHING, type Selector, withLabels } from "../../sets/selector.ts";
import type { Draft, Warning } from "../conventions.ts";

export const DNS_LABELS = { "k8s-app": "kube-dns", "projectcalico.org/namespace": "kube-system" };
const DNS_PAIRS = [...Object.entries(DNS_LABELS), ["name", "kube-system"], [NAMESPACE_NAME, "kube-system"]];

function specOf({ manifest }: Policy): Field {
  return Field.of(manifest, []).get("spec");
}

function peersOf(policy: Policy): Field[] {
  return policy.isolates.flatMap((direction) =>
    specOf(policy)
      .get(direction)
      .items()
      .flatMap((rule) => rule.get(direction === "ingress" ? "from" : "to").items()),
  );
}

function podsIn(draft: Draft, namespaces: Selector, pods: Selector = EVERYTHING): Peers {
  return draft.pods(podsMatching(namespaces, pods));
}

function peerWarnings(peer: Field, home: Selector, draft: Draft): Warning[] {
  const [pods, namespaces] = [peer.get("podSelector"), peer.get("namespaceSelector")];
  const scope = podsIn(draft, namespaces.present ? readSelector(namespaces) : home);
  const warnings: Warning[] = [];
  const warn = (origin: Field, problem: string) => warnings.push({ origin, message: `${origin.label} ${problem}.` });
  if (namespaces.keys().length > 0) {
    if (scope.length === 0) warn(namespaces, "matches no namespace that has pods");
    else if (covers(scope, podsIn(draft, EVERYTHING))) warn(namespaces, "matches every pod, as {} would");
  }
  if (pods.keys().length > 0) {
    const selected = podsIn(draft, EVERYTHING, readSelector(pods));
    if (selected.length === 0) warn(pods, "matches no pod");
    else if (scope.length > 0 && covers(selected, scope))
      warn(pods, "matches every pod in its namespaces, as {} would");
  }
  return warnings;
}

/** The counted warnings of a NetworkPolicy, less those of its empty rules. */
export function selectorWarnings(policy: Policy, draft: Draft): Warning[] {
  const spec = specOf(policy);
  if (!spec.present) return [];
  const subject = spec.get("podSelector");
  const isImplicit = spec.get("policyTypes").items().length === 0;
  const selectsNothing = subject.keys().length > 0 && podsIn(draft, EVERYTHING, readSelector(subject)).length === 0;
  const home = inNamespace(policy.namespace ?? "");
  return [
    ...(isImplicit ? [{ origin: spec, message: "spec.policyTypes is not set, so it is inferred." }] : []),
    ...(selectsNothing ? [{ origin: subject, message: "spec.podSelector matches no pod." }] : []),
    ...peersOf(policy).flatMap((peer) => peerWarnings(peer, home, draft)),
  ];
}

/** Whether a selector comes up empty at one of the labels of the cluster's DNS pods or their namespace. */
export function looksForDns(policy: Policy, draft: Draft): boolean {
  const isUnmet = (selector: Field, podsWith: (labels: Selector) => Peers): boolean => {
    const pairs = [...selector.get("matchLabels").stringMap()];
    const last = pairs.findLastIndex(([key, value]) => DNS_PAIRS.some((pair) => pair[0] === key && pair[1] === value));
    return last >= 0 && podsWith(withLabels(pairs.slice(0, last + 1))).length === 0;
  };
  return [specOf(policy), ...peersOf(policy)].some(
    (holder) =>
      isUnmet(holder.get("podSelector"), (labels) => podsIn(draft, EVERYTHING, labels)) ||
      isUnmet(holder.get("namespaceSelector"), (labels) => podsIn(draft, labels)),
  );
}
