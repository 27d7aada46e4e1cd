import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/policies/topology/controllers.ts
var MOST_ORDINALS = 256;
function statefulReplicas(name, spec) {
  const [count, start] = [spec.get("replicas").value, spec.get("ordinals").get("start").value];
  const length = typeof count === "number" ? Math.min(Math.max(count, 1), MOST_ORDINALS) : 1;
  return Array.from({ length }, (_, offset) => {
    const index = String(offset + (typeof start === "number" ? start : 0));
    const pod = `${name}-${index}`;
    return { name: pod, labels: { "statefulset.kubernetes.io/pod-name": pod, "apps.kubernetes.io/pod-index": index } };
  });
}
function jobReplicas(name, spec) {
  const isManual = spec.get("manualSelector").value === true;
  return [{ labels: isManual ? {} : { "job-name": name, "batch.kubernetes.io/job-name": name } }];
}
var standard = { scope: "namespace", groups: ["apps", "extensions"], template: ["template"] };
var CONTROLLERS = [
  { ...standard, kind: "Deployment" },
  { ...standard, kind: "DaemonSet" },
  { ...standard, kind: "ReplicaSet" },
  { ...standard, kind: "StatefulSet", groups: ["apps", "apps.kruise.io"], replicas: statefulReplicas },
  { ...standard, kind: "ReplicationController", groups: [""] },
  { ...standard, kind: "Job", groups: ["batch"], replicas: jobReplicas },
  { ...standard, kind: "CronJob", groups: ["batch"], template: ["jobTemplate", "spec", "template"] },
  { ...standard, kind: "Rollout", groups: ["argoproj.io"] },
  {
    ...standard,
    kind: "DeploymentConfig",
    groups: ["apps.openshift.io", ""],
    replicas: (name) => [{ labels: { deploymentconfig: name } }]
  }
];

export {
  CONTROLLERS
};
