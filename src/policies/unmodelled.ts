import { isRecord, noticeAt } from "../manifests/field.ts";
import type { Manifest } from "../manifests/manifest.ts";
import type { Origin } from "../manifests/origin.ts";
import { sortBy } from "../support/collections.ts";
import { NOT_MODELLED, type Notice } from "../support/notice.ts";
import { suggest } from "../support/suggest.ts";
import { embeddedPolicies, misspeltKindNotices, unknownWorkloadNotices } from "./lookalikes.ts";

/** Kinds that decide connectivity, by the end of their API group. Those that a dialect reads never get this far. */
const POLICY_KINDS: readonly (readonly [group: string, kinds: RegExp])[] = [
  ["cilium.io", /NetworkPolicy$|^CiliumCIDRGroup$/],
  ["antrea.io", /NetworkPolicy$|Group$|^Tier$/],
  ["k8s.ovn.org", /^EgressFirewall$/],
  ["network.openshift.io", /^EgressNetworkPolicy$/],
  ["k8s.cni.cncf.io", /^MultiNetworkPolicy$/],
  ["networking.gke.io", /NetworkPolicy$/],
  ["k8s.aws", /NetworkPolicy$|^SecurityGroupPolicy$/],
  ["policy.linkerd.io", /Authorization|Authentication$|^Server$/],
  ["kuma.io", /TrafficPermission$/],
  ["consul.hashicorp.com", /^ServiceIntentions$/],
  ["kubeovn.io", /^SecurityGroup$/],
];

const API_VERSIONS: Readonly<Record<string, string>> = {
  NetworkPolicy: "networking.k8s.io/v1",
  AdminNetworkPolicy: "policy.networking.k8s.io/v1alpha1",
  BaselineAdminNetworkPolicy: "policy.networking.k8s.io/v1alpha1",
  ClusterNetworkPolicy: "policy.networking.k8s.io/v1alpha2",
};

/** Says that something which affects connectivity is left out. A diff reports any change to its `meaning`. */
export function notModelled(origin: Origin, message: string, meaning: unknown): Notice {
  const content = JSON.stringify(meaning, (_key, value: unknown) =>
    isRecord(value) ? Object.fromEntries(sortBy(Object.entries(value), ([key]) => key)) : value,
  );
  return { ...noticeAt(origin, "out-of-sight", NOT_MODELLED, message), content };
}

function isUnmodelledPolicy({ group, kind }: Manifest): boolean {
  return POLICY_KINDS.some(([ending, kinds]) => group.endsWith(ending) && kinds.test(kind));
}

/** For an object that no translator read. Istio's and Calico's may go unread until a policy needs them. */
export function isAboutConnectivity(manifest: Manifest): boolean {
  return isUnmodelledPolicy(manifest) || /(^|\.)(istio\.io|projectcalico\.org)$/.test(manifest.group);
}

/** Notices for the objects that no translator read, but that look like policies or workloads. */
export function noticesOfUnclaimed(manifests: readonly Manifest[]): Notice[] {
  return manifests.flatMap((manifest) => {
    const { apiVersion, group, kind, name, namespace, value } = manifest;
    const object = `${kind} ${namespace === undefined ? "" : `${namespace}/`}${name}`;
    if (isUnmodelledPolicy(manifest)) {
      const message = `${object} (${group}) is a kind of policy that is not modelled. Review it by hand.`;
      return [notModelled(manifest, message, [object, value.spec, value.specs])];
    }
    const embedded = embeddedPolicies(manifest);
    if (embedded.length > 0) {
      const message = `${object} makes policies, which are not modelled. Review it by hand.`;
      return [notModelled(manifest, message, [object, value.spec ?? embedded, value.parameters])];
    }
    const [meant] = kind.length > 9 ? suggest(kind, Object.keys(API_VERSIONS)) : [];
    if (meant === undefined || value.spec === undefined)
      return [...unknownWorkloadNotices(manifest, object), ...misspeltKindNotices(manifest, object)];
    const remedy = `If it is meant as one, write "apiVersion: ${API_VERSIONS[meant]}" and "kind: ${meant}"`;
    const message = `${object} with apiVersion "${apiVersion}" looks like a ${meant}, but is not read as one. ${remedy}.`;
    return [noticeAt(manifest, "warning", "misspelt-policy", message)];
  });
}
