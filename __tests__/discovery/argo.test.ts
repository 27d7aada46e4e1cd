import { expect, test } from "vitest";
import { folder } from "../support/files.ts";
import { deployment, networkPolicy } from "../support/objects.ts";
import { base, blamed, chart, clustersOf, codesOf, committed, load, NO_CHANGE, reviewCommit } from "./support.ts";

const REPO = "https://git.example/a/fleet.git";
const specOf = (source, destination = {}) => ({
  source: { repoURL: REPO, ...source },
  destination: { server: "https://kubernetes.default.svc", namespace: "shop", ...destination },
});
const argo = (kind, name, spec) => ({ apiVersion: "argoproj.io/v1alpha1", kind, metadata: { name }, spec });
const application = (name, source, destination) => argo("Application", name, specOf(source, destination));
const set = (generators, name, path, destination, rest = {}) =>
  argo("ApplicationSet", "set", {
    generators,
    template: { metadata: { name }, spec: specOf({ path }, destination) },
    ...rest,
  });
const bare = (name) => ({ ...deployment(`x/${name}`), metadata: { name } });

async function running(files) {
  const clusters = Object.entries(clustersOf(await load(folder(files))));
  return Object.fromEntries(clusters.map(([name, ids]) => [name, ids.filter((id) => !id.startsWith("Application"))]));
}

test("an application of applications installs folders, kustomizations and charts in their namespaces", async () => {
  const files = {
    "root.yaml": application("root", { path: "apps" }),
    "apps/all.yaml": [
      application("plain", { path: "plain", directory: { recurse: true, exclude: "old/*" } }, { namespace: "a" }),
      application("k", { path: "k", kustomize: { namePrefix: "k-" } }, { namespace: "b" }),
      application(
        "c",
        { path: "c", helm: { parameters: [{ name: "policy.enabled", value: "true" }] } },
        { namespace: "c" },
      ),
    ],
    "plain/deep/a.yaml": [bare("one"), deployment("own/two")],
    "plain/old/a.yaml": bare("retired"),
    ...base("k"),
    ...chart("c"),
  };
  expect(Object.values(await running(files))).toEqual([
    [
      "Deployment a/one",
      "Deployment b/k-db",
      "Deployment b/k-web",
      "Deployment c/c-db",
      "Deployment c/c-web",
      "Deployment own/two",
      "NetworkPolicy b/k-db",
      "NetworkPolicy c/c",
    ],
    ["Deployment retired"],
  ]);
});

test("a kustomization that lists an application and its folder installs that folder once", async () => {
  const files = {
    "kustomization.yaml": { resources: ["app.yaml", "k"] },
    "app.yaml": application("k", { path: "k" }),
    ...base("k"),
  };
  expect(await running(files)).toEqual({ "": ["Deployment shop/db", "Deployment shop/web", "NetworkPolicy shop/db"] });
});

test("values files may come from another source, and are blamed", async () => {
  const sources = [
    { repoURL: REPO, path: "c", helm: { valueFiles: ["$config/env/prod.yaml"] } },
    { repoURL: REPO, ref: "config" },
  ];
  const app = argo("Application", "shop", { ...specOf({}), source: undefined, sources });
  const repo = committed({ ...chart("c"), "apps/a.yaml": app, "env/prod.yaml": { policy: { port: 1 } } });
  expect(blamed(repo, await reviewCommit(repo, { "env/prod.yaml": { policy: { port: 2 } } }))).toEqual([
    "env/prod.yaml: port: 2",
  ]);
});

test("a list generator sends applications to their clusters", async () => {
  const list = { elements: [{ cluster: "east" }, { cluster: "west" }] };
  const files = {
    "set.yaml": set([{ list }], "web-{{cluster}}", "web", { name: "{{cluster}}" }),
    "web/a.yaml": bare("web"),
  };
  expect(await running(files)).toEqual({ east: ["Deployment shop/web"], west: ["Deployment shop/web"] });
});

test.each([
  { syntax: "plain", path: "{{path}}", name: "{{path.basename}}", rest: {} },
  { syntax: "Go", path: "{{ .path.path }}", name: "{{ index .path.segments 1 | lower }}", rest: { goTemplate: true } },
])("a git generator makes an application of each folder, in $syntax syntax", async ({ path, name, rest }) => {
  const git = { directories: [{ path: "teams/*" }, { path: "teams/none", exclude: true }] };
  const files = {
    "set.yaml": set([{ git }], name, path, { namespace: name }, rest),
    "teams/red/a.yaml": bare("web"),
    "teams/blue/a.yaml": bare("web"),
    "teams/none/.keep": "",
  };
  expect(await running(files)).toEqual({ "": ["Deployment blue/web", "Deployment red/web"] });
});

test("a matrix joins the files that a git generator reads with a list", async () => {
  const generators = [
    { git: { files: [{ path: "config/*.json" }] } },
    { list: { elements: [{ app: "web" }, { app: "db" }] } },
  ];
  const files = {
    "set.yaml": set([{ matrix: { generators } }], "{{team.name}}-{{app}}", "{{app}}", { namespace: "{{team.name}}" }),
    "config/red/team.json": '{"team": {"name": "red"}}',
    "web/a.yaml": bare("web"),
    "db/a.yaml": bare("db"),
  };
  expect(await running(files)).toEqual({ "": ["Deployment red/db", "Deployment red/web"] });
});

test.each([{ clusters: {} }, { git: { directories: [{ path: "elsewhere/*" }] } }])(
  "the generator %j is out of sight, and the folders are still read",
  async (generator) => {
    const snapshot = await load(
      folder({ "argo/set.yaml": set([generator], "{{name}}", "web"), "web/a.yaml": bare("web") }),
    );
    expect(codesOf(snapshot)).toEqual(["out-of-sight unknown-generator"]);
    expect(clustersOf(snapshot)[""]).toContain("Deployment web");
  },
);

test("applications that install the same objects are in separate clusters", async () => {
  const apps = ["web-dev", "web-prod", "db-dev", "db-prod"].map((name) =>
    application(name, { path: name.split("-")[0] }),
  );
  const both = ["Deployment shop/db", "Deployment shop/web"];
  expect(await running({ "apps/all.yaml": apps, "web/a.yaml": bare("web"), "db/a.yaml": bare("db") })).toEqual({
    dev: both,
    prod: both,
  });
});

test("taking up Argo CD changes nothing, and deleting an application removes what it installed", async () => {
  const repo = committed({ "web/a.yaml": deployment("shop/web"), "policies/a.yaml": networkPolicy("shop/deny") });
  const apps = {
    "apps/web.yaml": application("web", { path: "web" }),
    "apps/policies.yaml": application("policies", { path: "policies" }),
  };
  expect((await reviewCommit(repo, apps)).counts).toEqual(NO_CHANGE);
  expect((await reviewCommit(repo, { "apps/policies.yaml": null })).counts).toMatchObject({ added: 1, removed: 0 });
});

test("labels that Argo CD gives a namespace count", async () => {
  const at = (team) => {
    const app = application("web", { path: "web" });
    return {
      "apps/web.yaml": {
        ...app,
        spec: { ...app.spec, syncPolicy: { managedNamespaceMetadata: { labels: { team } } } },
      },
    };
  };
  const policy = networkPolicy("data/red", {
    ingress: [{ from: [{ namespaceSelector: { matchLabels: { team: "red" } } }] }],
  });
  const repo = committed({ "web/a.yaml": [bare("web"), deployment("data/db"), policy], ...at("blue") });
  expect((await reviewCommit(repo, at("red"))).counts.added).toBe(1);
});

test("two applications that both define one Cilium policy are one cluster, and an edit to either is reported", async () => {
  const cilium = (port) => ({
    ...networkPolicy("shop/twice"),
    apiVersion: "cilium.io/v2",
    kind: "CiliumNetworkPolicy",
    spec: { port },
  });
  const repo = committed({
    "apps.yaml": [application("a", { path: "a" }), application("b", { path: "b" })],
    "a/apps.yaml": [bare("web"), bare("api")],
    "a/policy.yaml": cilium(1),
    "b/apps.yaml": [bare("db"), bare("cache")],
    "b/policy.yaml": cilium(2),
  });
  for (const file of ["a/policy.yaml", "b/policy.yaml"]) {
    const { clusters } = await reviewCommit(repo, { [file]: cilium(file) });
    expect(clusters).toHaveLength(1);
    expect(clusters[0].findings).toMatchObject([{ code: "not-modelled", place: { file } }]);
  }
});
