import { NAMESPACE_NAME, SERVICE_ACCOUNT } from "../../policies/endpoint.ts";
import { namespaceOf, type PodSelector } from "../../policies/pod-selector.ts";
import { describeSelector, plainValue, type Selector } from "../../sets/selector.ts";
import { at, groupBy } from "../../support/collections.ts";
import { codes, firstOf, type Line } from "../document.ts";

const MOST_NAMES = 4;

/** The namespace, if the selector says nothing but its name. */
function onlyName(selector: PodSelector): string | undefined {
  return selector.namespaces.terms.length === 1 ? namespaceOf(selector) : undefined;
}

function onlyServiceAccount(pods: Selector): string | undefined {
  return pods.terms.length === 1 ? plainValue(pods, SERVICE_ACCOUNT) : undefined;
}

function alternatives(texts: readonly string[]): Line {
  return firstOf(codes(texts), MOST_NAMES, texts.length <= MOST_NAMES ? " or " : ", ");
}

function namespaceWords(namespaces: Selector): Line {
  const [first, ...others] = namespaces.terms;
  if (!first) return ["any namespace"];
  if (others.length > 0 || first.key !== NAMESPACE_NAME || first.test !== "in" || first.values.length === 0)
    return ["namespaces with ", { code: describeSelector(namespaces) }];
  return [...(first.negated ? ["any namespace but "] : []), ...alternatives(first.values)];
}

/** Selectors with the same key can share one phrase. */
function phraseKey(selector: PodSelector): string {
  if (selector.pods.terms.length === 0) return onlyName(selector) === undefined ? selector.id : "whole namespaces";
  return `${onlyServiceAccount(selector.pods) === undefined ? "labels" : "accounts"} ${selector.namespaces.id}`;
}

function phrase(group: readonly PodSelector[], pod: string): Line {
  const { namespaces, pods } = at(group, 0);
  if (pods.terms.length === 0) {
    if (namespaces.terms.length === 0) return [`any ${pod} in the cluster`];
    const names = group.flatMap((selector) => onlyName(selector) ?? []);
    return [`any ${pod} in `, ...(names.length > 0 ? alternatives(names) : namespaceWords(namespaces))];
  }
  const where = [" in ", ...namespaceWords(namespaces)];
  const accounts = group.flatMap((selector) => onlyServiceAccount(selector.pods) ?? []);
  if (accounts.length > 0) return [`${pod}s`, ...where, " that run as ", ...alternatives(accounts)];
  return [`${pod}s with `, ...alternatives(group.map((selector) => describeSelector(selector.pods))), ...where];
}

/** As in "any pod in `shop` or `bank`" and "pods with `app=db` in any namespace". `pod` is what to call one. */
export function selectorPhrases(selectors: readonly PodSelector[], pod = "pod"): Line[] {
  return [...groupBy(selectors, phraseKey).values()].map((group) => phrase(group, pod));
}
