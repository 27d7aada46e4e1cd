import { describe, expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { parseCidr } from "../../src/sets/addresses.ts";
import { adminPolicy, deployment, namespace, networkPolicy } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";

const connections = (objects, settings) => pairs(audit(world(objects, settings), { connections: true }).connections);
const egress = (...rules) =>
  adminPolicy("guard", 1, { egress: rules.map(([action, peer]) => ({ action, to: [peer] })) });
const [web, api] = [deployment("a/web"), deployment("b/api")];

describe("networks", () => {
  const denying = (cidr) => egress(["Deny", { networks: [cidr] }]);

  test("match a pod of unknown address only by covering the pod range", () => {
    const reaches = (cidr, settings) => "a/web -> b/api" in connections([web, api, denying(cidr)], settings);
    const podRange = parseCidr("10.244.0.0/16");
    expect([reaches("10.0.0.0/8"), reaches("0.0.0.0/0")]).toEqual([true, false]);
    expect([reaches("10.0.0.0/8", { podRange }), reaches("10.244.1.0/24", { podRange })]).toEqual([false, true]);
  });

  test("match a pod's known address, which an ipBlock never does", () => {
    const db = {
      apiVersion: "v1",
      kind: "Pod",
      metadata: { name: "db", namespace: "b" },
      status: { podIP: "10.1.2.3" },
    };
    const byBlock = networkPolicy("a/out", { egress: [{ to: [{ ipBlock: { cidr: "10.0.0.0/8" } }] }] });
    expect(connections([web, db])).toHaveProperty(["a/web -> b/db[Pod]"]);
    expect(connections([web, db, denying("10.0.0.0/8")])).not.toHaveProperty(["a/web -> b/db[Pod]"]);
    expect(connections([web, db, byBlock])).not.toHaveProperty(["a/web -> b/db[Pod]"]);
  });

  test("bring in IPv6 when they name it, or when asked", () => {
    expect(connections([web])).not.toHaveProperty(["::/0 -> a/web"]);
    expect(connections([web], { ipv6: true })).toHaveProperty(["::/0 -> a/web"]);
    expect(Object.keys(connections([web, denying("8000::/1")]))).toContain("a/web -> ::/1");
  });
});

describe("domain names", () => {
  const only = (...domainNames) => [web, egress(["Allow", { domainNames }], ["Deny", { networks: ["0.0.0.0/0"] }])];

  test("are peers of their own", () => {
    expect(connections(only("*.Example.com."))).toEqual({
      "0.0.0.0/0 -> a/web": "all",
      "a/web -> *.example.com[Domain]": "all",
    });
  });

  test("a wildcard covers names below it, and not the name itself", () => {
    const { changes } = diffWorlds(world(only("a.b.example.com", "example.com")), world(only("*.example.com")));
    expect(pairs(changes)).toEqual({
      "a/web -> *.example.com[Domain]": "none => all",
      "a/web -> example.com[Domain]": "all => none",
    });
  });
});

describe("nodes", () => {
  const node = (name, role, address) => ({
    apiVersion: "v1",
    kind: "Node",
    metadata: { name, labels: { role } },
    status: { addresses: [{ address }, { address: name }] },
  });
  const toControl = egress(["Deny", { nodes: { matchLabels: { role: "control" } } }]);

  test("take in their addresses and the host-network pods on them", () => {
    const agents = ["one", "two"].map((nodeName) => deployment(`b/${nodeName}`, { hostNetwork: true, nodeName }));
    const cluster = [web, ...agents, node("one", "control", "10.0.0.1"), node("two", "worker", "10.0.0.2")];
    expect(Object.keys(pairs(diffWorlds(world(cluster), world([...cluster, toControl])).changes)).sort()).toEqual([
      "a/web -> 10.0.0.1/32",
      "a/web -> b/one",
      "a/web -> one[Node]",
      "a/web -> {role=control}[Node]",
    ]);
  });

  test("show a change even when no Node is declared", () => {
    expect(pairs(diffWorlds(world([web]), world([web, toControl])).changes)).toEqual({
      "a/web -> {role=control}[Node]": "all => none",
    });
  });

  test("show a change even when nothing at all is declared", () => {
    expect(diffWorlds(world([]), world([toControl])).counts.exposure).toBe(1);
  });
});

test.each([
  { action: "Allow", open: true },
  { action: "Deny", open: false },
  { action: "Pass", open: false },
])("an unknown peer in a rule that says $action fails closed", ({ action, open }) => {
  const policy = egress([action, { serviceAccounts: {} }]);
  expect("a/web -> 0.0.0.0/0" in connections([web, policy])).toBe(open);
  expect(world([policy]).notices.map(({ code }) => code)).toContain("unknown-peer");
});

test.each([
  { peer: { namespaceSelector: { matchLabels: { team: "blue" } } }, reached: ["b/api", "d/job"] },
  { peer: { sameLabels: ["team"] }, reached: ["c/db", "d/job"] },
  { peer: { notSameLabels: ["team"] }, reached: ["b/api", "d/job"] },
  { peer: { related: "NotSelf" }, reached: [] },
  { peer: { sameLabels: [] }, reached: ["b/api", "c/db", "d/job"] },
])("the early spelling $peer is understood", ({ peer, reached }) => {
  const teams = [namespace("a", { team: "red" }), namespace("b", { team: "red" }), namespace("c", { team: "blue" })];
  const all = connections([
    ...teams,
    web,
    api,
    deployment("c/db"),
    deployment("d/job"),
    egress(["Deny", { namespaces: peer }]),
  ]);
  expect(["b/api", "c/db", "d/job"].filter((name) => `a/web -> ${name}` in all)).toEqual(reached);
});
