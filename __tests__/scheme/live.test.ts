import { chmodSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cli, cliJson } from "../support/cli.ts";
import { folder } from "../support/files.ts";
import { deployment, namespace } from "../support/objects.ts";
import { allow } from "./support.ts";

const SERVED = {
  v1: { namespaces: "Namespace", pods: "Pod", services: "Service", secrets: "Secret" },
  "apps/v1": { deployments: "Deployment", replicasets: "ReplicaSet" },
  "networking.k8s.io/v1": { networkpolicies: "NetworkPolicy" },
  "security.istio.io/v1": { authorizationpolicies: "AuthorizationPolicy" },
};

/** A Deployment, with the ReplicaSet and the pod that a cluster makes for it. */
function running(name) {
  const declared = deployment(`shop/${name}`);
  const owned = (kind, owner, own) => ({
    name: own,
    namespace: "shop",
    labels: { app: name },
    ownerReferences: [{ kind, name: owner, controller: true }],
  });
  return [
    declared,
    { ...declared, kind: "ReplicaSet", metadata: owned("Deployment", name, `${name}-5d8f`) },
    { apiVersion: "v1", kind: "Pod", metadata: owned("ReplicaSet", `${name}-5d8f`, `${name}-5d8f-x`), spec: {} },
  ];
}

const MESH_DENIAL = {
  apiVersion: "security.istio.io/v1",
  kind: "AuthorizationPolicy",
  metadata: { name: "nothing", namespace: "shop" },
  spec: {},
};
const OBJECTS = [namespace("shop"), ...running("web"), ...running("db"), allow("db", "db", ["web"], 5432)];

function answer(path, objects) {
  const groupVersions = Object.keys(SERVED).filter((name) => name.includes("/"));
  const groupOf = (groupVersion) => {
    const [name, version] = groupVersion.split("/");
    return { name, versions: [{ groupVersion, version }], preferredVersion: { groupVersion, version } };
  };
  if (path === "/api") return { kind: "APIVersions", versions: ["v1"] };
  if (path === "/apis") return { kind: "APIGroupList", apiVersion: "v1", groups: groupVersions.map(groupOf) };
  const [, groupVersion, resource] = /^\/apis?\/((?:[^/]+\/)??v1)(?:\/(\w+))?$/.exec(path) ?? [];
  const kinds = SERVED[groupVersion];
  if (!kinds) return undefined;
  if (resource)
    return {
      kind: `${kinds[resource]}List`,
      apiVersion: groupVersion,
      items: objects.filter(({ kind }) => kind === kinds[resource]),
    };
  const resources = Object.entries(kinds).map(([name, kind]) => ({
    name,
    kind,
    namespaced: kind !== "Namespace",
    verbs: ["get", "list"],
  }));
  return { kind: "APIResourceList", groupVersion, resources };
}

/** An API server on loopback, and an environment in which the real kubectl knows of no other. */
async function cluster({ objects = OBJECTS, forbidden = undefined, current = "test" } = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    requests.push(`${request.method} ${pathname}`);
    const body = answer(pathname, objects);
    const code = forbidden && pathname.endsWith(forbidden) ? 403 : body ? 200 : 404;
    const refusal = { kind: "Status", apiVersion: "v1", status: "Failure", code, message: `${pathname} is refused` };
    response.writeHead(code, { "content-type": "application/json" }).end(JSON.stringify(code === 200 ? body : refusal));
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => server.close());
  const home = folder({
    config: {
      apiVersion: "v1",
      kind: "Config",
      "current-context": current,
      contexts: [{ name: "test", context: { cluster: "test" } }],
      clusters: [{ name: "test", cluster: { server: `http://127.0.0.1:${server.address().port}` } }],
    },
  });
  return { requests, env: { HOME: home, KUBECONFIG: join(home, "config") } };
}

function scheme(config, files = {}) {
  const queries = [
    { name: "map", connectivityMap: ["live"], outputConfiguration: { outputFormat: "txt_no_fw_rules" } },
  ];
  return folder({ "scheme.yaml": { networkConfigList: [{ name: "live", ...config }], queries }, ...files });
}

async function mapOf(cwd, env) {
  return (await cliJson(["scheme", "scheme.yaml"], { cwd, env })).queries[0].output;
}

test("k8s is the cluster's pods and network policies, and nothing else is asked for", async () => {
  const { env, requests } = await cluster({ objects: [...OBJECTS, MESH_DENIAL] });
  expect(await mapOf(scheme({ resourceList: "k8s" }), env)).toContain(
    "shop/web[ReplicaSet] => shop/db[ReplicaSet] : TCP 5432",
  );
  expect(requests.filter((request) => !request.startsWith("GET ") || request.endsWith("secrets"))).toEqual([]);
});

test("istio is its pods and mesh policies", async () => {
  const { env } = await cluster({ objects: [...OBJECTS, MESH_DENIAL] });
  expect(await mapOf(scheme({ resourceList: "istio" }), env)).toContain(
    "shop/web[ReplicaSet] => shop/db[ReplicaSet] : every protocol but any TCP",
  );
});

test("calico is what calicoctl lists", async () => {
  const { env } = await cluster();
  const calico = (kind, name, spec) => ({
    apiVersion: "projectcalico.org/v3",
    kind,
    metadata: { name, namespace: "shop" },
    spec,
  });
  const ingress = [{ action: "Allow", protocol: "UDP" }];
  const lists = {
    workloadEndpoint: ["web", "db"].map((name) =>
      calico("WorkloadEndpoint", name, { orchestrator: "cni", interfaceName: name }),
    ),
    networkPolicy: [calico("NetworkPolicy", "udp", { types: ["Ingress"], ingress })],
  };
  const standIn = `#!${process.execPath}\nconsole.log(JSON.stringify({ items: ${JSON.stringify(lists)}[process.argv[3]] }));\n`;
  const cwd = scheme({ resourceList: "calico" }, { "bin/calicoctl": standIn });
  chmodSync(join(cwd, "bin/calicoctl"), 0o755);
  expect(await mapOf(cwd, { ...env, PATH: join(cwd, "bin") + delimiter + process.env.PATH })).toMatch(
    /shop\/web\S* => shop\/db\S* : any UDP/,
  );
});

test("topology that a scheme leaves out comes from the current context, if there is one", async () => {
  const cwd = scheme({ networkPolicyList: "policy.yaml" }, { "policy.yaml": allow("db", "db", ["web"], 80) });
  expect(await mapOf(cwd, (await cluster()).env)).toContain("shop/db[ReplicaSet] : TCP 80");
  const { env, requests } = await cluster({ current: "" });
  expect([await mapOf(cwd, env), requests]).toEqual([expect.stringContaining("live has no pods"), []]);
});

test("a kind that may not be listed is an error, and not an empty list", async () => {
  const { env } = await cluster({ forbidden: "networkpolicies" });
  const { status, stderr } = await cli(["scheme", "scheme.yaml"], { cwd: scheme({ resourceList: "k8s" }), env });
  expect([status, stderr]).toEqual([
    125,
    expect.stringMatching(/scheme\.yaml:3: The cluster cannot be read.*networkpolicies is refused/),
  ]);
});

test("a diff against a cluster shows drift, with workloads named as the repository names them", async () => {
  const { env } = await cluster({ current: "" });
  const cwd = folder({
    "k8s/app.yaml": [
      namespace("shop"),
      deployment("shop/web"),
      deployment("shop/db"),
      allow("db", "db", ["web"], 5433),
    ],
  });
  const { counts, changes } = await cliJson(["diff", "--base", "./k8s", "--head", "cluster:test"], { cwd, env });
  expect(counts).toMatchObject({ added: 0, removed: 0, changed: 1 });
  expect(changes).toMatchObject([
    { from: ["shop/web[Deployment]"], to: ["shop/db[Deployment]"], after: [{ ports: "5432" }] },
  ]);
});

test("the commands that read one side read a cluster too", async () => {
  const { env } = await cluster();
  const { status } = await cli(["check", "--from", "shop/web", "--to", "shop/db", "--port", "tcp/80", "cluster:"], {
    env,
  });
  expect(status).toBe(1);
});
