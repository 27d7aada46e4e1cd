import fc from "fast-check";
import { condition, HOST, HTTP, METHOD, PATH, PORT, PROTOCOL } from "../../src/sets/dimensions.ts";
import { valueAt } from "../../src/sets/steps.ts";
import { lookUp } from "../../src/sets/text-table.ts";
import { ALL } from "../../src/sets/traffic.ts";
import { AMBIENT, authentication, authorization, INJECTED, sidecar } from "../support/istio.ts";
import { deployment, namespace, service } from "../support/objects.ts";
import { CIDRS, NAMESPACES, named, podLabels } from "./clusters.ts";

const { constantFrom: among } = fc;
const some = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength });
const partial = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });

const HTTP_REQUESTS = ["GET", "POST", "BREW"].flatMap((method) =>
  [
    ["a.example.com", "/api"],
    ["a.example.com", "/api/v1/info"],
    ["b.example.com", "/api/v1"],
    ["b.example.com", "/info"],
    ["other", "/api/info"],
    ["other", "/"],
  ].map(([host, path]) => ({ method, host, path })),
);

export const SOURCE_PORT = 40000;

export const REQUESTS = [
  { protocol: "UDP", port: 53 },
  { protocol: "UDP", port: 80 },
  ...[80, 443, 9999].flatMap((port) => [
    ...[undefined, ...HTTP_REQUESTS].map((http) => ({ protocol: "TCP", port, http, approved: true })),
    ...[undefined, HTTP_REQUESTS[0]].map((http) => ({ protocol: "TCP", port, http, approved: false })),
  ]),
];

/** Walks the engine's traffic down to the answer for one request. */
export function carriesRequest(traffic, { protocol, port, http, approved }) {
  const values = new Map([
    [PROTOCOL, protocol === "TCP" ? 6 : 17],
    [PORT, port],
    [HTTP, http ? 1 : 0],
    [METHOD, http?.method],
    [HOST, http?.host],
    [PATH, http?.path],
    [condition("provider gate approves"), approved ? 1 : 0],
  ]);
  let node = traffic;
  while (node && node.kind !== "leaf") {
    const value = values.get(node.dimension) ?? SOURCE_PORT;
    node = node.kind === "text" ? lookUp(node.table, value) : valueAt(node.steps, value);
  }
  return node === ALL;
}

/** One or two of the fields, each as written or negated. */
function fields(choices) {
  const one = among(...Object.entries(choices)).chain(([name, values]) =>
    fc.tuple(among(name, name, `not${name[0].toUpperCase()}${name.slice(1)}`), some(among(...values), 2)),
  );
  return some(one, 2, 1).map(Object.fromEntries);
}

const principals = [
  "*",
  "cluster.local/ns/a/sa/red",
  "cluster.local/ns/b/*",
  "*/sa/default",
  "*a/sa/red",
  "cluster.local/ns/a/sa/d*",
];
const sources = fields({ principals, namespaces: ["a", "b", "*", "c*"], serviceAccounts: ["a/red"], ipBlocks: CIDRS });
const operations = fields({
  ports: ["80", "443"],
  methods: ["GET", "POST", "*", "P*"],
  hosts: ["A.example.com", "*.example.com", "b.*"],
  paths: ["/api", "/api/*", "/api*", "*/info", "/*"],
});
const conditions = among(
  ["source.namespace", ["a", "b"]],
  ["source.principal", principals],
  ["destination.port", ["80"]],
).chain(([key, values]) =>
  fc
    .tuple(among("values", "notValues"), some(among(...values), 2, 1))
    .map(([list, chosen]) => ({ key, [list]: chosen })),
);
const rules = partial({
  from: some(fc.record({ source: sources }), 2, 1),
  to: some(fc.record({ operation: operations }), 2, 1),
  when: some(conditions, 1),
});
const labels = among({ app: "x" }, { app: "y" }, { tier: "db" });
const actions = among(
  {},
  {},
  {},
  { action: "DENY" },
  { action: "DENY" },
  { action: "AUDIT" },
  { action: "CUSTOM", provider: { name: "gate" } },
);

/** A policy for the whole mesh, for a namespace, or for some pods of one. */
const scopes = (key, inner) =>
  fc.oneof(
    among(["istio-system", {}], ["a", {}], ["b", {}]),
    fc.tuple(
      among("a", "b"),
      labels.map((own) => ({ [key]: { [inner]: own } })),
    ),
  );

const authorizations = fc
  .tuple(
    among("a", "a", "b", "istio-system"),
    partial({ selector: fc.record({ matchLabels: labels }) }),
    actions,
    some(rules, 2),
  )
  .map(
    ([home, selector, action, list]) =>
      (name) =>
        authorization(`${home}/${name}`, { ...selector, ...action, rules: list }),
  );

const modes = fc.record({ mode: among("STRICT", "STRICT", "PERMISSIVE", "DISABLE", "UNSET") });
const authentications = fc.tuple(scopes("selector", "matchLabels"), modes, partial({ 80: modes })).map(
  ([[home, scope], mtls, portLevelMtls]) =>
    (name) =>
      authentication(`${home}/${name}`, { ...scope, mtls, portLevelMtls }),
);

const hosts = among("./*", "*/*", "a/*", "b/*", "~/*", "*/one.a.svc.cluster.local", "./two.b.svc.cluster.local");
const listeners = fc
  .tuple(some(hosts, 2, 1), among({}, {}, {}, { port: { number: 8000 } }))
  .map(([list, port]) => ({ hosts: list, ...port }));
const sidecars = fc
  .tuple(
    scopes("workloadSelector", "labels"),
    partial({
      egress: some(listeners, 2, 1),
      outboundTrafficPolicy: fc.record({ mode: among("ALLOW_ANY", "REGISTRY_ONLY") }),
    }),
  )
  .map(
    ([[home, scope], spec]) =>
      (name) =>
        sidecar(`${home}/${name}`, { ...scope, ...spec }),
  );

export const meshPolicies = fc.oneof(authorizations, authorizations, authentications, sidecars);
export const meshModes = among("labelled", "labelled", "sidecar", "sidecar", "ambient");

const enrolments = among(INJECTED, INJECTED, INJECTED, AMBIENT, {}, { "istio-injection": "disabled" });
export const POD_ENROLMENTS = [
  {},
  { "sidecar.istio.io/inject": "true" },
  { "sidecar.istio.io/inject": "false" },
  { "istio.io/dataplane-mode": "none" },
];
const meshWorkloads = fc
  .tuple(among("a", ...NAMESPACES), podLabels, among({}, {}, {}, ...POD_ENROLMENTS), among("default", "red"), fc.nat(9))
  .map(
    ([home, own, enrolment, serviceAccountName, die]) =>
      (name) =>
        deployment(`${home}/${name}`, { labels: { ...own, ...enrolment }, serviceAccountName, hostNetwork: die === 9 }),
  );

const servicesNamed = (name) =>
  fc
    .tuple(labels, among("http", "tcp-db"), among(80, 443))
    .map(([selector, portName, targetPort]) => service(name, [{ name: portName, port: 8000, targetPort }], selector));
const fixtures = [
  enrolments.map((own) => namespace("a", own)),
  enrolments.map((own) => namespace("b", own)),
  servicesNamed("a/one"),
  servicesNamed("b/two"),
];

export function meshClusters({ mostWorkloads = 4 } = {}) {
  return fc
    .tuple(
      fc.tuple(...fixtures),
      named("m", meshWorkloads, mostWorkloads, mostWorkloads >> 1),
      named("p", meshPolicies, 6, 1),
    )
    .map((lists) => structuredClone(lists.flat()));
}

const isSame = (a, b) => a.kind === b.kind && a.metadata.name === b.metadata.name;
const edits = fc.oneof(
  fc.oneof(meshPolicies, meshPolicies, meshWorkloads).map((make) => (objects) => [...objects, make("added")]),
  fc.nat(9).map((pick) => (objects) => objects.toSpliced(Math.max(fixtures.length, objects.length - 1 - pick), 1)),
  meshPolicies.map((make) => (objects) => [...objects.slice(0, -1), make("p9")]),
  fc
    .oneof(
      ...fixtures,
      meshWorkloads.map((make) => make("m0")),
    )
    .map((other) => (objects) => objects.map((object) => (isSame(object, other) ? other : object))),
);

/** A cluster, and the same after one edit. */
export function meshChanges(options) {
  return fc.tuple(meshClusters(options), edits).map(([base, edit]) => ({ base, head: edit(base) }));
}
