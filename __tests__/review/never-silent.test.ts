import { expect, test } from "vitest";
import { isWorthAComment } from "../../src/report/worth.ts";
import { base, chart, committed, dbPolicy, NO_CHANGE, portPatch, reviewCommit } from "../discovery/support.ts";
import { deployment, namespace, networkPolicy, toYaml } from "../support/objects.ts";

const APPS = [deployment("shop/web"), deployment("shop/db")];
const SHOP = { "k8s/apps.yaml": APPS, "k8s/policy.yaml": dbPolicy("shop/db") };
const OPEN = networkPolicy("shop/open", { ingress: [{}] });
const ENVIRONMENTS = { "envs/dev/a.yaml": APPS, "envs/prod/a.yaml": APPS };

const sync = (name) => ({
  apiVersion: "kustomize.toolkit.fluxcd.io/v1",
  kind: "Kustomization",
  metadata: { name, namespace: "flux-system" },
  spec: { path: `./${name}`, sourceRef: { kind: "GitRepository", name: "flux-system" } },
});
const cloneSet = (options) => ({ ...deployment("shop/x", options), apiVersion: "apps.kruise.io/v1", kind: "CloneSet" });
const maker = (apiVersion, kind, rest) => ({ apiVersion, kind, metadata: { name: "maker" }, ...rest });
const kyverno = (rule) => maker("kyverno.io/v1", "ClusterPolicy", { spec: { rules: [rule] } });
const remote = (...resources) => ({ "ext/kustomization.yaml": { resources: ["ns.yaml", ...resources] } });
const REMOTE = { ...remote("https://git.example/a?ref=v1"), "ext/ns.yaml": namespace("ext") };

test.each([
  {
    name: "from one environment to another",
    before: { ...ENVIRONMENTS, "policies/dev/p.yaml": dbPolicy("shop/db") },
    after: { "policies/dev": null, "policies/prod/p.yaml": dbPolicy("shop/db") },
    changed: { dev: 1, prod: 1 },
  },
  {
    name: "from every environment to one",
    before: { ...ENVIRONMENTS, "policies/all/p.yaml": dbPolicy("shop/db") },
    after: { "policies/all": null, "policies/prod/p.yaml": dbPolicy("shop/db") },
    changed: { dev: 1, prod: 0 },
  },
  {
    name: "from one Flux cluster to another",
    before: {
      "apps/a.yaml": APPS,
      "policies/p.yaml": dbPolicy("shop/db"),
      "clusters/dev/apps.yaml": sync("apps"),
      "clusters/prod/apps.yaml": sync("apps"),
      "clusters/dev/policies.yaml": sync("policies"),
    },
    after: { "clusters/dev/policies.yaml": null, "clusters/prod/policies.yaml": sync("policies") },
    changed: { dev: 1, prod: 1 },
  },
  {
    name: "into the examples",
    before: { "apps/a.yaml": APPS, "policies/p.yaml": dbPolicy("shop/db") },
    after: { policies: null, "examples/policies/p.yaml": dbPolicy("shop/db") },
    changed: { main: 1, examples: 0 },
  },
  {
    name: "within its environment",
    before: { ...ENVIRONMENTS, "policies/prod/p.yaml": dbPolicy("shop/db") },
    after: { policies: null, "network/prod/p.yaml": dbPolicy("shop/db") },
    changed: { dev: 0, prod: 0 },
  },
])("a policy that moves $name changes $changed", async ({ before, after, changed }) => {
  const { clusters } = await reviewCommit(committed(before), after);
  expect(Object.fromEntries(clusters.map(({ name, counts }) => [name, counts.changed]))).toEqual(changed);
});

test("renaming an environment changes nothing", async () => {
  const repo = committed({ ...ENVIRONMENTS, "dns/a.yaml": deployment("kube-system/dns"), "examples/a.yaml": APPS });
  expect((await reviewCommit(repo, { "envs/dev": null, "envs/qa/a.yaml": APPS })).counts).toEqual(NO_CHANGE);
});

test.each([
  { name: "a policy with no kind", code: "misspelt-policy", after: { "k8s/x.yaml": { ...OPEN, kind: undefined } } },
  {
    name: "a kind in lower case",
    code: "misspelt-kind",
    after: { "k8s/x.yaml": { ...namespace("shop"), kind: "namespace" } },
  },
  {
    name: "a forgotten separator",
    code: "missing-separator",
    after: { "k8s/x.yaml": toYaml(OPEN) + toYaml(namespace("shop")) },
  },
  {
    name: "a policy in a Template",
    code: "not-modelled",
    after: { "k8s/x.yaml": maker("template.openshift.io/v1", "Template", { objects: [OPEN] }) },
  },
  {
    name: "a policy that Kyverno generates",
    code: "not-modelled",
    after: { "k8s/x.yaml": kyverno({ generate: { kind: "NetworkPolicy", data: { spec: OPEN.spec } } }) },
  },
  {
    name: "values in a file of any name",
    code: "not-modelled",
    after: { "env/prod.yaml": { networkPolicy: { enabled: false } } },
  },
  {
    name: "the labels of an unknown kind of workload",
    code: "unknown-workload",
    before: { "k8s/x.yaml": cloneSet({}) },
    after: { "k8s/x.yaml": cloneSet({ labels: { app: "web" } }) },
  },
  {
    name: "the labels of a duplicate that loses",
    code: "duplicate",
    before: { "k8s/a.yaml": deployment("shop/db") },
    after: { "k8s/a.yaml": deployment("shop/db", { labels: { app: "other" } }) },
  },
  {
    name: "an isolated pod that moves to the host's network",
    code: "host-network",
    after: { "k8s/apps.yaml": [deployment("shop/web"), deployment("shop/db", { hostNetwork: true })] },
  },
  { name: "a remote base that goes", code: "remote-base", before: REMOTE, after: remote() },
])("$name gets a comment, though no count shows it", async ({ code, before = {}, after }) => {
  const report = await reviewCommit(committed({ ...SHOP, ...before }), after);
  expect(report.counts).toEqual(NO_CHANGE);
  expect(report.notices.filter(({ side }) => side).map((notice) => notice.code)).toEqual([code]);
  expect(isWorthAComment(report)).toBe(true);
});

test.each([
  {
    name: "a Kyverno rule that only checks policies",
    after: { "k8s/x.yaml": kyverno({ match: { kind: "NetworkPolicy" }, validate: {} }) },
  },
  {
    name: "another edit to an unknown kind of workload",
    before: { "k8s/x.yaml": cloneSet({}) },
    after: { "k8s/x.yaml": cloneSet({ priority: 1 }) },
  },
  {
    name: "the host's network for a pod that nothing isolates",
    after: { "k8s/apps.yaml": [deployment("shop/web", { hostNetwork: true }), deployment("shop/db")] },
  },
  { name: "a remote base that is replaced", before: REMOTE, after: remote("https://git.example/b") },
  { name: "a template of an audit policy", after: { "k8s/audit.yaml": "kind: Policy\nrules: {{ a }} b\n" } },
])("$name gets no comment", async ({ before = {}, after }) => {
  expect(isWorthAComment(await reviewCommit(committed({ ...SHOP, ...before }), after))).toBe(false);
});

test("a name that YAML reads as a boolean is not called missing", async () => {
  const after = { "k8s/ns.yaml": "apiVersion: v1\nkind: Namespace\nmetadata:\n  name: no\n" };
  await expect(reviewCommit(committed(SHOP), after)).rejects.toThrow(/name is read as the boolean false.*quotes/);
});

test("kustomizations that include each other are an error, not an empty cluster", async () => {
  const repo = committed({ ...base("base"), "prod/kustomization.yaml": { resources: ["../base"] } });
  const after = { "base/kustomization.yaml": { resources: ["apps.yaml", "policy.yaml", "../prod"] } };
  await expect(reviewCommit(repo, after)).rejects.toThrow(/cycle/);
});

test("an application that is called docs runs beside the others", async () => {
  const repo = committed({ ...SHOP, "apps/docs/a.yaml": deployment("shop/docs") });
  const after = { "apps/docs/a.yaml": deployment("shop/docs", { labels: { app: "web" } }) };
  expect((await reviewCommit(repo, after)).counts.added).toBe(1);
});

test.each(["prod.yaml", "envs/eu.yaml", "environments/eu/values.yaml"])("a chart's %s is rendered", async (name) => {
  const withPort = (port) => ({ [`shop/${name}`]: { policy: { port } } });
  const repo = committed({ ...chart("shop"), ...withPort(1) });
  expect((await reviewCommit(repo, withPort(2))).counts.changed).toBe(1);
});

test("an overlay is reviewed even though another stage builds on it and hides the edit", async () => {
  const overlay = (path, resource, port) => ({
    [`overlays/${path}/kustomization.yaml`]: { resources: [resource], patches: [{ patch: toYaml(portPatch(port)) }] },
  });
  const repo = committed({ ...base("base"), ...overlay("prod", "../../base", 1), ...overlay("staging", "../prod", 2) });
  const { clusters } = await reviewCommit(repo, overlay("prod", "../../base", 22));
  expect(clusters.map(({ name, counts }) => `${name} ${counts.changed}`)).toEqual(["prod 1", "staging 0"]);
});
