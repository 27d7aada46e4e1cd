import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isWorthAComment } from "../../src/report/worth.ts";
import { folder } from "../support/files.ts";
import { deployment, toYaml } from "../support/objects.ts";
import {
  APPS_TEMPLATE,
  blamed,
  chart,
  clustersOf,
  codesOf,
  committed,
  load,
  NO_CHANGE,
  noticesOf,
  POLICY_TEMPLATE,
  reviewCommit,
  server,
  values,
} from "./support.ts";

const objectsIn = async (files, options = {}) => clustersOf(await load(folder(files), options))[""];
const OUTSIDE = { name: "redis", version: "1.0.0", repository: "https://charts.example" };
const PARENT = { apiVersion: "v2", name: "parent", version: "1.0.0" };

function packaged() {
  const root = folder(chart("shop"));
  execFileSync("helm", ["package", "shop"], { cwd: root });
  return readFileSync(join(root, "shop-1.0.0.tgz"));
}

test("a chart takes a release name and a namespace, and leaves out its tests", async () => {
  const hook = { apiVersion: "v1", kind: "Pod", metadata: { name: "probe", annotations: { "helm.sh/hook": "test" } } };
  const files = { ...chart("c", { kubeVersion: "<1.20.0" }), "c/templates/tests/probe.yaml": hook };
  expect(await objectsIn(files)).toEqual([
    "Deployment release-name-db",
    "Deployment release-name-web",
    "NetworkPolicy release-name",
  ]);
  expect(await objectsIn(files, { helmRelease: "a", namespace: "shop" })).toContain("NetworkPolicy shop/a");
});

test("values files and settings apply in order, each side with its own", async () => {
  const repo = committed({ ...chart("c"), "env/prod.yaml": { policy: { port: 1 } } });
  const change = { "env/prod.yaml": { policy: { port: 2 } } };
  expect(blamed(repo, await reviewCommit(repo, change, { helmValues: ["env/prod.yaml"] }))).toEqual([
    "env/prod.yaml: port: 2",
  ]);
  const options = { helmValues: ["env/prod.yaml"], helmSet: ["policy.port=9"] };
  expect((await reviewCommit(repo, { "env/prod.yaml": { policy: { port: 3 } } }, options)).counts).toEqual(NO_CHANGE);
  await expect(reviewCommit(repo, {}, { helmValues: ["env/nope.yaml"] })).rejects.toThrow(/nope.yaml does not exist/);
});

test.each([
  {
    name: "a value",
    change: { "c/values.yaml": values({ port: 6000, tag: "v2" }) },
    line: "c/values.yaml: port: 6000",
  },
  {
    name: "a switch",
    change: { "c/values.yaml": values({ enabled: false, tag: "v2" }) },
    line: "c/values.yaml: enabled: true",
  },
  {
    name: "a template",
    change: { "c/templates/policy.yaml": POLICY_TEMPLATE.replace("{{- end", "        - port: 9000\n{{- end") },
    line: "c/templates/policy.yaml: - port: 9000",
  },
])("a change to $name is blamed on its own line", async ({ change, line }) => {
  const repo = committed(chart("c"));
  expect(blamed(repo, await reviewCommit(repo, change))).toEqual([line]);
});

test("random names, dates and checksums are no change", async () => {
  const name = '{{ . }}-{{ randAlphaNum 5 | lower }}-{{ uuidv4 | trunc 4 }}-{{ now | date "150405.000" }}';
  const template = APPS_TEMPLATE.replace("-{{ . }}", name).replace(
    "{ app:",
    "{ sum: x{{ sha1sum $.Values.tag }}, app:",
  );
  const repo = committed({ ...chart("c"), "c/templates/apps.yaml": template });
  const report = await reviewCommit(repo, { "c/values.yaml": values({ tag: "v2" }) });
  expect([report.clusters[0].workloads.length, report.counts, isWorthAComment(report)]).toEqual([2, NO_CHANGE, false]);
});

test("policies that are off are reported with the setting to try, and an edit to them is news", async () => {
  const repo = committed({ ...chart("c"), "c/values.yaml": values({ enabled: false }) });
  const bump = await reviewCommit(repo, { "c/values.yaml": values({ enabled: false, tag: "v2" }) });
  expect(bump.notices).toMatchObject([
    { code: "policies-off", message: expect.stringContaining("--helm-set policy.enabled=true") },
  ]);
  expect(isWorthAComment(bump)).toBe(false);
  expect(
    isWorthAComment(await reviewCommit(repo, { "c/templates/policy.yaml": POLICY_TEMPLATE.replace("web", "api") })),
  ).toBe(true);
});

test("only a policy's own guards and text count when it shares a template", async () => {
  const at = (account) => ({
    "c/templates/policy.yaml": `{{ if .Values.account }}\nkind: ${account}\n{{ end }}\n---\n${POLICY_TEMPLATE}`,
  });
  const repo = committed({
    ...chart("c"),
    ...at("A"),
    "c/values.yaml": values({ enabled: false }),
    "c/values.schema.yaml": "a: b",
  });
  const report = await reviewCommit(repo, at("B"));
  expect(report.notices).toMatchObject([{ message: expect.stringMatching(/Try --helm-set policy.enabled=true\.$/) }]);
  expect([report.clusters.length, isWorthAComment(report)]).toEqual([1, false]);
});

test("each values file beside a chart is a cluster", async () => {
  const repo = committed({ ...chart("c"), "c/values-prod.yaml": { policy: { port: 1 } } });
  const report = await reviewCommit(repo, { "c/values-prod.yaml": { policy: { port: 2 } } });
  expect(report.clusters.map(({ name, counts }) => [name, counts.changed])).toEqual([
    ["c", 0],
    ["prod", 1],
  ]);
});

test.each([
  { name: "local", files: () => chart("shop"), repository: "file://../shop" },
  { name: "vendored", files: () => chart("parent/charts/shop"), repository: OUTSIDE.repository },
  { name: "packaged", files: () => ({ "parent/charts/shop-1.0.0.tgz": packaged() }), repository: OUTSIDE.repository },
])("a $name dependency is rendered once, with its parent's values", async ({ files, repository }) => {
  const dependencies = [{ name: "shop", alias: "store", version: "1.0.0", repository }];
  const parent = {
    "parent/Chart.yaml": { ...PARENT, dependencies },
    "parent/values.yaml": { store: { policy: { enabled: false } } },
  };
  expect(await objectsIn({ ...files(), ...parent })).toEqual([
    "Deployment release-name-db",
    "Deployment release-name-web",
  ]);
});

test("an outside dependency is out of sight: a bump is no news, but its policy settings are", async () => {
  const repo = committed(chart("c", { dependencies: [OUTSIDE] }));
  const bump = await reviewCommit(repo, chart("c", { dependencies: [{ ...OUTSIDE, version: "2.0.0" }] }));
  expect([bump.partial, isWorthAComment(bump), bump.clusters[0].workloads.length]).toEqual([true, false, 2]);
  const edit = await reviewCommit(repo, {
    "c/values.yaml": { ...values(), redis: { networkPolicy: { enabled: false } } },
  });
  expect(edit.clusters[0].findings).toMatchObject([{ code: "not-modelled" }]);
});

test("a chart that needs an outside library is out of sight, but not an edit to its policies", async () => {
  const repo = committed({
    ...chart("c", { dependencies: [OUTSIDE] }),
    "c/templates/a.yaml": '{{ include "redis.name" . }}',
  });
  expect(isWorthAComment(await reviewCommit(repo, { "c/values.yaml": values({ tag: "v2" }) }))).toBe(false);
  const edit = await reviewCommit(repo, { "c/templates/policy.yaml": POLICY_TEMPLATE.replace("web", "api") });
  expect(edit.clusters[0].findings).toMatchObject([{ code: "not-modelled" }]);
});

test("outside charts are fetched only on request", async () => {
  const entry = { apiVersion: "v2", name: "shop", version: "1.0.0", urls: ["shop.tgz"] };
  const { url, requests } = await server({
    "/index.yaml": toYaml({ apiVersion: "v1", entries: { shop: [entry] } }),
    "/shop.tgz": packaged(),
  });
  const files = {
    "parent/Chart.yaml": { ...PARENT, dependencies: [{ name: "shop", version: "1.0.0", repository: url }] },
    "k/kustomization.yaml": { helmCharts: [{ name: "shop", repo: url, version: "1.0.0", releaseName: "k" }] },
  };
  expect([await objectsIn(files), requests]).toEqual([[], []]);
  expect(await objectsIn(files, { fetchDependencies: true })).toEqual(
    expect.arrayContaining(["NetworkPolicy k", "NetworkPolicy release-name"]),
  );
});

test("a broken template is an error at its line", async () => {
  const root = folder({
    ...chart("c"),
    "c/templates/a.yaml": 'a: b\n{{ required "set a host" .Values.host }}',
    "web.yaml": deployment("a/b"),
  });
  const snapshot = await load(root);
  expect(codesOf(snapshot)).toEqual(["error render-failed"]);
  expect(noticesOf(snapshot)[0]).toMatchObject({
    file: join(root, "c/templates/a.yaml"),
    line: 2,
    message: expect.stringContaining("set a host"),
  });
});
