import { expect, test } from "vitest";
import { adminPolicy, app, deployment, namespace, networkPolicy, service } from "../support/objects.ts";
import { explained } from "./support.ts";

const [web, api, db] = ["web", "api", "db"].map((name) => deployment(`shop/${name}`));
const labelled = (name, labels) => deployment(`shop/${name}`, { labels: { app: name, ...labels } });
const pods = (matchLabels) => ({ podSelector: { matchLabels } });
const ports = (...numbers) => numbers.map((port) => ({ port }));
const into = (ingress, name = "in") => networkPolicy(`shop/${name}`, { podSelector: app("db"), ingress });
const outOf = (egress) => networkPolicy("shop/out", { podSelector: app("web"), policyTypes: ["Egress"], egress });
const fromWeb = { from: [pods({ app: "web" })] };
const fromTier = { from: [pods({ tier: "api" })] };
const everyone = (action) => ({ action, from: [{ namespaces: {} }] });
const object = (apiVersion, kind, name, rest) => ({ ...namespace(name), apiVersion, kind, ...rest });
const inShop = (apiVersion, kind, name, spec, labels) =>
  object(apiVersion, kind, name, { metadata: { name, namespace: "shop", labels }, spec });
const calico = (kind, ...rest) => inShop("projectcalico.org/v3", kind, ...rest);
const calicoInto = (name, rule, spec) =>
  calico("NetworkPolicy", name, { selector: "app == 'db'", ingress: [rule], ...spec });
const tier = (name, order) => object("projectcalico.org/v3", "Tier", name, { spec: { order } });
const istioInto = (rules) =>
  inShop("security.istio.io/v1", "AuthorizationPolicy", "auth", { selector: app("db"), rules });
const account = (labels) => inShop("v1", "ServiceAccount", "default", undefined, labels);
const withSql = (containerPort) =>
  deployment("shop/db", { ports: [{ containerPort: 9 }, { name: "sql", containerPort }] });

/** Each case changes `shop/web -> shop/db`. Its `both` objects are on the two sides, after those workloads. */
const CASES = [
  {
    name: "the port, and not the peer that was added beside it",
    base: [into([{ ...fromWeb, ports: ports(80) }])],
    head: [into([{ from: [pods({ app: "api" }), ...fromWeb.from], ports: ports(80, 90) }])],
    causes: ["port added 90 @ head in | - port: 90"],
  },
  {
    name: "a changed port",
    base: [into([{ ports: ports(80) }])],
    head: [into([{ ports: ports(81) }])],
    causes: ["port changed 80 → 81 @ head in | - port: 81"],
  },
  {
    name: "the one of two new peers that matches",
    base: [into([fromTier])],
    head: [into([{ from: [...fromTier.from, pods({ app: "api" }), ...fromWeb.from] }])],
    causes: ["peer added app: web @ head in | - podSelector:"],
  },
  {
    name: "a deleted rule, at the base",
    base: [into([fromTier, fromWeb])],
    head: [into([fromTier])],
    causes: ["rule deleted @ base in | - from:"],
  },
  {
    name: "the label that makes an old rule match",
    both: [into([fromTier])],
    base: [],
    head: [labelled("web", { tier: "api", other: "x" })],
    causes: ["label tier: api @ head web | tier: api"],
  },
  {
    name: "the label and the rule, when both are new",
    base: [into([])],
    head: [into([fromTier]), labelled("web", { tier: "api" })],
    causes: ["new rule @ head in | - from:", "label tier: api @ head web | tier: api"],
  },
  {
    name: "both ends, when both had to change",
    base: [into([]), outOf([])],
    head: [into([fromWeb]), outOf([{}])],
    causes: ["new rule @ head in | - from:", "new rule @ head out | - {}"],
  },
  {
    name: "only the end that made a difference",
    base: [into([]), outOf([{ ports: ports(80) }])],
    head: [into([{ ports: ports(80) }]), outOf([{ ports: ports(80, 90) }])],
    causes: ["new rule @ head in | - ports:"],
  },
  {
    name: "each of two policies that would have been enough",
    base: [],
    head: [into([]), networkPolicy("shop/deny-all")],
    causes: [
      "namespace is now isolated by deny-all @ head deny-all | apiVersion: networking.k8s.io/v1",
      "now isolated by in @ head in | apiVersion: networking.k8s.io/v1",
    ],
  },
  {
    name: "the label, and not a policy that was only renamed",
    base: [into([fromTier], "old")],
    head: [into([fromTier], "new"), labelled("web", { tier: "api" })],
    causes: ["label tier: api @ head web | tier: api"],
  },
  {
    name: "policyTypes",
    base: [networkPolicy("shop/p", { ingress: [{}] })],
    head: [networkPolicy("shop/p", { ingress: [{}], policyTypes: ["Ingress", "Egress"] })],
    causes: ["added to policyTypes Egress @ head p | - Egress"],
  },
  {
    name: "the subject's selector",
    base: [networkPolicy("shop/p", pods({ app: "api" }))],
    head: [networkPolicy("shop/p", pods({ app: "db" }))],
    causes: ["selector changed app: api → db @ head p | app: db"],
  },
  {
    name: "a namespace's label",
    both: [into([{ from: [{ namespaceSelector: { matchLabels: { team: "a" } } }] }])],
    base: [namespace("shop", { team: "a" })],
    head: [namespace("shop", { team: "b" })],
    causes: ["namespace label changed team: a → b @ head shop | team: b"],
  },
  {
    name: "a named container port",
    both: [into([{ ports: ports("sql") }])],
    base: [withSql(5432)],
    head: [withSql(3306)],
    causes: ["port changed 5432 → 3306 @ head db | containerPort: 3306"],
  },
  {
    name: "a priority, with the policy that it overtook",
    both: [adminPolicy("deny-all", 5, { ingress: [everyone("Deny")] })],
    base: [adminPolicy("allow", 9, { ingress: [everyone("Allow")] })],
    head: [adminPolicy("allow", 1, { ingress: [everyone("Allow")] })],
    causes: ["priority now above deny-all @ head allow | priority: 1"],
  },
  {
    name: "a rule that moved",
    base: [adminPolicy("a", 1, { ingress: ["Allow", "Pass", "Deny"].map(everyone) })],
    head: [adminPolicy("a", 1, { ingress: ["Deny", "Allow", "Pass"].map(everyone) })],
    causes: ["rule moved @ head a | - action: Deny"],
  },
  {
    name: "a port range, of which half would not be valid",
    base: [into([{ ports: [{ port: 1, endPort: 2 }] }])],
    head: [into([{ ports: [{ port: 5, endPort: 6 }] }])],
    causes: ["port changed 1 → 5 @ head in | - port: 5", "port changed endPort: 2 → 6 @ head in | endPort: 6"],
  },
  {
    name: "a tier's order, in an object that is no policy",
    both: [
      tier("b", 20),
      calicoInto("a.p", { action: "Allow" }, { tier: "a" }),
      calicoInto("b.p", { action: "Deny" }, { tier: "b" }),
    ],
    base: [tier("a", 10)],
    head: [tier("a", 30)],
    causes: ["order changed 10 → 30 @ head a | order: 30"],
  },
  {
    name: "a service account's label",
    both: [calicoInto("p", { action: "Allow", source: { serviceAccounts: { selector: "role == 'reader'" } } })],
    base: [account({})],
    head: [account({ role: "reader" })],
    causes: ["label role: reader @ head default | role: reader"],
  },
  {
    name: "the selector of a Service that a rule names",
    both: [calicoInto("p", { action: "Allow", source: { services: { name: "front", namespace: "shop" } } })],
    base: [service("shop/front", [{ port: 80 }], { app: "api" })],
    head: [service("shop/front", [{ port: 80 }], { app: "web" })],
    causes: ["selector changed app: api → web @ head front | app: web"],
  },
  {
    name: "the field behind a derived label",
    both: [istioInto([{ from: [{ source: { principals: ["cluster.local/ns/shop/sa/reader"] } }] }])],
    base: [],
    head: [deployment("shop/web", { serviceAccountName: "reader", priorityClassName: "high" })],
    causes: ["serviceAccountName added reader @ head web | serviceAccountName: reader"],
  },
  {
    name: "enrolment in a mesh",
    both: [istioInto([])],
    base: [namespace("shop")],
    head: [namespace("shop", { "istio-injection": "enabled" })],
    causes: ["namespace label istio-injection: enabled @ head shop | istio-injection: enabled"],
  },
  {
    name: "an HTTP method",
    base: [istioInto([{ to: [{ operation: { methods: ["GET"] } }] }])],
    head: [istioInto([{ to: [{ operation: { methods: ["GET", "POST"] } }] }])],
    causes: ["added to methods POST @ head auth | - POST"],
  },
];

/** Later objects replace earlier ones, as they would when applied. */
const latest = (objects) => [...new Map(objects.map((item) => [`${item.kind} ${item.metadata.name}`, item])).values()];

test.each(CASES)("it names $name", ({ both = [], base, head, causes }) => {
  const [before, after] = [base, head].map((own) => latest([web, api, db, ...both, ...own]));
  expect(explained(before, after).pairs["shop/web -> shop/db"]).toEqual(causes);
});

test("each address that a network set gains is the cause of its own row", () => {
  const set = (nets) => calico("NetworkSet", "office", { nets }, { role: "office" });
  const common = [db, calicoInto("p", { action: "Allow", source: { selector: "role == 'office'" } })];
  const { pairs } = explained(
    [...common, set(["10.0.0.0/24"])],
    [...common, set(["10.1.0.0/24", "10.0.0.0/24", "10.2.0.0/24"])],
  );
  expect(pairs).toEqual({
    "10.1.0.0/24 -> shop/db": ["added to nets 10.1.0.0/24 @ head office | - 10.1.0.0/24"],
    "10.2.0.0/24 -> shop/db": ["added to nets 10.2.0.0/24 @ head office | - 10.2.0.0/24"],
  });
});

test("a new workload comes with the rule that lets it in, and one that has gone is the only cause", () => {
  const [without, including] = [
    [db, into([])],
    [db, web, into([fromWeb])],
  ];
  expect(explained(without, including).pairs["shop/web -> shop/db"]).toEqual([
    "new rule @ head in | - from:",
    "new Deployment web @ head web | apiVersion: apps/v1",
  ]);
  expect(explained(including, without).pairs["shop/web -> shop/db"]).toEqual([
    "Deployment deleted web @ base web | apiVersion: apps/v1",
  ]);
});

test("exposure has causes where no workload is declared", () => {
  const open = { from: [{ namespaceSelector: {} }] };
  expect(explained([into([fromWeb])], [into([fromWeb, open])]).exposure).toEqual([["new rule @ head in | - from:"]]);
});

test("the same edit to a few workloads gives a row each, and to many one row", () => {
  const rowsFor = (count) => {
    const side = (labels) => [
      db,
      into([fromTier]),
      ...Array.from({ length: count }, (_, n) => labelled(`w${n}`, labels)),
    ];
    const { changes } = explained(side({}), side({ tier: "api" })).diff;
    return changes.map(({ from, causes }) => [from.length, causes.length]);
  };
  expect([rowsFor(3), rowsFor(80)]).toEqual([
    [
      [1, 1],
      [1, 1],
      [1, 1],
    ],
    [[80, 50]],
  ]);
});

test("a policy for each of many workloads does not give a row for each pair", () => {
  const names = Array.from({ length: 30 }, (_, n) => `w${n}`);
  const workloads = names.map((name) => labelled(name));
  const policies = names.map((name) =>
    networkPolicy(`shop/${name}`, { podSelector: app(name), policyTypes: ["Ingress", "Egress"] }),
  );
  const inside = explained(workloads, [...workloads, ...policies]).diff.changes.filter(
    ({ from, to }) => ![from, to].flat().includes("0.0.0.0/0"),
  );
  expect(inside.map(({ from, to, causes }) => [from.length, to.length, causes.length])).toEqual([[30, 30, 30]]);
});
