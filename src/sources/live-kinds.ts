import { type ClusterObject, LiveCluster } from "./live.ts";
import type { SourceFile } from "./source-file.ts";

const NAMESPACES = /^namespaces$/;
const PODS_AND_SERVICES = /^(pods|services)$/;
const CONTROLLERS =
  /^(replicationcontrollers|(deployments|daemonsets|replicasets|statefulsets)\.apps|(cron)?jobs\.batch|rollouts\.argoproj\.io)$/;
const KUBERNETES_POLICIES = /^(networkpolicies|ingresses)\.networking\.k8s\.io$|\.policy\.networking\.k8s\.io$/;
const ISTIO =
  /^(authorizationpolicies|peerauthentications|sidecars|serviceentries|gateways|virtualservices)\.\w+\.istio\.io$/;
const ROUTES =
  /^ingressclasses\.|^routes\.route\.openshift\.io$|^(gateways|gatewayclasses|\w+routes|referencegrants)\.gateway\.networking\.k8s\.io$/;
/** They are not modelled, but a report has to say that they are there. */
const OTHER_POLICIES = /networkpolicies\.(?!.*projectcalico\.org$)|^egressfirewalls\.|\.policy\.linkerd\.io$/;
const CALICO_KINDS = "(global)?network(policies|sets)|hostendpoints|tiers";

const CALICOCTL_KINDS: readonly (readonly [kind: string, namespaced: boolean])[] = [
  ["workloadEndpoint", true],
  ["hostEndpoint", false],
  ["networkSet", true],
  ["globalNetworkSet", false],
  ["profile", false],
  ["tier", false],
  ["networkPolicy", true],
  ["globalNetworkPolicy", false],
];

/** Calico's API server shows the same objects as its custom resources, so only one of the two is read. */
async function calicoKinds(cluster: LiveCluster): Promise<RegExp> {
  const stored = new RegExp(`^(${CALICO_KINDS})\\.crd\\.projectcalico\\.org$`);
  const hasStored = (await cluster.resources()).some((name) => stored.test(name));
  return hasStored ? stored : new RegExp(`^(${CALICO_KINDS})\\.projectcalico\\.org$`);
}

async function calicoObjects(cluster: LiveCluster): Promise<ClusterObject[]> {
  const lists = await Promise.all(
    CALICOCTL_KINDS.map(([kind, namespaced]) => cluster.listWithCalicoctl(kind, namespaced)),
  );
  if (!lists.includes(undefined)) return [...(await cluster.list(NAMESPACES)), ...lists.flatMap((list) => list ?? [])];
  return cluster.list(NAMESPACES, PODS_AND_SERVICES, KUBERNETES_POLICIES, await calicoKinds(cluster));
}

/** What each of the words that a scheme has for a cluster stands for. */
export const SCHEME_SOURCES = {
  k8s: (cluster) => cluster.list(NAMESPACES, PODS_AND_SERVICES, KUBERNETES_POLICIES),
  istio: (cluster) => cluster.list(NAMESPACES, PODS_AND_SERVICES, ISTIO),
  calico: calicoObjects,
} as const satisfies Record<string, (cluster: LiveCluster) => Promise<ClusterObject[]>>;

export function topologyObjects(cluster: LiveCluster): Promise<ClusterObject[]> {
  return cluster.list(NAMESPACES, PODS_AND_SERVICES);
}

/** The cluster as a repository would declare it: with its controllers, and without the pods and Jobs that those make. */
export async function declaredFiles(context: string | undefined): Promise<{ label: string; files: SourceFile[] }> {
  const cluster = await LiveCluster.open(context);
  const kinds = [NAMESPACES, PODS_AND_SERVICES, CONTROLLERS, KUBERNETES_POLICIES, ISTIO, ROUTES, OTHER_POLICIES];
  const objects = await cluster.list(...kinds, await calicoKinds(cluster));
  const listed = new Set(objects.map(({ kind }) => kind));
  const isMade = ({ kind, metadata }: ClusterObject): boolean =>
    ["Pod", "ReplicaSet", "Job"].includes(kind) &&
    (metadata.ownerReferences ?? []).some((owner) => owner.controller && listed.has(owner.kind));
  const hasEnded = ({ kind, status }: ClusterObject): boolean =>
    kind === "Pod" && ["Succeeded", "Failed"].includes(String(status?.phase));
  return {
    label: cluster.label,
    files: cluster.filesOf(objects.filter((object) => !isMade(object) && !hasEnded(object))),
  };
}
