import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSides } from "../../src/discovery/load.ts";
import { isWorthAComment } from "../../src/report/worth.ts";
import { folder } from "../support/files.ts";
import { deployment, networkPolicy, toYaml } from "../support/objects.ts";
import {
  base,
  blamed,
  chart,
  clustersOf,
  codesOf,
  committed,
  load,
  NO_CHANGE,
  portPatch,
  reviewCommit,
  revision,
  server,
} from "./support.ts";

const overlay = (fields = {}) => ({
  "prod/kustomization.yaml": { namespace: "shop", resources: ["../base"], ...fields },
});
const SHOP = ["Deployment shop/db", "Deployment shop/web", "NetworkPolicy shop/db"];

test("an overlay's namespace overrides that of its objects, and its base is not read again", async () => {
  const root = folder({ ...base("base"), ...overlay(), "base/policy.yaml": networkPolicy("other/db") });
  const snapshot = await load(root);
  expect(clustersOf(snapshot)).toEqual({ "": SHOP });
  expect(snapshot.clusters[0].roots).toEqual([{ path: join(root, "prod"), how: "kustomize" }]);
});

test.each(["prod", "prod/kustomization.yaml"])("the path %s builds on a base beside it", async (path) => {
  const root = folder({ ...base("base"), ...overlay() });
  expect(clustersOf(await load(".", { paths: [join(root, path)] }))).toEqual({ "": SHOP });
});

test.each([
  { name: "the base", change: { "base/policy.yaml": portPatch(6000) }, line: "base/policy.yaml: - port: 6000" },
  {
    name: "a new patch",
    change: { ...overlay({ patches: [{ path: "port.yaml" }] }), "prod/port.yaml": portPatch(6000) },
    line: "prod/port.yaml: - port: 6000",
  },
  {
    name: "an inline patch",
    change: overlay({
      patches: [
        {
          target: { name: "db", kind: "NetworkPolicy" },
          patch: "- op: replace\n  path: /spec/ingress/0/ports/0/port\n  value: 6000\n",
        },
      ],
    }),
    line: "prod/kustomization.yaml: value: 6000",
  },
  {
    name: "a patch that deletes the policy",
    change: overlay({ patches: [{ patch: toYaml({ ...portPatch(1), spec: undefined, $patch: "delete" }) }] }),
    line: "prod/kustomization.yaml: $patch: delete",
  },
  {
    name: "the list of resources",
    change: { "base/kustomization.yaml": { resources: ["apps.yaml"] } },
    line: "base/kustomization.yaml: - policy.yaml",
  },
])("a change in $name is blamed on its own line", async ({ change, line }) => {
  const repo = committed({ ...base("base"), ...overlay() });
  expect(blamed(repo, await reviewCommit(repo, change))).toEqual([line]);
});

test("a base that is no longer listed has left the cluster", async () => {
  const policies = {
    "policies/kustomization.yaml": { resources: ["a.yaml"] },
    "policies/a.yaml": networkPolicy("shop/deny"),
  };
  const apps = { "prod/web.yaml": deployment("shop/web") };
  const repo = committed({ ...apps, ...policies, ...overlay({ resources: ["web.yaml", "../policies"] }) });
  expect((await reviewCommit(repo, overlay({ resources: ["web.yaml"] }))).counts.added).toBe(1);
  expect((await reviewCommit(repo, overlay({ resources: ["web.yaml", "../policies"] }))).counts.removed).toBe(1);
});

test("a policy that nobody listed is not applied, and is worth a comment", async () => {
  const report = await reviewCommit(committed(base("base")), { "base/deny.yaml": networkPolicy("default/deny") });
  expect(report.counts).toEqual(NO_CHANGE);
  expect(report.notices).toMatchObject([{ code: "not-listed", file: "base/deny.yaml" }]);
  expect(isWorthAComment(report)).toBe(true);
});

test("generators, components and built-in transformers work, without the files of secrets", async () => {
  const transformer = { apiVersion: "builtin", kind: "PatchTransformer", metadata: { name: "t" }, path: "port.yaml" };
  const root = folder({
    ...base("base"),
    ...overlay({
      components: ["../extra"],
      transformers: ["patcher.yaml"],
      configMapGenerator: [{ name: "a", files: ["k=../notes.txt"], options: { disableNameSuffixHash: true } }],
      secretGenerator: [{ name: "b", envs: ["ignored.env"], options: { disableNameSuffixHash: true } }],
    }),
    "notes.txt": "",
    "prod/patcher.yaml": transformer,
    "prod/port.yaml": portPatch(6000),
    "extra/kustomization.yaml": {
      kind: "Component",
      apiVersion: "kustomize.config.k8s.io/v1alpha1",
      resources: ["a.yaml"],
    },
    "extra/a.yaml": deployment("x/cache"),
  });
  const snapshot = await load(root);
  expect(codesOf(snapshot)).toEqual([]);
  expect(clustersOf(snapshot)).toEqual({ "": ["ConfigMap shop/a", "Deployment shop/cache", ...SHOP, "Secret shop/b"] });
  expect(snapshot.clusters[0].manifests.find(({ kind }) => kind === "NetworkPolicy").value.spec).toEqual(
    portPatch(6000).spec,
  );
});

test("a component that nothing uses is reviewed on its own", async () => {
  const component = {
    "option/kustomization.yaml": { kind: "Component", resources: ["a.yaml"] },
    "option/a.yaml": networkPolicy("shop/deny"),
  };
  const snapshot = await load(folder({ ...base("base"), ...overlay(), ...component }));
  expect(clustersOf(snapshot)).toEqual({ prod: SHOP, option: ["NetworkPolicy shop/deny"] });
});

test("helmCharts renders a chart in the tree", async () => {
  const helmCharts = [{ name: "shop", releaseName: "a", valuesInline: { policy: { enabled: true } } }];
  const root = folder({ ...chart("prod/charts/shop"), ...overlay({ resources: [], helmCharts }) });
  expect(clustersOf(await load(root))).toEqual({
    "": ["Deployment shop/a-db", "Deployment shop/a-web", "NetworkPolicy shop/a"],
  });
});

test("a remote base is out of sight, the rest is reviewed, and a bump is no news", async () => {
  const { url, requests } = await server();
  const patches = [{ patch: toYaml({ ...deployment("x/remote"), metadata: { name: "remote" } }) }];
  const at = (version) => overlay({ resources: ["../base", `${url}/${version}/install.yaml`], patches });
  const repo = committed({ ...base("base"), ...at("v1.2.0") });
  const bump = await reviewCommit(repo, at("v1.3.0"));
  expect([bump.partial, isWorthAComment(bump)]).toEqual([true, false]);
  expect(bump.notices).toMatchObject([{ code: "remote-base", file: "prod/kustomization.yaml", line: 4 }]);
  expect((await reviewCommit(repo, { "base/policy.yaml": portPatch(6000) })).counts.changed).toBe(1);
  expect(requests).toEqual([]);
});

test("a patch for a remote base's policy needs a person's review", async () => {
  const at = (port) =>
    overlay({ resources: ["https://git.example/a/b"], patches: [{ patch: toYaml(portPatch(port)) }] });
  const report = await reviewCommit(committed(at(1)), at(2));
  expect(report.clusters[0].findings).toMatchObject([{ code: "not-modelled" }]);
});

test("remote resources are fetched on request", async () => {
  const { url } = await server({ "/a.yaml": toYaml(deployment("x/remote")) });
  const root = folder(overlay({ resources: [`${url}/a.yaml`] }));
  expect(clustersOf(await load(root, { fetchDependencies: true }))).toEqual({ "": ["Deployment shop/remote"] });
});

test.each([
  {
    name: "a missing file",
    change: { "base/policy.yaml": null },
    error: /base\/kustomization.yaml:3: policy.yaml is not a file/,
  },
  {
    name: "conflict markers",
    change: { "base/policy.yaml": "<<<<<<< a\nkind: NetworkPolicy\n=======\nkind: Pod\n>>>>>>> b\n" },
    error: /base\/policy.yaml:1/,
  },
  {
    name: "a broken kustomization",
    change: { "prod/kustomization.yaml": "resources: [" },
    error: /prod\/kustomization.yaml/,
  },
  { name: "an unknown field", change: overlay({ resorces: [] }), error: /does not render.*resorces/ },
])("$name stops the change that brings it, and no other", async ({ change, error }) => {
  const repo = committed({ ...base("base"), ...overlay(), "other/a.yaml": deployment("a/a") });
  await expect(reviewCommit(repo, change)).rejects.toThrow(error);
  expect((await reviewCommit(repo, { "other/b.yaml": deployment("a/b") })).partial).toBe(true);
});

test("a root that is broken already stops a change to it", async () => {
  const repo = committed({ ...base("base"), ...overlay({ resorces: [] }) });
  await expect(reviewCommit(repo, { "base/policy.yaml": portPatch(6000) })).rejects.toThrow(/does not render/);
});

test("a root that the change leaves alone is rendered once", async () => {
  const repo = committed({ ...base("base"), ...overlay(), ...chart("chart") });
  repo.commit({ "base/policy.yaml": portPatch(6000) });
  const steps = [];
  await loadSides(revision(repo, "HEAD~1"), revision(repo, "HEAD"), { onProgress: (step) => steps.push(step) });
  expect(steps.sort()).toEqual(["Rendering chart", "Rendering prod", "Rendering prod"]);
});
