import type { Field } from "../../manifests/field.ts";
import { EVERYTHING, type Selector, selector, term, withLabels } from "../../sets/selector.ts";
import { uniqueBy } from "../../support/collections.ts";
import { NAMESPACE_NAME } from "../endpoint.ts";
import type { Topology } from "../topology/topology.ts";
import { chosenKey, readSelector } from "./fields.ts";

/** For subjects in the namespaces `home`, the peers are in any of the namespaces `peers`. */
type NamespacePairing = { readonly home: Selector; readonly peers: readonly Selector[] };

const OLD_KEYS = ["namespaceSelector", "sameLabels", "notSameLabels", "related"] as const;

/** Stands for the values of namespaces that do not exist yet, so that such a rule still has exposure. */
const FUTURE_VALUE = "<same>";

function relativeTo(keys: readonly string[], same: boolean, topology: Topology): NamespacePairing[] {
  if (keys.length === 0) return [];
  const tuples = [...topology.namespaces.values()].map(({ labels }) => keys.map((key) => labels.get(key)));
  const complete = tuples.filter((values) => !values.includes(undefined));
  const present = keys.map((key) => term(key, "exists"));
  const pairings = uniqueBy([...complete, keys.map(() => FUTURE_VALUE)], JSON.stringify).map((values) => {
    const home = withLabels(keys.map((key, index) => [key, values[index] ?? ""]));
    return { home, peers: same ? [home] : home.terms.map((own) => selector([...present, { ...own, negated: true }])) };
  });
  const lacking = keys.map((key) => ({ home: selector([term(key, "exists", [], true)]), peers: [selector(present)] }));
  return same ? pairings : [...pairings, ...lacking];
}

/** Reads the namespace part of a peer, in today's spelling or in those of early v1alpha1. */
export function readPeerNamespaces(field: Field, topology: Topology): NamespacePairing[] {
  const key = chosenKey(field, OLD_KEYS);
  if (!key) return [{ home: EVERYTHING, peers: [readSelector(field)] }];
  const old = field.only(OLD_KEYS).get(key);
  old.warn(
    "old-spelling",
    "is from an early release, and a current CRD refuses or drops it",
    "Use a plain label selector",
  );
  if (key === "namespaceSelector") return [{ home: EVERYTHING, peers: [readSelector(old)] }];
  if (key === "related") return relativeTo([NAMESPACE_NAME], old.oneOf(["Self", "NotSelf"]) === "Self", topology);
  return relativeTo(old.strings(), key === "sameLabels", topology);
}
