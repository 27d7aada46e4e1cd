import type { Field } from "../../manifests/field.ts";
import type { Labels } from "../../sets/selector.ts";
import { append } from "../../support/collections.ts";
import type { Reading } from "../reading.ts";
import { CONTROLLERS, type Replica } from "./controllers.ts";
import type { Node } from "./nodes.ts";
import { type Pod, readPod } from "./pods.ts";

/** The pods of one controller, or a pod with none. Reports treat them as one unless a policy tells them apart. */
export type Workload = { readonly name: string; readonly pods: readonly Pod[] };

export function workloadName(namespace: string, name: string, kind: string): string {
  return `${namespace}/${name}[${kind}]`;
}

function ownerOf(pod: Field, namespace: string): string | undefined {
  const owners = pod.get("metadata").get("ownerReferences").items();
  const owner = owners.find((item) => item.get("controller").value === true && item.get("kind").value !== "Node");
  return owner && workloadName(namespace, owner.get("name").string(), owner.get("kind").string());
}

function replicaOf(pod: Pod, namespace: string, { name, labels }: Replica): Pod {
  return {
    ...pod,
    name: name === undefined ? pod.name : workloadName(namespace, name, "Pod"),
    labels: new Map([...pod.labels, ...Object.entries(labels)]),
  };
}

export function readWorkloads(
  reading: Reading,
  labelsOf: (namespace: string) => Labels,
  nodeList: readonly Node[],
): Workload[] {
  const nodes = new Map(nodeList.map((node) => [node.manifest.name, node]));
  const pods = new Map<string, Pod[]>();
  reading.each({ kind: "Pod", groups: [""], scope: "namespace" }, (root, { manifest, name, namespace }) => {
    const own = workloadName(namespace, name, "Pod");
    const pod = readPod(root, { name: own, manifest, namespace, namespaceLabels: labelsOf(namespace), nodes });
    append(pods, ownerOf(root, namespace) ?? own, pod);
  });
  for (const controller of CONTROLLERS) {
    reading.each(controller, (root, { manifest, name, namespace }) => {
      const own = workloadName(namespace, name, controller.kind);
      const spec = root.get("spec");
      const template = controller.template.reduce((field, key) => field.get(key), spec);
      // An Argo Rollout with a `workloadRef` runs the pods of a Deployment that is a workload already.
      if (!template.present && spec.get("workloadRef").present) return;
      if (!template.present) {
        template.warn("no-template", "is missing, so this is not read as a workload", "Add it, unless this is a patch");
        return;
      }
      const pod = readPod(template, { name: own, manifest, namespace, namespaceLabels: labelsOf(namespace), nodes });
      const replicas = controller.replicas?.(name, spec).map((replica) => replicaOf(pod, namespace, replica)) ?? [pod];
      const declared = pods.get(own) ?? [];
      const missing = replicas.filter(
        (replica) => replica.name === own || !declared.some((p) => p.name === replica.name),
      );
      pods.set(own, [...declared, ...missing]);
    });
  }
  return Array.from(pods, ([name, members]) => ({ name, pods: members }));
}
