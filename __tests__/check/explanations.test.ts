import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePort } from "../../src/analysis/port-syntax.ts";
import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { checkDocument } from "../../src/report/check/document.ts";
import { refusalsIn } from "../../src/report/check/report.ts";
import { documentMarkdown } from "../../src/report/formats/markdown.ts";
import { reviewCheck } from "../../src/review/check.ts";
import { portsOnly } from "../../src/sets/ports.ts";
import { intersect } from "../../src/sets/traffic.ts";
import { clusters } from "../causes/random-edits.ts";
import { adminPolicy, app, baselinePolicy, deployment, networkPolicy, toYaml } from "../support/objects.ts";
import { show } from "../support/worlds.ts";

const cluster = (objects, name) => ({
  ...new ManifestReader().read([{ path: "all.yaml", text: toYaml(objects) }]),
  name,
  roots: [],
});
const askIn = (all, from, to, port) =>
  reviewCheck({ label: "", clusters: all }, { from, to, port }, { settings: DEFAULT_SETTINGS });
const ask = (objects, ...question) => askIn([cluster(objects)], ...question);

const steps = ({ layers }) =>
  layers.flatMap(({ tiers }) =>
    tiers.flatMap(({ tier, rulings }) =>
      rulings.map(({ effect, policy, traffic }) => `${tier}: ${policy.split(" ")[1]} ${effect} ${show(traffic)}`),
    ),
  );

const pods = [deployment("shop/web"), deployment("shop/db", { ports: [{ name: "sql", containerPort: 5432 }] })];
const allow = (name, ...ports) =>
  networkPolicy(`shop/${name}`, { podSelector: app("db"), ingress: [{ ports: ports.map((port) => ({ port })) }] });
const anyone = (action, port) => ({ action, from: [{ namespaces: {} }], ports: [{ portNumber: { port } }] });

test("all traffic is followed tier by tier, and each rule gets the part that it decides", () => {
  const objects = [
    ...pods,
    adminPolicy("guard", 1, {
      ingress: [anyone("Deny", 22), anyone("Pass", 80), anyone("Allow", 80), anyone("Allow", 81)],
    }),
    allow("in", 22, 80),
    baselinePolicy({ ingress: [anyone("Allow", 90)] }),
  ];
  const [{ ingress, traffic }] = ask(objects, "web", "db").explanations;
  expect(show(traffic)).toBe("TCP 80-81");
  expect(steps(ingress)).toEqual([
    "admin: guard deny TCP 22",
    "admin: guard pass TCP 80",
    "admin: guard allow TCP 81",
    "default: shop/in allow TCP 80",
    "default: shop/in isolate TCP 1-21,23-79,82-65535; UDP 1-65535; SCTP 1-65535",
  ]);
  const lines = toYaml(objects).split("\n");
  expect(ingress.layers[0].tiers[0].rulings.map(({ line }) => lines[line - 1].trim())).toEqual(
    ["Deny", "Pass", "Allow"].map((action) => `- action: ${action}`),
  );
});

test("a denial names the side, every policy that isolates, and what the peer is allowed instead", () => {
  const [explanation] = ask([...pods, allow("a", "sql"), networkPolicy("shop/b")], "web", "db", "80").explanations;
  expect(refusalsIn(explanation)).toEqual([{ direction: "ingress", layer: "network" }]);
  expect(steps(explanation.ingress)).toEqual([
    "default: shop/a isolate TCP 80",
    "default: shop/b isolate TCP 80",
    "default: shop/a other-traffic TCP 5432",
  ]);
});

test("each policy that allows the traffic is named, since removing one would not stop it", () => {
  const [{ ingress }] = ask([...pods, allow("a", 5432), allow("b", "sql")], "web", "db", "tcp/sql").explanations;
  expect(steps(ingress)).toEqual(["default: shop/a allow TCP 5432", "default: shop/b allow TCP 5432"]);
});

test("the mesh is a layer of its own, and a port that is open to some requests is allowed in part", () => {
  const spec = { rules: [{ to: [{ operation: { ports: ["80"], methods: ["GET"] } }] }] };
  const mesh = { ...networkPolicy("shop/get"), apiVersion: "security.istio.io/v1", kind: "AuthorizationPolicy", spec };
  const [part, none] = ["80", "81"].map((port) => ask([...pods, allow("a", 80, 81), mesh], "web", "db", port));
  expect([part.allowed, none.allowed]).toEqual([true, false]);
  expect(documentMarkdown(checkDocument(part))).toMatch(/^### ✅ Allowed in part/);
  expect(refusalsIn(none.explanations[0])).toEqual([{ direction: "ingress", layer: "mesh" }]);
});

test("a range of ports is allowed only if each of them is", () => {
  expect(["80-81", "80-82"].map((port) => ask([...pods, allow("a", 80, 81)], "web", "db", port).allowed)).toEqual([
    true,
    false,
  ]);
});

const verdicts = ({ explanations }) => explanations.map(({ from, to, allowed }) => `${from} -> ${to} ${allowed}`);

test("addresses are divided where the rules divide them", () => {
  const from = [{ ipBlock: { cidr: "10.0.0.0/8", except: ["10.0.0.0/10", "10.192.0.0/10"] } }];
  const report = ask([...pods, networkPolicy("shop/in", { ingress: [{ from }] })], "10.0.0.0/8", "db");
  expect(verdicts(report)).toEqual([
    "10.0.0.0/10,10.192.0.0/10 -> shop/db[Deployment] false",
    "10.64.0.0-10.191.255.255 -> shop/db[Deployment] true",
  ]);
  expect([report.allowed, report.explanations[0].egress]).toEqual([false, undefined]);
});

test("so are the pods of a workload, which can also be named singly", () => {
  const set = { ...deployment("shop/log"), kind: "StatefulSet" };
  set.spec.replicas = 3;
  const podSelector = { matchLabels: { "apps.kubernetes.io/pod-index": "0" } };
  const objects = [...pods, set, networkPolicy("shop/first", { podSelector })];
  expect(verdicts(ask(objects, "web", "log"))).toEqual([
    "shop/web[Deployment] -> shop/log-0[Pod] false",
    "shop/web[Deployment] -> shop/log-1[Pod],shop/log-2[Pod] true",
  ]);
  expect(verdicts(ask(objects, "log", "web"))).toEqual(["shop/log[StatefulSet] -> shop/web[Deployment] true"]);
  expect(ask(objects, "log-0", "log-2").allowed).toBe(true);
});

test.each([
  ["shop/{app=report}", true],
  ["shop/{any pod}", false],
  ["other/{app=report}", false],
  ["{traefik}", true],
  ["{ingress-nginx}", false],
  ["{ingress-controller}", false],
])("%s needs no manifest", (from, allowed) => {
  const traefik = { namespaceSelector: { matchLabels: { "kubernetes.io/metadata.name": "traefik" } } };
  const policy = networkPolicy("shop/in", { ingress: [{ from: [{ podSelector: app("report") }, traefik] }] });
  expect(ask([...pods, policy], from, "db").allowed).toBe(allowed);
});

test("each cluster that has both ends answers, and the others are listed", () => {
  const all = [
    cluster(pods, "dev"),
    cluster([...pods, allow("a", 1)], "prod"),
    cluster([pods[0], deployment("a/b")], "edge"),
  ];
  const { allowed, explanations, skippedClusters } = askIn(all, "web", "db", "80");
  expect(explanations.map((one) => [one.cluster, one.allowed])).toEqual([
    ["dev", true],
    ["prod", false],
  ]);
  expect([allowed, skippedClusters]).toEqual([false, ["edge"]]);
  expect(() => askIn(all, "b", "db")).toThrow(/No cluster has both "b" and "db"/);
});

test.each([
  [["web", "db"], /"web" could be blog\/web\[Deployment\], shop\/web\[Deployment\]/],
  [["shop/wev", "db"], /Did you mean shop\/web\[Deployment\]\?/],
  [["blog/db", "db"], /Did you mean shop\/db\[Deployment\]/],
  [["10.0.0.300", "db"], /Write an address like/],
  [["shop/{app}", "db"], /Write it like shop\/\{app=db/],
  [["10.0.0.1", "10.0.0.2"], /Make one end a workload/],
  [["example.com[Domain]", "db"], /only as a destination/],
  [["shop/web", "db", "http"], /declares no such port as "http". Give a number, or one of tcp\/sql/],
  [["shop/web", "db", "icmp"], /only TCP, UDP and SCTP/],
])("%j is refused with a remedy", (question, message) => {
  expect(() => ask([...pods, deployment("blog/web")], ...question)).toThrow(message);
});

test.each([
  ["80", "TCP 80"],
  ["UDP/53", "UDP 53"],
  ["53/udp", "UDP 53"],
  ["sctp/1-9", "SCTP 1-9"],
  ["udp", "UDP 1-65535"],
])("the port %s is %s", (text, traffic) => {
  expect(show(parsePort(text))).toBe(traffic);
});

test.each(["", "0", "65536", "tcp/", "tcp/9-1", "tpc/80", "icmp/8", "tcp/80/1", "8 0"])("%j is not a port", (text) => {
  expect(() => parsePort(text)).toThrow(/is not a port/);
});

test("users' text stays text in markdown", () => {
  const policy = adminPolicy("guard", 1, { ingress: [{ ...anyone("Deny", 80), name: "a|b` @team <img>" }] });
  expect(documentMarkdown(checkDocument(ask([...pods, policy], "web", "db", "80")))).toContain(
    "``a\\|b` @team <img>``",
  );
});

test("the rulings of the two sides add up to the engine's answer", () => {
  fc.assert(
    fc.property(clusters, fc.constantFrom("w2", "0.0.0.0/0"), (objects, from) => {
      for (const { egress, ingress, traffic } of ask(objects, from, "w1").explanations)
        expect(portsOnly(intersect((egress ?? ingress).allowed, ingress.allowed))).toBe(traffic);
    }),
    { seed: 7, numRuns: 100 },
  );
});
