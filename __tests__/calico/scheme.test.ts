import { expect, test } from "vitest";
import { ask, run } from "../scheme/support.ts";
import { calicoObject, calicoPolicy, hostEndpoint, networkSet } from "../support/calico.ts";
import { deployment } from "../support/objects.ts";

const PODS = [deployment("shop/web"), deployment("shop/db"), deployment("ops/cron")];
const policy = (name, ingress, more = {}) => calicoPolicy(name, { types: ["Ingress"], ingress, ...more });
const from = (source, more = {}) => policy("shop/p", [{ action: "Allow", source, ...more }]);

async function loaded(object) {
  const { configs } = await run({ only: { policies: [object], expectedError: 0 } }, [], PODS);
  return configs[0];
}

test.each([
  { name: "a plain rule", object: from({ selector: "app == 'web'" }), count: 0 },
  { name: "no types", object: calicoPolicy("p", {}), count: 1 },
  { name: "a host field, even false", object: policy("p", [], { preDNAT: false }), count: 1 },
  { name: "a subject that selects nothing", object: policy("shop/p", [], { selector: "app == 'cron'" }), count: 1 },
  { name: "a subject that selects everything", object: policy("p", [], { selector: "has(app)" }), count: 1 },
  { name: "a peer that selects nothing", object: from({ selector: "has(gone)" }), count: 2 },
  { name: "a peer that selects its whole scope", object: from({ selector: "has(app)" }), count: 1 },
  {
    name: "a peer that selects more than its scope",
    object: from({ selector: "app != 'web'", namespaceSelector: "projectcalico.org/name == 'ops'" }),
    count: 0,
  },
  { name: "nets beside a selector", object: from({ selector: "all()", nets: ["10.0.0.0/8"] }), count: 2 },
  { name: "both protocol fields", object: from({}, { protocol: "TCP", notProtocol: "UDP" }), count: 1 },
  {
    name: "both ICMP fields",
    object: from({}, { protocol: "ICMP", icmp: { type: 8 }, notICMP: { type: 3 } }),
    count: 1,
  },
  { name: "a doubled closing quote", object: from({ selector: "app == 'web''" }), count: 0 },
])("$name gives $count warnings", async ({ object, count }) => {
  const { warnings, errors } = await loaded(object);
  expect({ warnings: warnings.length, errors }).toEqual({ warnings: count, errors: [] });
});

test.each([
  { name: "an unknown key", object: from({ selectors: "all()" }) },
  { name: "an action in lower case", object: from({}, { action: "allow" }) },
  { name: "a namespace on a global policy", object: { ...from({}), kind: "GlobalNetworkPolicy" } },
  { name: "a selector in a profile", object: calicoObject("Profile", "p", { selector: "all()" }) },
])("$name is a config error", async ({ object }) => {
  expect((await loaded(object)).errors).toHaveLength(1);
});

test("equal orders go by load order, and sanity calls that a conflict", async () => {
  const [open, closed] = [policy("z", [{ action: "Allow" }]), policy("a", [{ action: "Deny" }])];
  const configs = { openFirst: [open, closed], closedFirst: [closed, open] };
  const queries = [{ vacuity: ["openFirst"] }, { vacuity: ["closedFirst"] }, { sanity: ["closedFirst"] }];
  expect((await run(configs, queries, PODS)).queries.map(({ result }) => result)).toEqual([1, 0, 1]);
});

test("nets match no pod", async () => {
  const configs = { nets: [from({ nets: ["0.0.0.0/0"] })], anyone: [from({})] };
  expect((await ask(configs, { equivalence: ["nets", "anyone"] }, PODS)).result).toBe(1);
});

test("hosts and network sets count in allCaptured", async () => {
  const topology = [...PODS, hostEndpoint("node", {}, {}), networkSet("partners", {}, ["192.0.2.0/24"])];
  const pods = calicoPolicy("pods", { types: ["Ingress", "Egress"], selector: "has(app)" });
  expect((await ask({ only: [pods] }, { allCaptured: ["only"] }, topology)).result).toBe(4);
});
