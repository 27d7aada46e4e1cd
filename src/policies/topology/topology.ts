import type { Manifest } from "../../manifests/manifest.ts";
import type { Labels } from "../../sets/selector.ts";
import { remember } from "../../support/collections.ts";
import { NAMESPACE_NAME } from "../endpoint.ts";
import type { Reading } from "../reading.ts";
import { type Node, readNodes } from "./nodes.ts";
import { operatorWorkloads } from "./operator-workloads.ts";
import type { Pod } from "./pods.ts";
import { readServices, type Service } from "./services.ts";
import { readWorkloads, type Workload } from "./workloads.ts";

/** A namespace with no `manifest` is implied by a workload. */
export type Namespace = { readonly name: string; readonly labels: Labels; readonly manifest?: Manifest };

/** What runs in a cluster. */
export type Topology = {
  readonly namespaces: ReadonlyMap<string, Namespace>;
  readonly workloads: readonly Workload[];
  readonly nodes: readonly Node[];
  readonly services: readonly Service[];
};

export function impliedNamespace(name: string): Namespace {
  return { name, labels: new Map([[NAMESPACE_NAME, name]]) };
}

export function readTopology(reading: Reading): Topology {
  const namespaces = new Map(
    reading.each(
      { kind: "Namespace", groups: [""], scope: "cluster" },
      (root, { manifest, name }): [string, Namespace] => {
        const labels = root.get("metadata").get("labels").stringMap().set(NAMESPACE_NAME, name);
        return [name, { name, labels, manifest }];
      },
    ),
  );
  const nodes = readNodes(reading);
  const labelsOf = (name: string): Labels => remember(namespaces, name, () => impliedNamespace(name)).labels;
  const declared = readWorkloads(reading, labelsOf, nodes);
  const workloads = [...declared, ...operatorWorkloads(reading, labelsOf, declared)];
  return { namespaces, nodes, workloads, services: readServices(reading) };
}

export function allPods({ workloads }: Pick<Topology, "workloads">): Pod[] {
  return workloads.flatMap(({ pods }) => pods);
}
