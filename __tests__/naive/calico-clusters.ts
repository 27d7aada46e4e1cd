import fc from "fast-check";
import { calicoObject, calicoPolicy, hostEndpoint, networkSet, serviceAccount, tier } from "../support/calico.ts";
import { service } from "../support/objects.ts";
import * as kubernetes from "./clusters.ts";

const { CIDRS, NAMESPACE_LABELS, NAMESPACES, POD_LABELS, named, podLabels } = kubernetes;
const { constantFrom: among } = fc;
const some = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength });
const rarely = (arbitrary, times = 3) => fc.oneof({ weight: times, arbitrary: among(undefined) }, arbitrary);
const record = (fields) => fc.record(fields).map((value) => JSON.parse(JSON.stringify(value)));

/** One packet from each class that the rules tell apart. */
export const PACKETS = [
  ...[22, 53, 80, 81, 443].flatMap((port) =>
    ["TCP", "UDP"].flatMap((protocol) => [80, 5000].map((sourcePort) => ({ protocol, port, sourcePort }))),
  ),
  { protocol: "SCTP", port: 80, sourcePort: 443 },
  ...[0, 8].flatMap((type) => [0, 1].map((code) => ({ protocol: "ICMP", type, code }))),
  { protocol: "47" },
];

export function selectorsOver(choices) {
  const atom = among(...Object.entries(choices)).chain(([key, values]) =>
    among(...values).chain((value) =>
      among(
        `${key} == '${value}'`,
        `${key} == '${value}'`,
        `${key} != '${value}'`,
        `has(${key})`,
        `${key} in {'${value}', 'other'}`,
        `${key} not in {'${value}'}`,
        `${key} starts with '${value[0]}'`,
        `${key} ends with '${value.at(-1)}'`,
        `${key} contains '${value.slice(1, 2)}'`,
        "all()",
      ),
    ),
  );
  return fc.letrec((tie) => ({
    selector: fc.oneof(
      { maxDepth: 3 },
      { weight: 6, arbitrary: atom },
      tie("selector").map((inner) => `!${inner}`),
      tie("selector").map((inner) => `!(${inner})`),
      fc.tuple(tie("selector"), among("&&", "||"), tie("selector")).map((parts) => parts.join(" ")),
      fc.tuple(tie("selector"), among("&&", "||"), tie("selector")).map((parts) => `(${parts.join(" ")})`),
    ),
  })).selector;
}

const ACCOUNTS = ["default", "robot"];
const ROLES = ["admin", "guest"];
const selectors = fc.oneof(
  { weight: 3, arbitrary: selectorsOver(POD_LABELS) },
  selectorsOver({
    ...POD_LABELS,
    "projectcalico.org/namespace": NAMESPACES,
    "projectcalico.org/serviceaccount": ACCOUNTS,
    "projectcalico.org/orchestrator": ["k8s"],
    "pcns.team": NAMESPACE_LABELS.team,
    "pcsa.role": ROLES,
  }),
);
const namespaceSelectors = selectorsOver({ ...NAMESPACE_LABELS, "projectcalico.org/name": NAMESPACES });
const accountSelectors = selectorsOver({ role: ROLES, "projectcalico.org/name": ACCOUNTS });
const nets = some(among(...CIDRS, "0.0.0.0/1", "128.0.0.0/1"), 2, 1);

function sides(times, ports) {
  return record({
    selector: rarely(selectors, times),
    notSelector: rarely(selectors, 4 * times),
    namespaceSelector: rarely(fc.oneof(namespaceSelectors, namespaceSelectors, among("global()")), 2 * times),
    serviceAccounts: rarely(
      record({ names: rarely(among(["robot"], ACCOUNTS), 1), selector: accountSelectors }),
      6 * times,
    ),
    nets: rarely(nets, 4 * times),
    notNets: rarely(nets, 6 * times),
    ports,
    notPorts: rarely(ports, 2),
  });
}

function rules(direction) {
  const [peer, own] = direction === "ingress" ? ["source", "destination"] : ["destination", "source"];
  const portList = some(among(53, 80, "80:81", "443", "http"), 2, 1);
  const icmp = rarely(among({ type: 8 }, { type: 0 }, { type: 8, code: 0 }), 1);
  const rule = among(undefined, undefined, "TCP", "TCP", "UDP", "ICMP", 47).chain((protocol) => {
    const hasPorts = protocol === "TCP" || protocol === "UDP";
    const portsOf = (end) => (hasPorts ? rarely(portList, end === "source" ? 4 : 1) : among(undefined));
    return record({
      action: among("Allow", "Allow", "Allow", "Deny", "Deny", "Pass", "Log"),
      protocol: among(protocol),
      notProtocol: rarely(among("UDP", 47), 8),
      ipVersion: rarely(among(4, 6), 12),
      ...(protocol === "ICMP" && { icmp, notICMP: icmp }),
      [peer]: fc.oneof(
        { weight: 10, arbitrary: sides(1, portsOf(peer)) },
        among({ services: { name: "front", namespace: "a" } }),
      ),
      [own]: sides(4, portsOf(own)),
    });
  });
  return some(rule, 3);
}

const policyFields = {
  tier: rarely(among("early", "late"), 1),
  order: among(undefined, -1, 0, 999.5, 1000, 1001),
  selector: rarely(selectors, 1),
  serviceAccountSelector: rarely(accountSelectors, 8),
  types: rarely(fc.subarray(["Ingress", "Egress"]), 1),
  ingress: rules("ingress"),
  egress: rules("egress"),
};
const stages = rarely(
  among({ doNotTrack: true, applyOnForward: true }, { preDNAT: true, applyOnForward: true, types: ["Ingress"] }),
  6,
);

const policies = fc.oneof(
  fc
    .tuple(among(...NAMESPACES), record(policyFields), among("projectcalico.org/v3", "crd.projectcalico.org/v1"))
    .map(([home, spec, apiVersion]) => (name) => ({ ...calicoPolicy(`${home}/${name}`, spec), apiVersion })),
  fc.tuple(record({ ...policyFields, namespaceSelector: rarely(namespaceSelectors) }), stages).map(
    ([spec, stage]) =>
      (name) =>
        calicoPolicy(name, { ...spec, ...stage }),
  ),
);
const sets = fc.tuple(among("", "a/", "b/"), podLabels, nets).map(
  ([home, labels, list]) =>
    (name) =>
      networkSet(home + name, labels, list),
);
const hosts = fc
  .tuple(podLabels, among("10.1.9.9", "198.51.100.1"), some(among("p0", "p0", "projectcalico-default-allow"), 2))
  .map(
    ([labels, ip, profiles]) =>
      (name) =>
        hostEndpoint(name, labels, { expectedIPs: [ip], profiles }),
  );
const profiles = record({ labelsToApply: podLabels, ingress: rules("ingress"), egress: rules("egress") }).map(
  (spec) => (name) => calicoObject("Profile", name, spec),
);
const workloads = fc.tuple(kubernetes.workloads, among(...ACCOUNTS)).map(([make, account]) => (name) => {
  const object = make(name);
  // Calico knows a host-network pod by its node's address alone, which these clusters do not show.
  Object.assign(object.spec.template.spec, { serviceAccountName: account, hostNetwork: false });
  return object;
});

const tierNamed = (name, orders) =>
  fc.tuple(among(...orders), among(undefined, "Pass")).map((settings) => tier(name, ...settings));
const accountNamed = (name) =>
  among({}, ...ROLES.map((role) => ({ role }))).map((labels) => serviceAccount(name, labels));
const front = among(80, "http").map((targetPort) =>
  service("a/front", [{ protocol: "TCP", port: 8000, targetPort }], { app: "x" }),
);
const singletons = [
  tierNamed("early", [10, 5000, 2e6]),
  tierNamed("late", [5000, 2e7, undefined]),
  accountNamed("a/robot"),
  accountNamed("b/default"),
  front,
];

/** Calico objects of every kind. With `mixed`, Kubernetes and admin policies too. */
export function calicoClusters({ mixed = true, mostWorkloads = 4 } = {}) {
  const others = mixed ? [named("np", kubernetes.networkPolicies, 2), named("cp", kubernetes.clusterPolicies, 2)] : [];
  const lists = [named("w", workloads, mostWorkloads, 1), named("h", hosts, 1), named("p", profiles, 1)];
  return fc
    .tuple(kubernetes.namespaces, ...singletons, ...lists, named("s", sets, 2), named("o", policies, 4, 1), ...others)
    .map((parts) => structuredClone(parts.flat()));
}

/** Adds an object, or replaces the one of its kind and name. */
const replacements = fc
  .oneof(
    ...singletons,
    ...Object.entries({ o0: policies, o9: policies, s0: sets, h0: hosts, p0: profiles }).map(([name, makers]) =>
      makers.map((make) => make(name)),
    ),
  )
  .map((added) => (objects) => [...objects.filter(({ metadata }) => metadata.name !== added.metadata.name), added]);

const reorderings = fc.tuple(among("o0", "o1"), policyFields.order).map(
  ([name, order]) =>
    (objects) =>
      objects.map((object) =>
        object.metadata.name === name ? { ...object, spec: { ...object.spec, order } } : object,
      ),
);

/** A cluster, and the same after an edit that leaves its tiers and its Service declared. */
export function calicoChanges(options) {
  const isNeeded = ({ kind }) => kind === "Tier" || kind === "Service";
  return fc
    .tuple(calicoClusters(options), fc.oneof(replacements, reorderings, kubernetes.edits))
    .map(([base, edit]) => {
      const head = edit(base);
      return { base, head: head.filter(isNeeded).length < base.filter(isNeeded).length ? base : head };
    });
}
