import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { describePods } from "../../src/policies/pod-selector.ts";
import {
  adminPolicy,
  app,
  baselinePolicy,
  clusterPolicy,
  deployment,
  namespace,
  networkPolicy,
} from "../support/objects.ts";
import { show, world } from "../support/worlds.ts";

const CLUSTER = "{any namespace}/{any pod}";

function lines(rows) {
  const nameOf = (peer) => peer.name ?? peer.addresses?.join() ?? describePods(peer.selector);
  return rows.flatMap((row) => {
    const value = row.traffic ? show(row.traffic) : `${show(row.before)} => ${show(row.after)}`;
    const subjects = row.workloads.map((name) => name.replace("[Deployment]", ""));
    return subjects.flatMap((subject) =>
      row.peers.map((peer) => `${subject} ${row.direction} ${nameOf(peer)}: ${value}`),
    );
  });
}

const changes = (base, head) => lines(diffWorlds(world(base), world(head)).exposureChanges).sort();
const team = (name) => ({ matchLabels: { team: name } });
const ledger = deployment("bank/ledger");
const guard = (from, ports = [{ port: 5432 }]) =>
  networkPolicy("bank/ledger", { podSelector: app("ledger"), ingress: from && [{ from, ports }] });

test("exposure shows an exception to the entire cluster, even when it is no traffic", () => {
  const policy = adminPolicy("p", 1, { ingress: [{ action: "Deny", from: [{ namespaces: team("guests") }] }] });
  const rows = lines(audit(world([ledger, policy]), { exposure: true }).exposure);
  expect(rows.filter((row) => row.startsWith("bank/ledger ingress")).sort()).toEqual([
    "bank/ledger ingress 0.0.0.0/0: all",
    `bank/ledger ingress ${CLUSTER}: all`,
    "bank/ledger ingress {team=guests}/{any pod}: none",
  ]);
});

test("egress to a port name keeps the name", () => {
  const policy = networkPolicy("bank/out", {
    egress: [{ to: [{ namespaceSelector: {} }], ports: [{ port: "metrics" }] }],
  });
  expect(lines(audit(world([ledger, policy]), { exposure: true }).exposure)).toContain(
    `bank/ledger egress ${CLUSTER}: TCP metrics`,
  );
});

test("a workload that a policy selects to no effect is unprotected, and said to be selected", () => {
  expect(audit(world([ledger, networkPolicy("bank/open", { ingress: [{}] })]), { exposure: true }).unprotected).toEqual(
    [
      { workloads: ["bank/ledger[Deployment]"], direction: "ingress", selected: true },
      { workloads: ["bank/ledger[Deployment]"], direction: "egress", selected: false },
    ],
  );
});

test("a rule for namespaces that do not exist yet is one change, which the stand-in does not repeat", () => {
  expect(changes([ledger, guard()], [ledger, guard([{ namespaceSelector: team("audit") }])])).toEqual([
    "bank/ledger ingress {team=audit}/{any pod}: none => TCP 5432",
  ]);
});

test("a representative does not repeat the connection with a workload that has its labels", () => {
  const pods = [ledger, deployment("bank/teller")];
  expect(changes([...pods, guard()], [...pods, guard([{ podSelector: app("teller") }])])).toEqual([]);
});

test("with policies alone the stand-in has the change, its outside addresses counting once", () => {
  const blocks = ["192.0.2.0/24", "203.0.113.0/24"].map((cidr) => ({ ipBlock: { cidr } }));
  expect(changes([guard()], [guard(blocks)])).toEqual([
    "bank/{app=ledger} ingress 192.0.2.0/24,203.0.113.0/24: none => TCP 5432",
  ]);
  expect(diffWorlds(world([guard()]), world([guard(blocks)])).counts.exposure).toBe(1);
});

test("swapping two rules shows the pods that match both", () => {
  const rules = [
    { action: "Allow", from: [{ namespaces: team("audit") }] },
    { action: "Deny", from: [{ namespaces: { matchLabels: { stage: "test" } } }] },
  ];
  const [base, head] = [rules, rules.toReversed()].map((ingress) => [ledger, adminPolicy("p", 1, { ingress })]);
  expect(changes(base, head)).toEqual(["bank/ledger ingress {stage=test,team=audit}/{any pod}: all => none"]);
});

test("a new label that only a stand-in's rule notices is a change", () => {
  const teller = (labels) => [deployment("bank/teller", { labels }), guard([{ podSelector: app("teller") }])];
  expect(changes(teller({}), teller({ app: "teller" }))).toEqual([
    "bank/{app=ledger} ingress bank/teller[Deployment]: none => TCP 5432",
  ]);
});

test("a label on a namespace with no workloads is a change when a rule notices it", () => {
  const cluster = (labels) => [namespace("tools", labels), ledger, guard([{ namespaceSelector: team("audit") }])];
  expect(changes(cluster({}), cluster({ team: "audit" }))).toEqual([
    "bank/ledger ingress tools/{any pod}: none => TCP 5432",
  ]);
  expect(changes(cluster({}), cluster({ team: "other" }))).toEqual([]);
});

test("migrating to ClusterNetworkPolicy edits the policies to no effect", () => {
  const from = [{ namespaces: team("audit") }];
  const deny = { ingress: [{ action: "Deny", from: [{ namespaces: {} }] }] };
  const base = [
    adminPolicy("a", 5, { ingress: [{ action: "Allow", from, ports: [{ portNumber: { port: 80 } }] }] }),
    baselinePolicy(deny),
  ];
  const protocols = [{ tcp: { destinationPort: { number: 80 } } }];
  const head = [
    clusterPolicy("a", "Admin", 5, { ingress: [{ action: "Accept", from, protocols }] }),
    clusterPolicy("b", "Baseline", 1, deny),
  ];
  const diff = diffWorlds(world([ledger, ...base]), world([ledger, ...head]));
  expect(diff.counts).toEqual({ added: 0, removed: 0, changed: 0, exposure: 0 });
  expect(diff.editedPolicies).toHaveLength(4);
});
