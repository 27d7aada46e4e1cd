import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { requireMatches } from "../../src/analysis/focus-targets.ts";
import { readAnalysisOptions } from "../../src/review/options.ts";
import { cidr, denyAll, guard, pods, tcp } from "../findings/support.ts";
import { ingress } from "../ingress/support.ts";
import { cli, cliJson } from "../support/cli.ts";
import { folder } from "../support/files.ts";
import { deployment, service } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";

function focusOf(given) {
  const list = (name) => [given[name] ?? []].flat();
  return readAnalysisOptions({ switch: () => false, text: (name) => given[name], list }).review.focus;
}

const BASE = [
  deployment("shop/web"),
  deployment("shop/db"),
  deployment("ops/job"),
  denyAll("shop", ["Ingress"]),
  denyAll("ops"),
];
const HEAD = [
  ...BASE,
  guard("shop/db", { ingress: [{ from: [pods("web")], ports: tcp(5432, 9187) }] }),
  guard("shop/web", { ingress: [{ from: [cidr("0.0.0.0/0")], ports: tcp(443) }] }),
  guard("ops/job", { policyTypes: ["Egress"], egress: [{ to: [cidr("0.0.0.0/0")], ports: tcp(443) }] }),
];
const [IN, ACROSS, OUT] = ["0.0.0.0/0 -> shop/web", "shop/web -> shop/db", "ops/job -> 0.0.0.0/0"];
const diff = (given, base = BASE, head = HEAD) => diffWorlds(world(base), world(head), focusOf(given));

test.each([
  { given: { focus: "shop/db[Deployment]" }, rows: [ACROSS], codes: ["new-path"] },
  { given: { focus: "ops" }, rows: [OUT], codes: ["internet-egress"] },
  { given: { focus: "app in (db, job)" }, rows: [ACROSS, OUT], codes: ["internet-egress", "new-path"] },
  { given: { focus: ["db", "ops/"] }, rows: [ACROSS, OUT], codes: ["internet-egress", "new-path"] },
  { given: { focus: "shop/{app!=db}", direction: "ingress" }, rows: [IN], codes: ["internet-ingress", "new-path"] },
  { given: { focus: "shop/web", direction: "egress" }, rows: [ACROSS], codes: [] },
  { given: { direction: "egress" }, rows: [ACROSS, OUT], codes: ["internet-egress"] },
  { given: { port: "tcp/443" }, rows: [IN, OUT], codes: ["internet-ingress", "internet-egress", "new-path"] },
  { given: { port: "udp/443" }, rows: [], codes: [] },
])("$given narrows rows, counts and findings alike", ({ given, rows, codes }) => {
  const { changes, counts, findings } = diff(given);
  expect(Object.keys(pairs(changes)).sort()).toEqual([...rows].sort());
  expect(counts.added).toBe(rows.length);
  expect(findings.map(({ code }) => code)).toEqual(codes);
});

test("a connection that gains the port in focus is added, not changed", () => {
  const admitting = (...numbers) => [
    ...BASE,
    guard("shop/db", { ingress: [{ from: [pods("web")], ports: tcp(...numbers) }] }),
  ];
  const { changes, counts } = diff({ port: "22" }, admitting(5432), admitting(22, 23, 5432));
  expect(changes).toMatchObject([{ type: "added", causes: [{ side: "head" }] }]);
  expect(pairs(changes)).toEqual({ [ACROSS]: "none => TCP 22" });
  expect(counts).toMatchObject({ added: 1, changed: 0 });
});

test("narrows a list, routes included", () => {
  const objects = [
    deployment("shop/web"),
    deployment("shop/db"),
    service("shop/web", [{ port: 80 }]),
    ingress("shop/web"),
  ];
  const listed = (given) => pairs(audit(world(objects), { connections: true }, focusOf(given)).connections);
  expect(listed({ focus: "web", direction: "ingress", port: "80" })).toEqual({
    "0.0.0.0/0 -> shop/web": "TCP 80",
    "shop/db -> shop/web": "TCP 80",
    "{ingress-controller} -> shop/web": "TCP 80",
  });
  expect(Object.keys(listed({ focus: "db" })).filter((pair) => !pair.includes("shop/db"))).toEqual([]);
});

test("narrows exposure, and a port does not make a workload unprotected", () => {
  const parts = { exposure: true };
  const { exposure, unprotected } = audit(world(HEAD), parts, focusOf({ focus: "shop/web", port: "443" }));
  expect(new Set(exposure.flatMap(({ workloads }) => workloads))).toEqual(new Set(["shop/web[Deployment]"]));
  expect(unprotected).toMatchObject([{ workloads: ["shop/web[Deployment]"], direction: "egress" }]);
});

test("the name of a StatefulSet takes in its pods where a policy tells them apart", () => {
  const { spec, ...rest } = deployment("shop/db");
  const base = [{ ...rest, kind: "StatefulSet", spec: { ...spec, replicas: 2 } }];
  const second = guard("shop/db", { podSelector: { matchLabels: { "apps.kubernetes.io/pod-index": "1" } } });
  expect(pairs(diff({ focus: "shop/db" }, base, [...base, second]).changes)).toHaveProperty([
    "0.0.0.0/0 -> shop/db-1[Pod]",
  ]);
});

test("a namespace of policies alone can be in focus", () => {
  const { exposureChanges } = diff({ focus: "data" }, [], [denyAll("data"), denyAll("ops")]);
  expect(new Set(exposureChanges.flatMap(({ workloads }) => workloads))).toEqual(new Set(["data/{any pod}"]));
  expect(() => requireMatches(focusOf({ focus: "data" }).targets, [world([denyAll("data")])])).not.toThrow();
});

test.each([
  { focus: "shop/wb", meant: "shop/db or shop/web" },
  { focus: "ops/web", meant: "shop/web" },
  { focus: "shpp", meant: "shop" },
  { focus: "app=jobs", meant: "app=job" },
])("$focus matches nothing, and suggests $meant", ({ focus, meant }) => {
  expect(() => requireMatches(focusOf({ focus }).targets, [world(HEAD)])).toThrow(`Did you mean ${meant}`);
});

test.each([{ focus: "app==(" }, { direction: "in" }, { port: "http" }])("refuses %j", (given) => {
  expect(() => focusOf(given)).toThrow(/Give /);
});

test("the command line narrows a diff, gates on its findings, and stops at a focus that matches nothing", async () => {
  const cwd = folder({ "base/all.yaml": BASE, "head/all.yaml": HEAD });
  const args = ["diff", "--base", "base", "--head", "head", "--fail-on", "internet-ingress", "--focus"];
  expect(await cliJson([...args, "ops"], { cwd })).toMatchObject({ counts: { added: 1 }, passed: true });
  expect(await cliJson([...args, "shop"], { cwd })).toMatchObject({ counts: { added: 2 }, passed: false });
  expect(await cli([...args, "shpp"], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining("shop?") });
});
