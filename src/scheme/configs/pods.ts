import { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { CONTROLLERS } from "../../policies/topology/controllers.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import { type Workload, workloadName } from "../../policies/topology/workloads.ts";
import { at, groupBy, sortBy, uniqueBy } from "../../support/collections.ts";

/** Every pod of a scheme has its own name under this key, so that a match can list pods. */
export const POD_NAME = "@pod";

/** The labels that tell the pods of a StatefulSet apart. */
export const ORDINAL_LABELS = /statefulset\.kubernetes\.io\/pod-name|apps\.kubernetes\.io\/pod-index/;

/** Two pods are enough to show the traffic between replicas. */
const MOST_REPLICAS = 2;

/** What a pod belongs to: `workload` is as in `shop/web[Deployment]`, and `name` as in `web`. */
export type Owner = { readonly workload: string; readonly name: string };

export type PodCounting = {
  /** Keeps every pod of a StatefulSet, because some policy tells them apart. */
  readonly everyOrdinal: boolean;
  /** Gives a workload that is scaled to zero a pod, since an autoscaler can start one with no change to the files. */
  readonly atLeastOne: boolean;
};

type OwnedPod = { readonly pod: Pod; readonly owner: Owner };

const CONTROLLER_KINDS = new Set(CONTROLLERS.map(({ kind }) => kind));

export function makesPods({ kind }: Manifest): boolean {
  return kind === "Pod" || CONTROLLER_KINDS.has(kind);
}

function named(pod: Pod, name: string): Pod {
  return { ...pod, name, labels: new Map(pod.labels).set(POD_NAME, name) };
}

function ownerNamed({ namespace = "" }: Pod, name: string, kind: string): Owner {
  return { workload: workloadName(namespace, name, kind), name };
}

function declaredPod(pod: Pod): OwnedPod {
  const { name } = pod.manifest;
  const [reference] = Field.of(pod.manifest, []).get("metadata").get("ownerReferences").items();
  const [owner, kind] = [reference?.get("name").string(name) ?? name, reference?.get("kind").string("Pod") ?? "Pod"];
  const stable = kind === "ReplicaSet" ? owner.replace(/-[\da-f]+$/i, "") : owner;
  return { pod: named(pod, `${pod.namespace}/${name}`), owner: ownerNamed(pod, stable, kind) };
}

function replicaCount(manifest: Manifest, { atLeastOne }: PodCounting): number {
  const { value } = Field.of(manifest, [])
    .get("spec")
    .get(manifest.kind === "Job" ? "parallelism" : "replicas");
  return typeof value === "number" ? Math.max(atLeastOne ? 1 : 0, Math.min(value, MOST_REPLICAS)) : 1;
}

/** `templates` are the pods that the topology has for one controller: one, or one for each ordinal. */
function replicas(templates: readonly Pod[], counting: PodCounting): OwnedPod[] {
  const first = at(templates, 0);
  const { manifest } = first;
  const length = counting.everyOrdinal && templates.length > 1 ? templates.length : replicaCount(manifest, counting);
  return Array.from({ length }, (_, index) => ({
    pod: named(templates[index] ?? first, `${first.namespace}/${manifest.name}-${index + 1}`),
    owner: ownerNamed(first, manifest.name, manifest.kind),
  }));
}

function podsOf({ name, pods }: Workload, counting: PodCounting): OwnedPod[] {
  return [...groupBy(pods, ({ manifest }) => manifest)].flatMap(([manifest, made]) => {
    if (manifest.kind === "Pod") return made.map(declaredPod);
    if (makesPods(manifest)) return replicas(made, counting);
    return made.map((pod) => ({ pod: named(pod, pod.name), owner: { workload: name, name: manifest.name } }));
  });
}

/** Equal for the declared pods of one owner that have the same labels. */
function likenessOf({ pod, owner }: OwnedPod): unknown {
  if (pod.manifest.kind !== "Pod") return pod;
  const labels = Field.of(pod.manifest, []).get("metadata").get("labels").stringMap();
  return JSON.stringify([owner.workload, sortBy(labels, ([key]) => key)]);
}

/** Two controllers of different kinds can have one name. Neither may lose its pods to the other. */
function withDistinctNames(pods: readonly OwnedPod[]): OwnedPod[] {
  return [...groupBy(pods, ({ pod }) => pod.name).values()].flatMap((namesakes) =>
    uniqueBy(namesakes, ({ owner }) => owner.workload).map(({ pod, owner }, index) => ({
      pod: index === 0 ? pod : named(pod, `${pod.name}[${pod.manifest.kind}]`),
      owner,
    })),
  );
}

/** Each pod as a workload of its own, named and counted as scheme files expect, and the owner of each. */
export function schemePods(
  workloads: readonly Workload[],
  counting: PodCounting,
): { workloads: Workload[]; owners: Map<string, Owner> } {
  const all = workloads.flatMap((workload) => podsOf(workload, counting));
  const kept = withDistinctNames(
    [...groupBy(all, likenessOf).values()].flatMap((alike) => alike.slice(0, MOST_REPLICAS)),
  );
  return {
    workloads: kept.map(({ pod }) => ({ name: pod.name, pods: [pod] })),
    owners: new Map(kept.map(({ pod, owner }) => [pod.name, owner])),
  };
}
