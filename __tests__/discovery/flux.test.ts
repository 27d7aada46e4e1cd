import { expect, test } from "vitest";
import { isWorthAComment } from "../../src/report/worth.ts";
import { folder } from "../support/files.ts";
import { deployment, networkPolicy, toYaml } from "../support/objects.ts";
import { base, blamed, chart, clustersOf, codesOf, committed, load, portPatch, reviewCommit } from "./support.ts";

const SOURCE = { kind: "GitRepository", name: "flux-system" };
const object = (apiVersion, kind, name, rest) => ({
  apiVersion,
  kind,
  metadata: { name, namespace: "flux-system" },
  ...rest,
});
const sync = (name, path, spec = {}) =>
  object("kustomize.toolkit.fluxcd.io/v1", "Kustomization", name, { spec: { path, sourceRef: SOURCE, ...spec } });
const release = (chartSpec, spec = {}) =>
  object("helm.toolkit.fluxcd.io/v2", "HelmRelease", "shop", {
    spec: { chart: { spec: { sourceRef: SOURCE, ...chartSpec } }, ...spec },
  });
const gitSource = (name, url) => object("source.toolkit.fluxcd.io/v1", "GitRepository", name, { spec: { url } });
const configMap = (name, data) => object("v1", "ConfigMap", name, { data });
const placeholder = (inner) => `\${${inner}}`;

function bootstrapped(name, objects) {
  return {
    [`clusters/${name}/flux-system/kustomization.yaml`]: { resources: ["sync.yaml"] },
    [`clusters/${name}/flux-system/sync.yaml`]: [
      gitSource("flux-system", "ssh://git@git.example/a/fleet"),
      sync("flux-system", `./clusters/${name}`),
    ],
    [`clusters/${name}/apps.yaml`]: objects,
  };
}

function running(snapshot) {
  const isRunning = (id) => /^(Deployment|NetworkPolicy)/.test(id);
  return Object.fromEntries(Object.entries(clustersOf(snapshot)).map(([name, ids]) => [name, ids.filter(isRunning)]));
}

const shopIn = (namespace) => [
  `Deployment ${namespace}/db`,
  `Deployment ${namespace}/web`,
  `NetworkPolicy ${namespace}/db`,
];

test("each bootstrapped folder is a cluster of what it installs", async () => {
  const snapshot = await load(
    folder({
      ...base("apps/shop"),
      "infra/dns/a.yaml": deployment("kube-system/dns"),
      "infra/notes.yaml": "not: a manifest",
      ...bootstrapped("east", [sync("shop", "./apps/shop", { targetNamespace: "east" })]),
      ...bootstrapped("west", [sync("shop", "./apps/shop", { targetNamespace: "west" }), sync("infra", "./infra")]),
    }),
  );
  expect(running(snapshot)).toEqual({ east: shopIn("east"), west: ["Deployment kube-system/dns", ...shopIn("west")] });
  expect(codesOf(snapshot)).toEqual([]);
});

test("files in one folder that install the same objects are separate clusters", async () => {
  const files = { ...base("shop"), "flux/dev.yaml": sync("shop", "./shop"), "flux/prod.yaml": sync("shop", "./shop") };
  expect(Object.keys(running(await load(folder(files))))).toEqual(["dev", "prod"]);
});

test("a cluster folder given as the path is followed to what it installs", async () => {
  const clusterOf = (name) => bootstrapped(name, [sync("shop", "./shop", { targetNamespace: name })]);
  const root = folder({ ...base("shop"), ...clusterOf("east"), ...clusterOf("west") });
  expect(running(await load(root, { paths: ["clusters/west"] }))).toEqual({ "": shopIn("west") });
});

test("a patch in a Flux Kustomization is applied, and blamed", async () => {
  const at = (port) =>
    bootstrapped("prod", [sync("shop", "./shop", { patches: [{ patch: toYaml(portPatch(port)) }] })]);
  const repo = committed({ ...base("shop"), ...at(1000) });
  expect(blamed(repo, await reviewCommit(repo, at(2000)))).toEqual(["clusters/prod/apps.yaml: - port: 2000"]);
});

test("variables come from a ConfigMap that another Kustomization installs", async () => {
  const postBuild = { substitute: { NS: "shop" }, substituteFrom: [{ kind: "ConfigMap", name: "vars" }] };
  const targetNamespace = `${placeholder("NS")}${placeholder("UNSET")}-${placeholder("STAGE:=dev")}`;
  const repo = committed({
    ...base("shop"),
    "shop/kustomization.yaml": { namespace: targetNamespace, resources: ["apps.yaml", "policy.yaml"] },
    "shop/policy.yaml": portPatch(placeholder("PORT")),
    "vars/vars.yaml": configMap("vars", { PORT: "1000" }),
    ...bootstrapped("prod", [sync("shop", "./shop", { postBuild }), sync("vars", "./vars")]),
  });
  expect(running(await load(repo.root))).toEqual({ "": shopIn("shop-dev") });
  expect(blamed(repo, await reviewCommit(repo, { "vars/vars.yaml": configMap("vars", { PORT: "2000" }) }))).toEqual([
    'vars/vars.yaml: PORT: "2000"',
  ]);
});

test("what Flux stops installing has left the cluster, and stays apart from it", async () => {
  const [apps, policies] = [sync("apps", "./apps"), sync("policies", "./policies")];
  const repo = committed({
    "apps/a.yaml": deployment("a/web"),
    "policies/a.yaml": networkPolicy("a/deny"),
    ...bootstrapped("prod", [apps, policies]),
  });
  expect((await reviewCommit(repo, bootstrapped("prod", [apps]))).counts).toMatchObject({ added: 1, removed: 0 });
  expect(running(await load(repo.root))).toEqual({
    "clusters/prod": ["Deployment a/web"],
    policies: ["NetworkPolicy a/deny"],
  });
  expect((await reviewCommit(repo, bootstrapped("prod", [apps, policies]))).counts).toMatchObject({
    added: 0,
    removed: 1,
  });
});

test("a path in another repository is out of sight, even if this one has it too", async () => {
  const theirs = sync("theirs", "./", { sourceRef: { kind: "GitRepository", name: "theirs" } });
  const snapshot = await load(
    folder({ ...base("shop"), ...bootstrapped("prod", [gitSource("theirs", "https://git.example/b/c"), theirs]) }),
  );
  expect(codesOf(snapshot)).toEqual(["out-of-sight outside-source"]);
});

test("a HelmRelease renders a chart in the repository with its values and patches", async () => {
  const patch = [{ op: "add", path: "/spec/ingress/0/ports/-", value: { port: 9 } }];
  const at = (port) => ({
    "releases/shop.yaml": [
      configMap("more", { "values.yaml": "policy: { enabled: true, port: 1 }" }),
      release(
        { chart: "./charts/shop", valuesFiles: ["./charts/shop/off.yaml"] },
        {
          targetNamespace: "store",
          valuesFrom: [{ kind: "ConfigMap", name: "more" }],
          values: { policy: { port } },
          postRenderers: [
            { kustomize: { patches: [{ target: { kind: "NetworkPolicy" }, patch: JSON.stringify(patch) }] } },
          ],
        },
      ),
    ],
  });
  const repo = committed({
    ...chart("charts/shop"),
    "charts/shop/off.yaml": { policy: { enabled: false } },
    ...at(1000),
  });
  const snapshot = await load(repo.root);
  expect(running(snapshot)).toEqual({
    "": ["Deployment store/store-shop-db", "Deployment store/store-shop-web", "NetworkPolicy store/store-shop"],
  });
  expect(
    snapshot.clusters[0].manifests.find(({ kind }) => kind === "NetworkPolicy").value.spec.ingress[0].ports,
  ).toEqual([{ port: 1000 }, { port: 9 }]);
  expect(blamed(repo, await reviewCommit(repo, at(2000)))).toEqual(["releases/shop.yaml: port: 2000"]);
});

test("a bump of an outside chart is no news, but an edit to its policy settings is", async () => {
  const at = (version, enabled) => ({
    "apps/redis.yaml": release(
      { chart: "redis", version, sourceRef: { kind: "HelmRepository", name: "r" } },
      { values: { networkPolicy: { enabled } } },
    ),
  });
  const repo = committed({ ...base("shop"), ...at("1.0.0", true) });
  const bump = await reviewCommit(repo, at("2.0.0", true));
  expect([bump.partial, isWorthAComment(bump)]).toEqual([true, false]);
  expect((await reviewCommit(repo, at("2.0.0", false))).clusters[0].findings).toMatchObject([{ code: "not-modelled" }]);
});
