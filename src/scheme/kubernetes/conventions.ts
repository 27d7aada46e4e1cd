import { isRecord } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { describePolicy, type Policy } from "../../policies/policy.ts";
import { CONTROLLERS } from "../../policies/topology/controllers.ts";
import { makesPods } from "../configs/pods.ts";
import type { Conventions, Draft, Warning, WrittenPolicy } from "../conventions.ts";
import { asWritten } from "../written.ts";
import { controllerPods, INGRESS_KIND, isIngress, readIngresses } from "./ingress.ts";
import { DNS_LABELS, looksForDns, selectorWarnings } from "./selectors.ts";
import { isService, TCP_ALIASES, validateEnvelope, validateNetworkPolicy } from "./validation.ts";

const CLUSTER_KINDS = ["AdminNetworkPolicy", "BaselineAdminNetworkPolicy", "ClusterNetworkPolicy"];
const NETWORK_POLICY_KIND = "K8sNetworkPolicy";

function isNetworkPolicy({ kind, apiVersion }: Manifest): boolean {
  return (
    kind === "NetworkPolicy" &&
    /^extensions\b|^k8s[^.]*$|\bk8s\.io\b/.test(apiVersion) &&
    !apiVersion.includes("calico")
  );
}

function isClusterPolicy({ kind, group }: Manifest): boolean {
  return CLUSTER_KINDS.includes(kind) && group === "policy.networking.k8s.io";
}

function networkPolicies({ world }: Draft): Policy[] {
  return world.policies.filter(({ manifest }) => isNetworkPolicy(manifest));
}

function withTcpPorts(service: Manifest): Manifest {
  const { spec } = service.value;
  if (!isRecord(spec) || !Array.isArray(spec.ports)) return service;
  const isAlias = (port: unknown): port is object => isRecord(port) && TCP_ALIASES.includes(String(port.protocol));
  if (!spec.ports.some(isAlias)) return service;
  const ports = spec.ports.map((port: unknown) => (isAlias(port) ? { ...port, protocol: "TCP" } : port));
  return { ...service, value: { ...service.value, spec: { ...spec, ports } } };
}

/** Scheme files do not examine the version of a workload. A group with a dot is someone's own kind, and stays so. */
function inItsGroup(workload: Manifest): Manifest {
  const group = CONTROLLERS.find(({ kind }) => kind === workload.kind)?.groups[0] ?? "";
  return workload.group === group || workload.group.includes(".") ? workload : { ...workload, group };
}

/** Its namespace replaces one that is declared, so it takes over that one's labels. */
function simulatedPod({ world }: Draft, namespace: string, name: string, labels: object): object[] {
  const declared = Object.fromEntries(world.namespaces.get(namespace)?.labels ?? []);
  return [
    { apiVersion: "v1", kind: "Namespace", metadata: { name: namespace, labels: { name: namespace, ...declared } } },
    { apiVersion: "v1", kind: "Pod", metadata: { name, namespace, labels } },
  ];
}

function simulatedController(draft: Draft): object[] {
  const [namespace, selector] = ["ingress-controller-ns", { app: "ingress-nginx" }];
  const spec = { selector, ports: [{ port: 5678 }] };
  return [
    ...simulatedPod(draft, namespace, "ingress-controller-livesim", selector),
    { apiVersion: "v1", kind: "Service", metadata: { name: "ingress-nginx", namespace }, spec },
  ];
}

function warningsOf(written: WrittenPolicy, draft: Draft): Warning[] {
  const empty = written.rules
    .filter(({ empty }) => empty)
    .map(({ origin }) => ({ origin, message: "A rule matches no peer." }));
  return [...written.model.flatMap((policy) => selectorWarnings(policy, draft)), ...empty].map(
    ({ origin, message }) => ({
      origin,
      message: `${describePolicy(written)}: ${message}`,
    }),
  );
}

export const kubernetesConventions: Conventions = {
  kinds: [NETWORK_POLICY_KIND, INGRESS_KIND, ...CLUSTER_KINDS],

  classify(manifest) {
    if (makesPods(manifest)) return "endpoint";
    return isNetworkPolicy(manifest) || isIngress(manifest) || isClusterPolicy(manifest) ? "policy" : undefined;
  },

  validate(root, manifest) {
    if (isNetworkPolicy(manifest)) validateNetworkPolicy(root, manifest);
    if (!isIngress(manifest)) return;
    validateEnvelope(root);
    root.get("apiVersion").oneOf(["networking.k8s.io/v1"]);
    root.get("metadata").get("name").string();
  },

  prepare: (manifests) =>
    manifests.map((manifest) => {
      if (makesPods(manifest)) return inItsGroup(manifest);
      return isService(manifest) ? withTcpPorts(manifest) : manifest;
    }),

  simulate(draft) {
    const lacksDns = networkPolicies(draft).some((policy) => looksForDns(policy, draft));
    const lacksController = draft.manifests.some(isIngress) && controllerPods(draft).length === 0;
    return [
      ...(lacksDns ? simulatedPod(draft, "kube-system", "kube-dns-livesim", DNS_LABELS) : []),
      ...(lacksController ? simulatedController(draft) : []),
    ];
  },

  read(draft) {
    const namespaced = networkPolicies(draft).map((policy) => asWritten(policy, NETWORK_POLICY_KIND, draft));
    const clusterWide = draft.world.policies
      .filter(({ manifest }) => isClusterPolicy(manifest))
      .map((policy) => asWritten(policy, policy.manifest.kind, draft));
    const ingresses = readIngresses(draft);
    return {
      policies: [...clusterWide, ...namespaced, ...ingresses.policies],
      warnings: [...namespaced.flatMap((written) => warningsOf(written, draft)), ...ingresses.warnings],
    };
  },
};
