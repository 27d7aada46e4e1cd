import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  EVERYTHING,
  both,
  describeSelector,
  holds,
  isPlain,
  plainValue,
  withLabels
} from "./chunk-LFUZRV4W.js";

// src/policies/endpoint.ts
var NAMESPACE_NAME = "kubernetes.io/metadata.name";
var SERVICE_ACCOUNT = "@serviceAccount";
var NODE_NAME = "@node";
var NO_LABELS = /* @__PURE__ */ new Map();
function bareEndpoint(name, role, facts = {}) {
  return {
    name,
    role,
    namespace: void 0,
    labels: NO_LABELS,
    namespaceLabels: NO_LABELS,
    ports: [],
    addresses: [],
    ...facts
  };
}
var DOMAIN_SUFFIX = "[Domain]";
function domainEndpoint(pattern) {
  return bareEndpoint(pattern + DOMAIN_SUFFIX, "domain");
}

// src/sets/implication.ts
var OTHER = "\u{10FFFF}";
function sampleValues(terms) {
  const valuesFor = (test) => terms.flatMap((t) => t.test === test ? t.values : []);
  const required = terms.flatMap((t) => t.test === "contains" && !t.negated ? t.values : []);
  const middles = [required, ...required.map((left) => required.filter((part) => part !== left))].concat(valuesFor("contains").map((extra) => [...required, extra])).map((parts) => ["", ...parts, ""].join(OTHER));
  const patterned = ["", ...valuesFor("startsWith")].flatMap(
    (start) => ["", ...valuesFor("endsWith")].flatMap((end) => middles.map((middle) => start + middle + end))
  );
  return [void 0, ...patterned, ...valuesFor("in")];
}
function possibleValues(known, key, asked = []) {
  const terms = known.terms.filter((term) => term.key === key);
  const listed = terms.find((term) => term.test === "in" && !term.negated)?.values;
  return (listed ?? sampleValues([...terms, ...asked])).filter((value) => terms.every((term) => holds(term, value)));
}
function impliesTerm(known, asked) {
  const first = known.terms.find((term) => term.key === asked.key);
  if (!first) return false;
  if (isPlain(first)) return holds(asked, first.values[0]);
  return possibleValues(known, asked.key, [asked]).every((value) => holds(asked, value));
}
function satisfies(facts, { terms }) {
  for (const term of terms) {
    if (!("terms" in facts ? impliesTerm(facts, term) : holds(term, facts.get(term.key)))) return false;
  }
  return true;
}
function example(known) {
  const labels = /* @__PURE__ */ new Map();
  for (const { key } of known.terms) {
    const values = possibleValues(known, key);
    if (values.length === 0) return void 0;
    if (values[0] !== void 0) labels.set(key, values[0]);
  }
  return labels;
}
function isSatisfiable(known) {
  return known.terms.length === 1 && known.terms.every(isPlain) || example(known) !== void 0;
}

// src/policies/pod-selector.ts
function podSelector(namespaces, pods) {
  return { namespaces, pods, id: `${namespaces.id}/${pods.id}` };
}
var ENTIRE_CLUSTER = podSelector(EVERYTHING, EVERYTHING);
function inNamespace(name) {
  return withLabels([[NAMESPACE_NAME, name]]);
}
function namespaceOf({ namespaces }) {
  return plainValue(namespaces, NAMESPACE_NAME);
}
function intersectSelectors(a, b) {
  const namespaces = both(a.namespaces, b.namespaces);
  if (!isSatisfiable(namespaces)) return void 0;
  const pods = both(a.pods, b.pods);
  return isSatisfiable(pods) ? podSelector(namespaces, pods) : void 0;
}
function selectorImplies(narrow, wide) {
  return satisfies(narrow.namespaces, wide.namespaces) && satisfies(narrow.pods, wide.pods);
}
function describePods(selector) {
  const name = selector.namespaces.terms.length === 1 ? namespaceOf(selector) : void 0;
  const namespaces = name ?? `{${describeSelector(selector.namespaces) || "any namespace"}}`;
  return `${namespaces}/{${describeSelector(selector.pods) || "any pod"}}`;
}

export {
  impliesTerm,
  satisfies,
  example,
  isSatisfiable,
  NAMESPACE_NAME,
  SERVICE_ACCOUNT,
  NODE_NAME,
  NO_LABELS,
  bareEndpoint,
  DOMAIN_SUFFIX,
  domainEndpoint,
  podSelector,
  ENTIRE_CLUSTER,
  inNamespace,
  namespaceOf,
  intersectSelectors,
  selectorImplies,
  describePods
};
