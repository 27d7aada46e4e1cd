import { isSatisfiable, satisfies } from "../sets/implication.ts";
import { both, describeSelector, EVERYTHING, plainValue, type Selector, withLabels } from "../sets/selector.ts";
import { NAMESPACE_NAME } from "./endpoint.ts";

/** The pods that match `pods` in the namespaces that match `namespaces`. */
export type PodSelector = { readonly namespaces: Selector; readonly pods: Selector; readonly id: string };

export function podSelector(namespaces: Selector, pods: Selector): PodSelector {
  return { namespaces, pods, id: `${namespaces.id}/${pods.id}` };
}

export const ENTIRE_CLUSTER: PodSelector = podSelector(EVERYTHING, EVERYTHING);

export function inNamespace(name: string): Selector {
  return withLabels([[NAMESPACE_NAME, name]]);
}

/** The one namespace that the selector names, if it does. */
export function namespaceOf({ namespaces }: PodSelector): string | undefined {
  return plainValue(namespaces, NAMESPACE_NAME);
}

/** The pods that match both, or nothing if no pod could. */
export function intersectSelectors(a: PodSelector, b: PodSelector): PodSelector | undefined {
  const namespaces = both(a.namespaces, b.namespaces);
  if (!isSatisfiable(namespaces)) return undefined;
  const pods = both(a.pods, b.pods);
  return isSatisfiable(pods) ? podSelector(namespaces, pods) : undefined;
}

/** Whether every pod that matches `narrow` matches `wide`. */
export function selectorImplies(narrow: PodSelector, wide: PodSelector): boolean {
  return satisfies(narrow.namespaces, wide.namespaces) && satisfies(narrow.pods, wide.pods);
}

/** As in `shop/{app=db}` or `{team=x}/{any pod}`. */
export function describePods(selector: PodSelector): string {
  const name = selector.namespaces.terms.length === 1 ? namespaceOf(selector) : undefined;
  const namespaces = name ?? `{${describeSelector(selector.namespaces) || "any namespace"}}`;
  return `${namespaces}/{${describeSelector(selector.pods) || "any pod"}}`;
}
