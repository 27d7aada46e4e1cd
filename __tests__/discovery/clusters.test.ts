import { expect, test } from "vitest";
import { isWorthAComment } from "../../src/report/worth.ts";
import { folder } from "../support/files.ts";
import { deployment, networkPolicy } from "../support/objects.ts";
import { base, clustersOf, committed, dbPolicy, load, NO_CHANGE, portPatch, reviewCommit } from "./support.ts";

const overlay = (path, fields = {}) => ({
  [`${path}/kustomization.yaml`]: {
    namespace: "shop",
    resources: [`${"../".repeat(path.split("/").length)}base`],
    ...fields,
  },
});
const plain = (path) => ({
  [`${path}/all.yaml`]: [deployment("shop/web"), deployment("shop/db"), dbPolicy("shop/db")],
});
const namesIn = async (files, options = {}) => Object.keys(clustersOf(await load(folder(files), options)));
const changesOf = ({ clusters }) =>
  Object.fromEntries(clusters.map(({ name, counts }) => [name, counts.added - counts.removed]));

test.each([
  {
    name: "overlays",
    files: { ...base("base"), ...overlay("overlays/blue"), ...overlay("overlays/green") },
    names: ["blue", "green"],
  },
  {
    name: "overlays that rename",
    files: { ...base("base"), ...overlay("dev", { namePrefix: "dev-" }), ...overlay("prod", { namespace: "live" }) },
    names: ["dev", "prod"],
  },
  { name: "plain copies", files: { ...plain("k8s/east"), ...plain("k8s/west") }, names: ["east", "west"] },
  {
    name: "examples",
    files: { ...plain("k8s"), "examples/a.yaml": deployment("shop/demo") },
    names: ["k8s", "examples"],
  },
  {
    name: "plain folders of different objects",
    files: { ...plain("a"), "b/a.yaml": deployment("shop/cache") },
    names: [""],
  },
  {
    name: "plain folders with one slip",
    files: { ...plain("a"), "b/a.yaml": ["web", "x", "y"].map((name) => deployment(`shop/${name}`)) },
    names: [""],
  },
  { name: "test data", files: { ...plain("k8s"), ...plain("pkg/testdata") }, names: [""] },
])("$name make the clusters $names", async ({ files, names }) => {
  expect(await namesIn(files)).toEqual(names);
});

test("an environment's folders go together, and the rest goes in every cluster", async () => {
  const files = {
    "web/envs/dev/a.yaml": deployment("shop/web"),
    "web/envs/prod/a.yaml": deployment("shop/web"),
    "db/envs/prod/a.yaml": deployment("shop/db"),
    "db/envs/qa/a.yaml": deployment("shop/db"),
    "policies/prod/a.yaml": networkPolicy("shop/deny"),
    "dns/a.yaml": deployment("kube-system/dns"),
  };
  expect(clustersOf(await load(folder(files)))).toEqual({
    dev: ["Deployment kube-system/dns", "Deployment shop/web"],
    prod: ["Deployment kube-system/dns", "Deployment shop/db", "Deployment shop/web", "NetworkPolicy shop/deny"],
    qa: ["Deployment kube-system/dns", "Deployment shop/db"],
  });
});

test("an edit to a policy that its duplicate replaces is worth a comment", async () => {
  const repo = committed({ "k8s/a.yaml": dbPolicy("shop/db"), "k8s/b.yaml": dbPolicy("shop/db") });
  expect(isWorthAComment(await reviewCommit(repo, { "k8s/a.yaml": dbPolicy("shop/db", 1) }))).toBe(true);
});

test("what an example leaves out of sight does not make the review partial", async () => {
  const repo = committed({ ...plain("k8s"), "examples/kustomization.yaml": { resources: ["https://git.example/a"] } });
  expect((await reviewCommit(repo, {})).partial).toBe(false);
});

test("a stray copy does not double a large cluster", async () => {
  const teams = Array.from({ length: 150 }, (_, i) => [`teams/t${i}/a.yaml`, networkPolicy(`t${i}/deny`)]);
  const snapshot = await load(folder({ ...Object.fromEntries(teams), "teams/copy/a.yaml": networkPolicy("t7/deny") }));
  expect(snapshot.clusters.map(({ manifests }) => manifests.length).sort()).toEqual([1, 150]);
});

test("paths given together are one cluster, but overlays found below a path do not hide each other", async () => {
  const files = { ...plain("a"), ...plain("b"), ...base("base"), ...overlay("o/dev"), ...overlay("o/prod") };
  expect(await namesIn(files, { paths: ["a", "b"] })).toEqual([""]);
  expect(await namesIn(files, { paths: ["o/dev", "o/prod"] })).toEqual([""]);
  expect(await namesIn(files, { paths: ["o"] })).toEqual(["dev", "prod"]);
});

test.each([
  { name: "a new overlay", change: overlay("overlays/qa"), changes: { dev: 0, prod: 0, qa: 5 } },
  { name: "a deleted overlay", change: { "overlays/dev": null }, changes: { dev: -5, prod: 0 } },
  {
    name: "moved overlays",
    change: { overlays: null, ...overlay("envs/dev"), ...overlay("envs/prod") },
    changes: { dev: 0, prod: 0 },
  },
  {
    name: "a move and a deletion",
    change: { overlays: null, ...overlay("envs/prod") },
    changes: { "overlays/dev": -5, prod: 0 },
  },
  {
    name: "one overlay becoming two",
    change: { "overlays/prod": null, ...overlay("overlays/east"), ...overlay("overlays/west") },
    changes: { dev: 0, east: 0, west: 0 },
  },
])("clusters pair up across $name", async ({ change, changes }) => {
  const repo = committed({ ...base("base"), ...overlay("overlays/dev"), ...overlay("overlays/prod") });
  expect(Object.values(changesOf(await reviewCommit(repo, change))).sort()).toEqual(Object.values(changes).sort());
});

test("turning plain files into a base and two overlays changes nothing", async () => {
  const report = await reviewCommit(committed(plain("k8s")), {
    k8s: null,
    ...base("base"),
    ...overlay("dev"),
    ...overlay("prod"),
  });
  expect([report.clusters.map(({ name }) => name), report.counts]).toEqual([["dev", "prod"], NO_CHANGE]);
});

test("a change to one overlay is in that cluster alone", async () => {
  const repo = committed({ ...base("base"), ...overlay("dev"), ...overlay("prod") });
  const report = await reviewCommit(repo, {
    ...overlay("dev", { patches: [{ path: "p.yaml" }] }),
    "dev/p.yaml": portPatch(1),
  });
  expect(report.clusters.map(({ name, counts }) => [name, counts.changed])).toEqual([
    ["dev", 1],
    ["prod", 0],
  ]);
});

test("an exclusion leaves out roots, but not what another root builds on or what moves into it", async () => {
  const repo = committed({
    ...base("base"),
    ...overlay("dev"),
    ...overlay("prod"),
    "deny.yaml": networkPolicy("shop/deny"),
  });
  const options = { exclude: ["dev", "base/**", "old/"] };
  expect((await reviewCommit(repo, { "base/policy.yaml": portPatch(1) }, options)).counts.changed).toBe(1);
  expect(
    (await reviewCommit(repo, { "deny.yaml": null, "old/deny.yaml": networkPolicy("shop/deny") }, options)).counts
      .added,
  ).toBe(2);
});
