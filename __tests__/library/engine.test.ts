import { join } from "node:path";
import { expect, test } from "vitest";
import { mergeAddresses, PolicyEngine, splitAddresses, UserError } from "../../src/index.ts";
import { folder } from "../support/files.ts";
import { app, deployment, namespace, networkPolicy, toYaml } from "../support/objects.ts";

const tcp = (ports) => [{ protocol: "TCP", ports }];
const workloads = [
  namespace("shop", { team: "a" }),
  deployment("shop/web"),
  deployment("shop/db", {
    ports: [
      { name: "sql", containerPort: 5432 },
      { containerPort: 53, protocol: "UDP" },
    ],
  }),
  deployment("ops/probe"),
];
const policy = networkPolicy("shop/db", {
  podSelector: app("db"),
  ingress: [
    { from: [{ podSelector: app("web") }], ports: [{ port: "sql" }] },
    { from: [{ namespaceSelector: {} }], ports: [{ port: 9100 }] },
    { from: [{ ipBlock: { cidr: "10.0.0.0/8" } }], ports: [{ port: 22 }] },
  ],
});
const shop = () => new PolicyEngine([...workloads, policy]);

test("it checks one connection, and gives all traffic", () => {
  const engine = shop();
  expect([5432, "tcp/sql", "udp/5432"].map((port) => engine.allows("web", "db", port))).toEqual([true, true, false]);
  expect(engine.traffic("web", "db")).toEqual(tcp("5432,9100"));
  expect(engine.traffic("db", "web")).toBe("all");
  expect([engine.traffic("10.1.0.0/16", "db"), engine.traffic("0.0.0.0/0", "db")]).toEqual([tcp("22"), []]);
});

test("a plain object is cited by its name and a line of its JSON", () => {
  const [{ file, line }] = shop().explain("probe", "db", 9100)[0].ingress.layers[0].tiers[0].rulings;
  expect(file).toBe("NetworkPolicy/shop/db");
  expect(
    JSON.stringify(policy, null, 2)
      .split("\n")
      .slice(line, line + 3)
      .join(),
  ).toContain("namespaceSelector");
});

test("it lists peers, and selects them by namespace and labels", () => {
  const names = (filter) =>
    shop()
      .peers(filter)
      .map(({ kind, name }) => `${kind} ${name}`);
  expect(names()).toEqual([
    "workload ops/probe[Deployment]",
    "workload shop/db[Deployment]",
    "workload shop/web[Deployment]",
    "representative {any namespace}/{any pod}",
    "representative shop/{app=web}",
    "addresses 0.0.0.0-9.255.255.255",
    "addresses 10.0.0.0/8",
    "addresses 11.0.0.0-255.255.255.255",
  ]);
  expect(shop().peers({ namespace: "ops" })).toEqual([
    { kind: "workload", name: "ops/probe[Deployment]", namespace: "ops", labels: { app: "probe" } },
  ]);
  expect(names({ namespaceSelector: { matchLabels: { team: "a" } }, podSelector: app("web") })).toEqual([
    "workload shop/web[Deployment]",
    "representative shop/{app=web}",
  ]);
});

test("it gives and resolves declared ports", () => {
  const sql = { name: "sql", protocol: "TCP", port: 5432 };
  expect(shop().ports("db")).toEqual([sql, { protocol: "UDP", port: 53 }]);
  expect([shop().resolvePort("db", "sql"), shop().resolvePort("web", "sql")]).toEqual([sql, undefined]);
});

test("it gives protection, exposure and traffic with the entire cluster", () => {
  const engine = shop().insert(networkPolicy("shop/open", { podSelector: app("web"), ingress: [{}] }));
  const asked = [
    ["db", "ingress"],
    ["db", "egress"],
    ["web", "ingress"],
  ];
  expect(asked.map((question) => engine.isProtected(...question))).toEqual([true, false, false]);
  expect(engine.trafficWithCluster("db", "ingress")).toEqual(tcp("9100"));
  expect(
    engine.exposure("db", "ingress").map(({ peer, traffic }) => [peer.addresses ?? peer.podSelector, traffic]),
  ).toEqual([
    [{}, tcp("9100")],
    [app("web"), tcp("5432,9100")],
    [["10.0.0.0/8"], tcp("22")],
  ]);
});

test("a hypothetical pod has its labels, its ports and its namespace's policies", () => {
  const engine = shop();
  const ports = [{ name: "sql", protocol: "TCP", port: 3306 }];
  const pod = engine.addPod({ name: "next", namespace: "shop", labels: { app: "db" }, ports });
  expect([pod, engine.traffic("web", pod)]).toEqual(["shop/next[Pod]", tcp("3306,9100")]);
});

test("it diffs two engines, and renders either a state or a diff", async () => {
  const [base, head] = [new PolicyEngine(workloads), shop()];
  const { counts, changes } = base.diff(head);
  expect(counts).toMatchObject({ added: 0, removed: 1, changed: 3 });
  expect(changes[0].causes).toMatchObject([{ file: "NetworkPolicy/shop/db", line: 1, side: "head" }]);
  expect(JSON.parse(await base.report("json", head)).counts).toEqual(counts);
  expect(JSON.parse(await head.report("json")).connections).toEqual(head.connections());
  expect(await base.report("markdown", head)).toContain("3 changed");
});

test("it reads text and files, and says what it leaves out", async () => {
  const cilium = { apiVersion: "cilium.io/v2", kind: "CiliumNetworkPolicy", metadata: { name: "c" }, spec: {} };
  const root = folder({ "k8s/a.yaml": workloads, "k8s/b.yaml": [policy, cilium] });
  const read = await PolicyEngine.fromPaths([join(root, "k8s")]);
  const typed = new PolicyEngine().insertManifests(toYaml([...workloads, policy]));
  expect([read.connections(), typed.connections()]).toEqual([shop().connections(), shop().connections()]);
  expect(read.notices()).toMatchObject([{ level: "out-of-sight", code: "not-modelled" }]);
});

test("a clone, a cleared engine and the caller's objects all change apart", () => {
  const mine = structuredClone(policy);
  const engine = new PolicyEngine([{ apiVersion: "v1", kind: "List", items: [...workloads, mine] }]);
  const clone = engine.clone();
  mine.spec.ingress.length = 0;
  engine.traffic("web", "db")[0].ports = "1";
  expect(engine.delete({ kind: "NetworkPolicy", metadata: { name: "db", namespace: "shop" } })).toBe(true);
  expect([engine.traffic("web", "db"), clone.traffic("web", "db")]).toEqual(["all", tcp("5432,9100")]);
  engine.clear();
  expect([engine.connections(), clone.connections()]).toEqual([[], shop().connections()]);
});

test("options reach the analysis", () => {
  const bare = { ...deployment("x/web"), metadata: { name: "web" } };
  const names = (options) => new PolicyEngine([bare], options).peers().map(({ name }) => name);
  expect(names({ namespace: "shop", ipv6: true })).toEqual(expect.arrayContaining(["shop/web[Deployment]", "::/0"]));
  expect(new PolicyEngine([bare], { meshOutbound: "REGISTRY_ONLY" }).allows("web", "203.0.113.7", 443)).toBe(false);
});

test("the operator option gives a custom resource its pods", () => {
  const redis = {
    apiVersion: "example.com/v1",
    kind: "Redis",
    metadata: { name: "cache", namespace: "shop" },
    spec: {},
  };
  const engine = new PolicyEngine([redis], { operator: ["Redis.example.com app={name} redis=6379"] });
  expect(engine.ports("cache")).toEqual([{ name: "redis", protocol: "TCP", port: 6379 }]);
});

const broken = networkPolicy("shop/db", { ingress: [{ ports: [{ port: 70000 }] }] });

test("an insert that throws changes nothing, unless incomplete input is allowed", () => {
  const engine = shop();
  expect(() => engine.insert([deployment("shop/new"), broken])).toThrow(/^NetworkPolicy\/shop\/db:\d+: .*70000/);
  expect(engine.connections()).toEqual(shop().connections());
  const lenient = new PolicyEngine([...workloads, broken], { allowIncomplete: true });
  expect([lenient.traffic("web", "db"), lenient.notices().length]).toEqual(["all", 1]);
});

test.each([
  ["a misspelt name", (engine) => engine.allows("wev", "db"), /Did you mean shop\/web\[Deployment\]/],
  ["an object with no kind", (engine) => engine.insert({ metadata: { name: "x" } }), /has no kind/],
  ["broken YAML", (engine) => engine.insertManifests("kind: Pod\nspec: [", "x.yaml"), /^x\.yaml:\d/],
  ["a misspelt filter", (engine) => engine.peers({ podSelector: { matchLabel: {} } }), /matchLabels/],
  ["a misspelt option", () => new PolicyEngine([], { podCidrs: [] }), /Did you mean podCidr/],
  ["a bad option", () => new PolicyEngine([], { podCidr: ["x"] }), /Give a CIDR/],
  ["a bad direction", (engine) => engine.isProtected("db", "in"), /"ingress" or "egress"/],
  ["the exposure of an address", (engine) => engine.exposure("10.0.0.1", "egress"), /is not a workload/],
  ["a bad address", () => mergeAddresses(["10.0.0.0/33"]), /is not an address block/],
])("%s is the caller's error", (_, act, message) => {
  expect(() => act(shop())).toThrow(message);
  expect(() => act(shop())).toThrow(UserError);
});

test("addresses merge into the fewest blocks, and split where any set starts or ends", () => {
  expect(mergeAddresses(["::/0", "10.128.0.0/9", "10.0.0.0/9", "10.0.0.1"])).toEqual(["10.0.0.0/8", "::/0"]);
  expect(splitAddresses([["10.0.0.0/8"], ["10.0.0.0/9"]])).toEqual(["10.0.0.0/9", "10.128.0.0/9"]);
  expect(splitAddresses([["1.0.0.0-1.0.0.5"], ["1.0.0.4/30"]])).toEqual(["1.0.0.0/30", "1.0.0.4/31", "1.0.0.6/31"]);
});
