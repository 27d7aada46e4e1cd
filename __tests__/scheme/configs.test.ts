import { expect, test } from "vitest";
import { folder } from "../support/files.ts";
import { adminPolicy, app, deployment, namespace, networkPolicy, service } from "../support/objects.ts";
import { allow, ask, denyAll, run, runIn, SHOP } from "./support.ts";

const from = (...peers) => networkPolicy("shop/p", { policyTypes: ["Ingress"], ingress: [{ from: peers }] });
const MAP = { connectivityMap: ["prod"], outputConfiguration: { outputFormat: "txt_no_fw_rules" } };

test.each([
  ["no policyTypes", networkPolicy("shop/p"), 1],
  ["a subject that matches no pod", allow("p", "gone", []), 1],
  ["a peer that matches no pod, and so an empty rule", from({ podSelector: app("gone") }), 2],
  ["a namespace selector that matches every pod", from({ namespaceSelector: { matchLabels: {} } }), 1],
  [
    "a pod selector that keeps its whole scope",
    from({ podSelector: { matchExpressions: [{ key: "app", operator: "Exists" }] } }),
    1,
  ],
  ["empty selectors", from({ podSelector: {}, namespaceSelector: {} }), 0],
])("warnings for %s", async (_case, policy, count) => {
  expect((await run({ prod: [policy] }, [])).configs[0].warnings).toHaveLength(count);
});

test.each([
  ["an unknown field", networkPolicy("shop/p", { ingres: [] }), /Write "ingress"/],
  ["an unknown key of metadata", { ...denyAll(), metadata: { name: "p", namspace: "shop" } }, /Write "namespace"/],
  ["a label value that is a number", networkPolicy("shop/p", { podSelector: { matchLabels: { app: 1 } } }), /quotes/],
  ["mixed families", from({ ipBlock: { cidr: "10.0.0.0/8", except: ["fd00::/8"] } }), /IP family/],
  ["a wrong version", { ...denyAll(), apiVersion: "networking.k8s.io/v9" }, /apiVersion/],
  ["broken YAML", "kind: NetworkPolicy\nspec: [", /not valid YAML/],
])("%s is a config error", async (_case, policies, message) => {
  const { configs } = await run({ prod: { policies, expectedError: 1 } }, []);
  expect(configs[0]).toMatchObject({ errors: [{ message: expect.stringMatching(message) }], mismatches: [] });
});

test.each([
  ["policyTypes in either order", denyAll("p", ["Egress", "Ingress"])],
  ["rules for a direction that is left out", networkPolicy("shop/p", { policyTypes: ["Egress"], ingress: [{}] })],
  ["quoted digits as a label value", networkPolicy("shop/p", { podSelector: { matchLabels: { app: "1" } } })],
  ["a bare address", from({ ipBlock: { cidr: "10.0.0.1" } })],
])("%s loads", async (_case, policy) => {
  expect((await run({ prod: [policy] }, [])).configs[0].errors).toEqual([]);
});

test("only the configs that a query uses count, and all are reported", async () => {
  const config = { policies: [denyAll()], expectedWarnings: 3 };
  const result = await run({ used: config, unused: config, broken: { policies: "kind: NetworkPolicy\nspec: [" } }, [
    { sanity: ["used"] },
  ]);
  expect(result.mismatches).toMatchObject([{ key: "expectedWarnings", message: expect.stringMatching(/^used:/) }]);
  expect(result.configs.map(({ mismatches }) => mismatches.length)).toEqual([1, 1, 1]);
});

test.each([
  { name: "the global pods", lists: {}, pods: ["global"] },
  { name: "its own podList", lists: { podList: "own.yaml" }, pods: ["own"] },
  {
    name: "podList in place of resourceList",
    lists: { podList: "own.yaml", resourceList: "global.yaml" },
    pods: ["own"],
  },
  { name: "resourceList when podList is []", lists: { podList: [], resourceList: "own.yaml" }, pods: ["own"] },
  { name: "the global pods when it has only namespaces", lists: { namespaceList: "own.yaml" }, pods: ["global"] },
  { name: "a folder without its subfolders", lists: { podList: "apps" }, pods: ["top"] },
  { name: "a folder with them", lists: { podList: "apps/**" }, pods: ["deep", "top"] },
])("a config has $name", async ({ lists, pods }) => {
  const root = folder({
    "global.yaml": [deployment("shop/global"), denyAll()],
    "own.yaml": [namespace("shop"), deployment("shop/own")],
    "apps/top.yml": deployment("shop/top"),
    "apps/notes.txt": deployment("shop/text"),
    "apps/more/deep.json": JSON.stringify(deployment("shop/deep")),
    "scheme.yaml": {
      resourceList: "global.yaml",
      networkConfigList: [{ name: "prod", networkPolicyList: [], ...lists }],
      queries: [{ name: "q", allCaptured: ["prod"] }],
    },
  });
  const { evidence } = (await runIn(root)).queries[0].runs[0];
  expect(evidence.map(({ text }) => text)).toEqual(pods.map((pod) => `shop/${pod}-1 has no policy`));
});

test.each(["prod/gone", "prod/shop/gone", "prod/K8sNetworkPolicy/shop/gone"])("%s is one policy", async (operand) => {
  const policies = [allow("gone", "gone", []), allow("lost", "lost", []), denyAll()];
  expect((await ask({ prod: policies }, { emptiness: [operand] })).result).toBe(1);
});

test.each(["prod/guard", "prod/AdminNetworkPolicy/guard"])("%s is a policy of the whole cluster", async (operand) => {
  const policies = [adminPolicy("guard", 1, { ingress: [{ action: "Allow", from: [{ namespaces: {} }] }] }), denyAll()];
  expect((await ask({ prod: policies }, { vacuity: [operand] })).result).toBe(1);
});

test("a DNS pod is simulated for a config with lists of its own", async () => {
  const to = [{ namespaceSelector: {}, podSelector: { matchLabels: { "k8s-app": "kube-dns" } } }];
  const policies = [networkPolicy("shop/dns", { policyTypes: ["Egress"], egress: [{ to }] })];
  const result = await run({ prod: { pods: SHOP, policies }, plain: policies }, [MAP]);
  expect(result.queries[0].output).toContain("shop/web[Deployment] => kube-system/kube-dns-livesim[Pod] : all");
  expect(result.configs.map(({ warnings }) => warnings.length)).toEqual([0, 2]);
});

test("an Ingress limits its controller to what it routes", async () => {
  const backend = (name) => ({ service: { name, port: { number: 80 } } });
  const paths = [
    { path: "/", pathType: "Prefix", backend: backend("web") },
    { path: "/api", pathType: "Exact", backend: backend("api") },
    { path: "/old", pathType: "Exact", backend: backend("gone") },
  ];
  const metadata = { name: "front", namespace: "shop" };
  const ingress = {
    apiVersion: "networking.k8s.io/v1",
    kind: "Ingress",
    metadata,
    spec: { rules: [{ http: { paths } }] },
  };
  const pods = [...SHOP, service("shop/web", [{ port: 80 }]), service("shop/api", [{ port: 80, targetPort: "http" }])];
  const result = await run({ prod: { pods, policies: [ingress] } }, [MAP, { vacuity: ["prod/K8sIngress/shop/front"] }]);
  const lines = result.queries[0].output.split("\n").filter((line) => line.startsWith("ingress-controller-ns/"));
  expect(lines.map((line) => line.split(" => ")[1])).toEqual([
    "shop/api[Deployment] : TCP 8080: /api",
    "shop/web[Deployment] : TCP 80: any path but /api, /old",
  ]);
  expect([result.configs[0].warnings.length, result.queries[1].result]).toEqual([1, 1]);
});
