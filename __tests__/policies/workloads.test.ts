import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { deployment, networkPolicy } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";

const { template } = deployment("shop/db").spec;
const object = (apiVersion, kind, spec) => ({ apiVersion, kind, metadata: { name: "db", namespace: "shop" }, spec });
const statefulSet = object("apps/v1", "StatefulSet", { replicas: 2, template });
const names = (objects, settings) => audit(world(objects, settings), {}).workloads;
const isolating = (matchLabels) => networkPolicy("shop/isolate", { podSelector: { matchLabels } });

function pod(name, labels, owner) {
  const ownerReferences = owner && [{ ...owner, controller: true }];
  return { apiVersion: "v1", kind: "Pod", metadata: { name, namespace: "shop", labels, ownerReferences } };
}

test.each([
  ["apps/v1", "Deployment", { template }, { app: "db" }],
  ["apps/v1", "DaemonSet", { template }, { app: "db" }],
  ["apps/v1", "ReplicaSet", { template }, { app: "db" }],
  ["apps/v1", "StatefulSet", { template }, { "statefulset.kubernetes.io/pod-name": "db-0" }],
  ["v1", "ReplicationController", { template }, { app: "db" }],
  ["batch/v1", "Job", { template }, { "job-name": "db" }],
  ["batch/v1", "CronJob", { jobTemplate: { spec: { template } } }, { app: "db" }],
  ["argoproj.io/v1alpha1", "Rollout", { template }, { app: "db" }],
  ["apps.openshift.io/v1", "DeploymentConfig", { template }, { deploymentconfig: "db" }],
])("%s %s is a workload with its pods' labels", (apiVersion, kind, spec, labels) => {
  const { connections } = audit(world([object(apiVersion, kind, spec), isolating(labels)]), { connections: true });
  expect(pairs(connections)).toEqual({ [`shop/db[${kind}] -> 0.0.0.0/0`.replace("[Deployment]", "")]: "all" });
});

test("a kind of the same name in another group is not a workload", () => {
  expect(names([object("example.com/v1", "Deployment", { template })])).toEqual([]);
});

test("pods are named after their controller, unless it is a node", () => {
  const replicas = ["1", "2"].map((n) => pod(`web-${n}`, { n }, { kind: "ReplicaSet", name: "web-5d" }));
  const others = [pod("etcd", {}, { kind: "Node", name: "one" }), pod("alone")];
  expect(names([...replicas, ...others])).toEqual(["shop/alone[Pod]", "shop/etcd[Pod]", "shop/web-5d[ReplicaSet]"]);
});

test("replicas are one workload until a policy tells them apart", () => {
  expect(names([statefulSet, isolating({ app: "db" })])).toEqual(["shop/db[StatefulSet]"]);
  expect(names([statefulSet, isolating({ "apps.kubernetes.io/pod-index": "1" })])).toEqual([
    "shop/db-0[Pod]",
    "shop/db-1[Pod]",
  ]);
});

test("a policy that starts to tell replicas apart changes only the replica that it selects", () => {
  const head = [statefulSet, isolating({ "statefulset.kubernetes.io/pod-name": "db-1" })];
  expect(pairs(diffWorlds(world([statefulSet]), world(head)).changes)).toEqual({
    "0.0.0.0/0 -> shop/db-1[Pod]": "all => none",
    "shop/db-0[Pod] -> shop/db-1[Pod]": "all => none",
  });
});

test("an object with no namespace is in the one that the settings name", () => {
  const homeless = { ...statefulSet, metadata: { name: "db" } };
  expect([names([homeless]), names([homeless], { namespace: "x" })]).toEqual([
    ["default/db[StatefulSet]"],
    ["x/db[StatefulSet]"],
  ]);
});
