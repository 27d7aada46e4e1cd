import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { compareWorlds } from "../../src/analysis/diff/comparison.ts";
import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { reviewChange } from "../../src/review/review.ts";
import { calicoObject, calicoPolicy, hostEndpoint, networkSet, serviceAccount, tier } from "../support/calico.ts";
import { deployment, networkPolicy, service, toYaml } from "../support/objects.ts";
import { world } from "../support/worlds.ts";

/** Reviews a change from `before` to `after`, which are in `edited.yaml`. The `rest` are in `rest.yaml`. */
function review({ rest = [], before, after }) {
  const snapshot = (edited) => {
    const files = Object.entries({ "rest.yaml": rest, "edited.yaml": edited });
    const read = new ManifestReader().read(files.map(([path, objects]) => ({ path, text: toYaml(objects) })));
    return { label: "", clusters: [{ ...read, roots: [] }] };
  };
  return reviewChange(snapshot(before), snapshot(after), { settings: DEFAULT_SETTINGS }).clusters[0];
}

const PODS = [deployment("shop/web", { serviceAccountName: "robot" }), deployment("shop/db")];
const admit = (source, more = {}) => calicoPolicy("shop/p", { ingress: [{ action: "Allow", source }], ...more });
const profile = (name, spec) => calicoObject("Profile", name, spec);
const allowing = (...ports) =>
  ports.map((port) => ({ action: "Allow", protocol: "TCP", destination: { ports: [port] } }));
const byRole = { serviceAccounts: { selector: "role == 'client'" } };
const accountEdit = {
  before: serviceAccount("shop/robot", {}),
  after: serviceAccount("shop/robot", { role: "client" }),
};

test.each([
  {
    name: "a NetworkSet's nets",
    rest: [...PODS, admit({ selector: "has(partner)" })],
    before: networkSet("shop/s", { partner: "" }, ["192.0.2.0/24"]),
    after: networkSet("shop/s", { partner: "" }, ["192.0.2.0/24", "198.51.100.0/24"]),
    summary: "added to nets",
  },
  {
    name: "a GlobalNetworkSet's labels",
    rest: [admit({ selector: "has(partner)", namespaceSelector: "global()" })],
    before: networkSet("s", {}, ["192.0.2.0/24"]),
    after: networkSet("s", { partner: "" }, ["192.0.2.0/24"]),
    summary: "label",
  },
  {
    name: "a Tier's order",
    rest: [...PODS, admit({}, { tier: "t" }), networkPolicy("shop/closed")],
    before: tier("t", 2e6),
    after: tier("t", 100),
    summary: "order",
  },
  {
    name: "a Tier's default action",
    rest: [...PODS, admit({ selector: "all()" }, { tier: "t" })],
    before: tier("t", 100, "Deny"),
    after: tier("t", 100, "Pass"),
    summary: "defaultAction",
  },
  {
    name: "the order of a policy that has more rules than the one it passes",
    rest: [...PODS, calicoPolicy("shop/deny", { order: 2, ingress: [{ action: "Deny" }] })],
    before: calicoPolicy("shop/p", { order: 1, ingress: allowing(80, 81, 82) }),
    after: calicoPolicy("shop/p", { order: 3, ingress: allowing(80, 81, 82) }),
    summary: "order",
  },
  { name: "a ServiceAccount's labels", rest: [...PODS, admit(byRole)], ...accountEdit, summary: "label" },
  { name: "a ServiceAccount that no declared pod uses", rest: [admit(byRole)], ...accountEdit, summary: "label" },
  {
    name: "a ServiceAccount that a policy's subject excludes",
    rest: [calicoPolicy("shop/p", { serviceAccountSelector: "role != 'client'" })],
    ...accountEdit,
    summary: "label",
  },
  {
    name: "the labels that a Profile gives to pods",
    rest: [...PODS, admit({ selector: "has(trusted)" })],
    before: profile("ksa.shop.robot", { labelsToApply: {} }),
    after: profile("ksa.shop.robot", { labelsToApply: { trusted: "yes" } }),
    summary: "added",
  },
  {
    name: "the labels that a Profile gives to a namespace",
    rest: [...PODS, admit({ namespaceSelector: "has(trusted)" })],
    before: profile("kns.shop", { labelsToApply: {} }),
    after: profile("kns.shop", { labelsToApply: { "pcns.trusted": "yes" } }),
    summary: "added",
  },
  {
    name: "a host's Profile",
    rest: [hostEndpoint("node", {}, { profiles: ["base"] })],
    before: profile("base", { ingress: [] }),
    after: profile("base", { ingress: [{ action: "Allow" }] }),
    summary: "rule",
  },
  {
    name: "a Service's target port",
    rest: [
      ...PODS,
      calicoPolicy("shop/p", { egress: [{ action: "Allow", destination: { services: { name: "db" } } }] }),
    ],
    before: service("shop/db", [{ port: 80, targetPort: 5432 }]),
    after: service("shop/db", [{ port: 80, targetPort: 5433 }]),
    summary: "ort",
  },
])("an edit to $name is a change, and its cause", ({ summary, ...change }) => {
  const { changes, exposureChanges } = review(change);
  const rows = [...changes, ...exposureChanges];
  expect(rows).not.toEqual([]);
  for (const { causes } of rows) {
    expect(causes).toMatchObject([{ file: "edited.yaml", summary: expect.stringContaining(summary) }]);
  }
});

const onPort = (port, rule) => [{ action: "Allow", protocol: "TCP", destination: { ports: [port] }, ...rule }];

test.each([
  {
    name: "forwarded traffic",
    make: (n) => calicoPolicy("p", { preDNAT: true, applyOnForward: true, ingress: onPort(n) }),
  },
  {
    name: "undeclared hosts",
    make: (n) => calicoPolicy("p", { ingress: onPort(n, { source: { namespaceSelector: "global()" } }) }),
  },
  {
    name: "IPv6 between pods",
    make: (n) => calicoPolicy("p", { ingress: onPort(n, { ipVersion: 6, source: { selector: "all()" } }) }),
  },
  { name: "pods of unknown address", make: (n) => admit({ selector: "all()", nets: [`10.${n}.0.0/16`] }) },
  { name: "an undeclared source port name", make: (n) => admit({ ports: [`port-${n}`] }) },
  {
    name: "HTTP headers",
    make: (n) => calicoPolicy("p", { ingress: onPort(80, { http: { headers: [{ header: `x-${n}` }] } }) }),
  },
  { name: "a set that no policy uses", make: (n) => networkSet("s", {}, [`192.0.2.${n}/32`]) },
  { name: "a tier that no policy uses", make: (n) => tier("t", n) },
  { name: "a profile that no endpoint lists", make: (n) => profile("base", { ingress: onPort(n) }) },
  {
    name: "failsafe ports",
    make: (port) => calicoObject("FelixConfiguration", "default", { failsafeInboundHostPorts: [{ port }] }),
  },
])("an edit that concerns $name is not modelled, and says so only then", ({ make }) => {
  const gaps = (after) =>
    review({ rest: PODS, before: make(1), after }).findings.filter(({ code }) => code === "not-modelled");
  expect(gaps(make(2))).not.toEqual([]);
  expect(gaps(make(1))).toEqual([]);
});

test.each([
  { policy: calicoPolicy("shop/p", { selector: "all()" }), standIns: ["shop/{any pod}"] },
  {
    policy: calicoPolicy("p", {
      selector: "projectcalico.org/namespace == 'shop' && projectcalico.org/orchestrator == 'k8s'",
    }),
    standIns: ["shop/{any pod}"],
  },
  {
    policy: calicoPolicy("p", {
      namespaceSelector: "has(projectcalico.org/name) && team == 'x'",
      selector: "!has(app)",
    }),
    standIns: ["{team=x}/{!app}"],
  },
  {
    policy: calicoPolicy("shop/p", { selector: "app == 'a' || projectcalico.org/serviceaccount == 'b'" }),
    standIns: ["shop/{@serviceAccount=b}", "shop/{app=a}"],
  },
])("automatic labels leave plain stand-ins: $standIns", ({ policy, standIns }) => {
  const open = { ...policy, spec: { ...policy.spec, ingress: onPort(80) } };
  expect([...audit(world(open), { exposure: true }).standIns.keys()].sort()).toEqual(standIns);
});

test("a policy that jumps over many others is the only one that the diff looks into", () => {
  const policies = (firstOrder) =>
    Array.from({ length: 100 }, (_, index) =>
      calicoPolicy(`p${index}`, {
        order: index || firstOrder,
        ingress: onPort(index + 1, index % 2 && { action: "Deny" }),
      }),
    );
  const { editedClauses } = compareWorlds(world(policies(0)), world(policies(1000)));
  expect(new Set(editedClauses.map(({ policy }) => policy.manifest.name))).toEqual(new Set(["p0"]));
});
