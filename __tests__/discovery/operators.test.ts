import { expect, test } from "vitest";
import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { parseOperator } from "../../src/policies/topology/operators.ts";
import { buildWorld } from "../../src/policies/world.ts";
import { deployment, networkPolicy, toYaml } from "../support/objects.ts";
import { committed, reviewCommit } from "./support.ts";

const resource = (group, kind, spec = {}) => ({
  apiVersion: `${group}/v1`,
  kind,
  metadata: { name: "main", namespace: "ops" },
  spec,
});

function workloadsOf(objects, operators = []) {
  const { manifests } = new ManifestReader().read([{ path: "a.yaml", text: toYaml(objects) }]);
  return buildWorld(manifests, { ...DEFAULT_SETTINGS, operators }).workloads;
}

test.each([
  {
    object: resource("monitoring.coreos.com", "Prometheus", {
      podMetadata: { labels: { team: "a", prometheus: "x" } },
    }),
    labels: { prometheus: "main", team: "a" },
  },
  {
    object: resource("monitoring.coreos.com", "Alertmanager"),
    labels: { alertmanager: "main", "app.kubernetes.io/name": "alertmanager" },
  },
  {
    object: resource("postgresql.cnpg.io", "Cluster", { instances: 1 }),
    labels: { "cnpg.io/cluster": "main", "cnpg.io/instanceRole": "primary" },
  },
  { object: resource("kafka.strimzi.io", "Kafka", { kafka: {} }), labels: { "strimzi.io/name": "main-kafka" } },
])("a $object.kind is a workload with its operator's labels", ({ object, labels }) => {
  const workloads = workloadsOf([object]);
  expect(workloads.map(({ name }) => name)).toEqual([`ops/main[${object.kind}]`]);
  expect(workloads[0].pods.map((pod) => Object.fromEntries(pod.labels))).toMatchObject([labels]);
});

test("a Kafka has the parts that it asks for", () => {
  const names = workloadsOf([resource("kafka.strimzi.io", "Kafka", { entityOperator: {} })]).map(({ name }) => name);
  expect(names).toEqual(["ops/main[Kafka]", "ops/main-entity-operator[Kafka]"]);
});

test("a user can add an operator, whose pods are not made twice when they are declared", () => {
  const [redis, operators] = [
    resource("cache.example.com", "Redis"),
    [parseOperator("Redis.cache.example.com app={name} redis=6379")],
  ];
  expect(workloadsOf([redis], operators)).toMatchObject([
    { name: "ops/main[Redis]", pods: [{ ports: [{ name: "redis", port: 6379 }] }] },
  ]);
  expect(workloadsOf([redis, deployment("ops/main")], operators).map(({ name }) => name)).toEqual([
    "ops/main[Deployment]",
  ]);
});

test.each(["Redis app=a", "Redis.example.com", "Redis.example.com app=a redis=70000"])(
  "%s is not an operator",
  (text) => {
    expect(() => parseOperator(text)).toThrow(/Give a kind and its group/);
  },
);

test("a policy for an operator's pods changes their connections", async () => {
  const repo = committed({
    "a.yaml": [deployment("ops/web"), resource("postgresql.cnpg.io", "Cluster", { instances: 3 })],
  });
  const spec = {
    podSelector: { matchLabels: { "cnpg.io/cluster": "main" } },
    ingress: [{ from: [{ podSelector: {} }], ports: [{ port: "postgresql" }] }],
  };
  expect((await reviewCommit(repo, { "b.yaml": networkPolicy("ops/db", spec) })).counts).toMatchObject({
    changed: 1,
    removed: 1,
  });
});
