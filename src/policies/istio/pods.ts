import { EVERYTHING, isPlain, plainValue, type Selector, selector, term } from "../../sets/selector.ts";
import { NAMESPACE_NAME } from "../endpoint.ts";
import { type Match, NO_ONE, podsMatching } from "../match.ts";
import { inNamespace } from "../pod-selector.ts";

/** With no namespace, the pods of every namespace. */
export function podsIn(namespace: string | undefined, pods: Selector = EVERYTHING): Match {
  return podsMatching(namespace === undefined ? EVERYTHING : inNamespace(namespace), pods);
}

export function podsInAny(namespaces: Iterable<string>): Match {
  const names = [...namespaces];
  return names.length === 0 ? NO_ONE : podsMatching(selector([term(NAMESPACE_NAME, "in", names)]), EVERYTHING);
}

/** Whether one pod could match both selectors. Istio's and those of Services have only plain labels. */
export function couldMeet(a: Selector, b: Selector): boolean {
  return a.terms.every((own) => !isPlain(own) || (plainValue(b, own.key) ?? own.values[0]) === own.values[0]);
}
