import type { Labels } from "../../sets/selector.ts";
import { remember } from "../../support/collections.ts";
import { NO_LABELS, SERVICE_ACCOUNT } from "../endpoint.ts";
import type { Pod } from "../topology/pods.ts";
import { impliedNamespace, type Namespace, type Topology } from "../topology/topology.ts";
import { type Workload, workloadName } from "../topology/workloads.ts";
import { ACCOUNT_LABEL, ACCOUNT_PREFIX, NAMESPACE_PREFIX } from "./expression.ts";
import { accountProfile, mergedLabels, namespaceProfile, under } from "./labels.ts";
import type { Inventory } from "./read/inventory.ts";
import type { DeclaredEndpoint, Profile } from "./read/objects.ts";
import { rulesIn, sourcePortLabels, sourcePortNames } from "./source-ports.ts";

/** Singles out one host. */
export const HOST_NAME = "@host";

/** What a profile gives to a pod itself, rather than to its namespace or its account. */
export function ownLabelsFrom(profile: Profile | undefined): [string, string][] {
  const isInherited = (key: string): boolean => key.startsWith(NAMESPACE_PREFIX) || key.startsWith(ACCOUNT_PREFIX);
  return [...(profile?.labels ?? [])].filter(([key]) => !isInherited(key));
}

function accountOf({ account, labels, profiles, namespace }: DeclaredEndpoint): string {
  const prefix = accountProfile(namespace, "");
  const ofProfile = profiles.find((name) => name.startsWith(prefix))?.slice(prefix.length);
  return account ?? labels.get(ACCOUNT_LABEL) ?? ofProfile ?? "default";
}

function podOf(endpoint: DeclaredEndpoint, { profiles }: Inventory, labelsOf: (namespace: string) => Labels): Pod {
  const { manifest, namespace, addresses, ports } = endpoint;
  const labels = mergedLabels(endpoint.labels, ...endpoint.profiles.map((name) => ownLabelsFrom(profiles.get(name))));
  const common = { manifest, template: manifest, namespace, addresses, ports, labels };
  if (namespace === undefined) {
    labels.set(HOST_NAME, manifest.name);
    return { ...common, name: `${manifest.name}[HostEndpoint]`, role: "host", namespaceLabels: NO_LABELS };
  }
  labels.set(SERVICE_ACCOUNT, accountOf(endpoint));
  const name = workloadName(namespace, endpoint.pod ?? manifest.name, endpoint.pod ? "Pod" : manifest.kind);
  return { ...common, name, role: "pod", namespaceLabels: labelsOf(namespace) };
}

/** A WorkloadEndpoint of a pod that is declared too only fills in what the pod leaves out. */
function withEndpoints(workloads: readonly Workload[], endpoints: readonly Pod[]): Workload[] {
  const unclaimed = new Map(endpoints.map((pod) => [pod.name, pod]));
  const completed = (pod: Pod): Pod => {
    const endpoint = unclaimed.get(pod.name);
    if (!endpoint) return pod;
    unclaimed.delete(pod.name);
    const addresses = pod.addresses.length > 0 ? pod.addresses : endpoint.addresses;
    return { ...pod, addresses, labels: mergedLabels(pod.labels, endpoint.labels) };
  };
  const declared = workloads.map((workload) => ({ ...workload, pods: workload.pods.map(completed) }));
  return [...declared, ...Array.from(unclaimed, ([name, pod]) => ({ name, pods: [pod] }))];
}

/** Adds the endpoints that Calico objects declare, and the labels that profiles and named source ports give. */
export function extendTopology(topology: Topology, inventory: Inventory): Topology {
  const { profiles, endpoints } = inventory;
  const portNames = new Set(rulesIn(inventory).flatMap(({ source }) => sourcePortNames(source)));
  if (profiles.size + endpoints.length + portNames.size === 0) return topology;

  const namespaces = new Map(topology.namespaces);
  const namespaceNamed = (name: string): Namespace => remember(namespaces, name, () => impliedNamespace(name));
  for (const [profile, { labels, manifest }] of profiles) {
    const [name, extra] = [profile.slice(namespaceProfile("").length), under(NAMESPACE_PREFIX, labels)];
    if (profile !== namespaceProfile(name) || extra.length === 0) continue;
    namespaces.set(name, {
      manifest,
      ...namespaceNamed(name),
      labels: mergedLabels(namespaceNamed(name).labels, extra),
    });
  }
  const labelsOf = (name: string): Labels => namespaceNamed(name).labels;
  const relabelled = (pod: Pod): Pod => {
    const { namespace } = pod;
    const generated = [namespaceProfile(namespace), accountProfile(namespace, pod.labels.get(SERVICE_ACCOUNT))];
    const inherited = generated.map((name) => ownLabelsFrom(profiles.get(name)));
    return {
      ...pod,
      labels: mergedLabels(pod.labels, ...inherited, sourcePortLabels(pod, portNames)),
      namespaceLabels: namespace === undefined ? NO_LABELS : labelsOf(namespace),
    };
  };
  const declared = endpoints.map((endpoint) => podOf(endpoint, inventory, labelsOf));
  const workloads = withEndpoints(topology.workloads, declared);
  return {
    ...topology,
    namespaces,
    workloads: workloads.map((workload) => ({ ...workload, pods: workload.pods.map(relabelled) })),
  };
}
