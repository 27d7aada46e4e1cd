import type { Network } from "../../engine/network.ts";
import { NAMESPACE_NAME, SERVICE_ACCOUNT } from "../../policies/endpoint.ts";
import { inNamespace, namespaceOf, type PodSelector, podSelector } from "../../policies/pod-selector.ts";
import { isSatisfiable } from "../../sets/implication.ts";
import * as intervals from "../../sets/intervals.ts";
import { EVERYTHING } from "../../sets/selector.ts";
import { remember } from "../../support/collections.ts";
import { suggest } from "../../support/suggest.ts";
import { workloadsMatching } from "../naming.ts";
import { podAt } from "../pods.ts";

/** Labels by which operators and controllers mark the pods that they make, and that no manifest declares. */
const OF_OPERATORS = /managed-by$|^job-name$/;

/**
 * Returns a test for a selector that is evidently meant for declared workloads and matches none. Its namespace has
 * workloads, and they have every key that it asks for, or nearly. Any other may be for pods that are declared elsewhere.
 */
export function idleTest(network: Network): (selector: PodSelector) => boolean {
  const keys = new Map<string, Set<string>>();
  const keysIn = (namespace: string): Set<string> =>
    remember(keys, namespace, () => {
      const workloads = intervals.members(workloadsMatching(network, podSelector(inNamespace(namespace), EVERYTHING)));
      return new Set(workloads.flatMap((peer) => [...(podAt(network, peer)?.labels.keys() ?? [])]));
    });
  return (selector) => {
    if (!isSatisfiable(selector.pods) || !isSatisfiable(selector.namespaces)) return true;
    const namespace = namespaceOf(selector);
    const asked = selector.pods.terms.filter(({ negated }) => !negated).map(({ key }) => key);
    if (namespace === undefined || asked.length === 0 || workloadsMatching(network, selector).length > 0) return false;
    if (selector.namespaces.terms.some(({ key }) => key !== NAMESPACE_NAME)) return false;
    const used = keysIn(namespace);
    // The manifests seldom hold what a cluster's own namespaces run.
    if (/^(kube|openshift)-/.test(namespace) || asked.some((key) => OF_OPERATORS.test(key))) return false;
    return asked.every((key) => used.has(key) || (key !== SERVICE_ACCOUNT && suggest(key, used).length > 0));
  };
}
