import fc from "fast-check";
import {
  adminPolicy,
  baselinePolicy,
  clusterPolicy,
  deployment,
  namespace,
  networkPolicy,
} from "../support/objects.ts";

// Generators draw from a few labels, ports and ranges, so that rules collide often.

/** `PROPERTY_RUNS=20` makes every property run twenty times as long, and `PROPERTY_SEED` picks other cases. */
export function runs(count) {
  return { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: count * Number(process.env.PROPERTY_RUNS ?? 1) };
}

export const NAMESPACES = ["a", "b", "c"];
export const POD_LABELS = { app: ["x", "y"], tier: ["web", "db"] };
export const NAMESPACE_LABELS = { team: ["red", "blue"], env: ["prod"] };
export const CIDRS = ["0.0.0.0/0", "10.0.0.0/8", "10.1.0.0/16", "192.0.2.0/24"];
/** One address from each class that the CIDRs tell apart. */
export const OUTSIDE = ["8.8.8.8", "10.0.0.1", "10.1.0.1", "192.0.2.1"].map((ip) => ({ ip }));
/** One port from each class that the rules tell apart. */
export const PORTS = [53, 80, 81, 82, 443, 9999].flatMap((port) =>
  ["TCP", "UDP", "SCTP"].map((protocol) => ({ protocol, port })),
);

const { constantFrom: among } = fc;
const some = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength });
const partial = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });

function labelsFrom(choices) {
  return partial(Object.fromEntries(Object.entries(choices).map(([key, values]) => [key, among(...values)])));
}

function selectorFrom(choices) {
  const expression = among(...Object.entries(choices)).chain(([key, values]) =>
    fc.oneof(
      fc.record({ key: among(key), operator: among("In", "NotIn"), values: fc.subarray(values, { minLength: 1 }) }),
      fc.record({ key: among(key), operator: among("Exists", "DoesNotExist") }),
    ),
  );
  const label = among(...Object.entries(choices).flatMap(([key, values]) => values.map((value) => ({ [key]: value }))));
  return fc.oneof(
    { weight: 2, arbitrary: among({}) },
    { weight: 4, arbitrary: label.map((matchLabels) => ({ matchLabels })) },
    { weight: 2, arbitrary: some(expression, 2, 1).map((matchExpressions) => ({ matchExpressions })) },
  );
}

export const podSelectors = selectorFrom(POD_LABELS);
export const namespaceSelectors = selectorFrom({ ...NAMESPACE_LABELS, "kubernetes.io/metadata.name": ["a", "b"] });
export const namespaceLabels = labelsFrom(NAMESPACE_LABELS);
export const podLabels = labelsFrom(POD_LABELS);

const protocols = among("TCP", "UDP");
const containerPorts = fc.oneof(
  among(undefined),
  fc.record({ name: among("http"), containerPort: among(80, 443), protocol: protocols }).map((port) => [port]),
);

/** Each generator of objects gives a function of the object's name. */
export const workloads = fc
  .tuple(among(...NAMESPACES), podLabels, containerPorts, among(false, false, false, false, true))
  .map(
    ([home, labels, ports, hostNetwork]) =>
      (name) =>
        deployment(`${home}/${name}`, { labels, ports, hostNetwork }),
  );

const peers = fc.oneof(
  fc.record({ podSelector: podSelectors }),
  fc.record({ namespaceSelector: namespaceSelectors }),
  fc.record({ namespaceSelector: namespaceSelectors, podSelector: podSelectors }),
  among(...CIDRS.map((cidr) => ({ ipBlock: { cidr } })), { ipBlock: { cidr: "10.0.0.0/8", except: ["10.1.0.0/16"] } }),
);
const ports = fc.oneof(
  partial({ protocol: protocols, port: among(53, 80, 443, "http") }),
  fc.record({ protocol: protocols, port: among(80, 81), endPort: among(81, 82) }),
);
const rules = (side) => some(partial({ [side]: some(peers, 2), ports: some(ports, 2) }), 2);

export const networkPolicies = fc
  .tuple(
    among(...NAMESPACES),
    podSelectors,
    partial({ policyTypes: fc.subarray(["Ingress", "Egress"]), ingress: rules("from"), egress: rules("to") }),
  )
  .map(
    ([home, podSelector, spec]) =>
      (name) =>
        networkPolicy(`${home}/${name}`, { podSelector, ...spec }),
  );

const subjects = fc.oneof(
  fc.record({ namespaces: namespaceSelectors }),
  fc.record({ pods: fc.record({ namespaceSelector: namespaceSelectors, podSelector: podSelectors }) }),
);
const oldPorts = fc.oneof(
  fc.record({ portNumber: fc.record({ protocol: protocols, port: among(53, 80) }) }),
  among({ portRange: { start: 80, end: 82 } }, { namedPort: "http" }),
);
const newPorts = among(
  { tcp: { destinationPort: { number: 80 } } },
  { udp: { destinationPort: { range: { start: 80, end: 81 } } } },
  { destinationNamedPort: "http" },
);

function clusterSpecs(actions, portsKey, port) {
  const egressPeers = fc.oneof(subjects, subjects, among(...CIDRS.map((cidr) => ({ networks: [cidr] }))));
  const rulesOf = (side, peer) =>
    some(
      fc.record(
        { action: among(...actions), [side]: some(peer, 2, 1), [portsKey]: some(port, 2, 1) },
        { requiredKeys: ["action", side] },
      ),
      3,
    );
  return fc.record({ subject: subjects, ingress: rulesOf("from", subjects), egress: rulesOf("to", egressPeers) });
}

const priorities = fc.integer({ min: 0, max: 3 });
export const clusterPolicies = fc.oneof(
  fc
    .tuple(priorities, clusterSpecs(["Allow", "Deny", "Pass"], "ports", oldPorts))
    .map((args) => (name) => adminPolicy(name, ...args)),
  fc
    .tuple(among("Admin", "Baseline"), priorities, clusterSpecs(["Accept", "Deny", "Pass"], "protocols", newPorts))
    .map((args) => (name) => clusterPolicy(name, ...args)),
);
const baselines = clusterSpecs(["Allow", "Deny"], "ports", oldPorts).map((spec) => () => baselinePolicy(spec));

/** Up to `most` objects, named PREFIX0, PREFIX1 and so on. */
export function named(prefix, makers, most, least = 0) {
  return some(makers, most, least).map((list) => list.map((make, index) => make(`${prefix}${index}`)));
}

/** The namespace `c` is only ever implied. */
export const namespaces = fc
  .tuple(namespaceLabels, namespaceLabels)
  .map(([a, b]) => [namespace("a", a), namespace("b", b)]);

export function clusters({ mostWorkloads = 5 } = {}) {
  const policies = [named("np", networkPolicies, 4), named("cluster", clusterPolicies, 2), named("", baselines, 1)];
  return fc
    .tuple(namespaces, named("w", workloads, mostWorkloads), ...policies)
    .map((lists) => structuredClone(lists.flat()));
}

/** Small edits of every kind, each a function from a list of objects to another. */
export const edits = fc.oneof(
  fc
    .oneof(workloads, networkPolicies, clusterPolicies)
    .map((make) => (objects) => [...objects, make(`new${objects.length}`)]),
  editOf(
    () => true,
    among(0),
    () => [],
  ),
  editOf(
    (o) => o.kind === "Namespace",
    namespaceLabels,
    (o, labels) => [namespace(o.metadata.name, labels)],
  ),
  editOf(
    (o) => o.kind === "Deployment",
    podLabels,
    (o, labels) => [changed(o, ({ spec }) => Object.assign(spec.template.metadata, { labels }))],
  ),
  editOf(
    (o) => o.kind === "Deployment",
    containerPorts,
    (o, ports) => [changed(o, ({ spec }) => Object.assign(spec.template.spec.containers[0], { ports }))],
  ),
  editOf(
    (o) => o.kind === "NetworkPolicy",
    podSelectors,
    (o, podSelector) => [{ ...o, spec: { ...o.spec, podSelector } }],
  ),
  editOf(
    (o) => o.spec?.priority >= 0,
    priorities,
    (o, priority) => [{ ...o, spec: { ...o.spec, priority } }],
  ),
  editOf(
    (o) => o.spec?.ingress || o.spec?.egress,
    among("ingress", "egress"),
    (o, key) => [changed(o, ({ spec }) => spec[key]?.reverse())],
  ),
  editOf(
    (o) => o.spec?.ingress || o.spec?.egress,
    among("ingress", "egress"),
    (o, key) => [changed(o, ({ spec }) => spec[key]?.pop())],
  ),
);

function changed(object, change) {
  const copy = structuredClone(object);
  change(copy);
  return copy;
}

function editOf(isTarget, values, replace) {
  return fc.tuple(fc.nat(20), values).map(([pick, value]) => (objects) => {
    const targets = objects.filter(isTarget);
    return objects.flatMap((object) => (object === targets[pick % targets.length] ? replace(object, value) : [object]));
  });
}

/** A cluster, and the same after one or two edits. */
export function changes(options) {
  return fc
    .tuple(clusters(options), some(edits, 2, 1))
    .map(([base, list]) => ({ base, head: list.reduce((soFar, edit) => edit(soFar), base) }));
}

/** Every set of labels that the choices allow. */
export function everyLabelling(choices) {
  return Object.entries(choices).reduce(
    (sets, [key, values]) => sets.flatMap((set) => [set, ...values.map((value) => ({ ...set, [key]: value }))]),
    [{}],
  );
}
