import type { Field } from "../../manifests/field.ts";
import type { Kind } from "../reading.ts";

/** The labels that a controller adds to one of its pods. A `name` tells that pod from its siblings. */
export type Replica = { readonly name?: string; readonly labels: Readonly<Record<string, string>> };

/** A kind of object that makes pods. */
type Controller = Kind & {
  /** Where the pod template is, below `spec`. */
  readonly template: readonly string[];
  readonly replicas?: (name: string, spec: Field) => readonly Replica[];
};

/** Bounds the work that one number in a manifest can cause. */
const MOST_ORDINALS = 256;

function statefulReplicas(name: string, spec: Field): Replica[] {
  const [count, start] = [spec.get("replicas").value, spec.get("ordinals").get("start").value];
  const length = typeof count === "number" ? Math.min(Math.max(count, 1), MOST_ORDINALS) : 1;
  return Array.from({ length }, (_, offset) => {
    const index = String(offset + (typeof start === "number" ? start : 0));
    const pod = `${name}-${index}`;
    return { name: pod, labels: { "statefulset.kubernetes.io/pod-name": pod, "apps.kubernetes.io/pod-index": index } };
  });
}

function jobReplicas(name: string, spec: Field): Replica[] {
  const isManual = spec.get("manualSelector").value === true;
  return [{ labels: isManual ? {} : { "job-name": name, "batch.kubernetes.io/job-name": name } }];
}

const standard = { scope: "namespace", groups: ["apps", "extensions"], template: ["template"] } as const;

export const CONTROLLERS: readonly Controller[] = [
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
    replicas: (name) => [{ labels: { deploymentconfig: name } }],
  },
];
