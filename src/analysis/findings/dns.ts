import type { Network } from "../../engine/network.ts";
import type { Peers } from "../../engine/roster.ts";
import type { Clause } from "../../engine/rulebook.ts";
import { type Endpoint, NAMESPACE_NAME, SERVICE_ACCOUNT } from "../../policies/endpoint.ts";
import { leavesOf } from "../../policies/match.ts";
import { podSelector } from "../../policies/pod-selector.ts";
import { parseCidr, publicPart } from "../../sets/addresses.ts";
import * as intervals from "../../sets/intervals.ts";
import { namedPort, ports } from "../../sets/ports.ts";
import { EVERYTHING, selector, term } from "../../sets/selector.ts";
import { covers, overlaps, type Traffic, unionAll } from "../../sets/traffic.ts";
import { workloadsMatching } from "../naming.ts";

export const DNS_PORTS: Traffic = unionAll([
  ...[53, 5353].flatMap((port) => [ports("UDP", port), ports("TCP", port)]),
  namedPort("dns"),
  namedPort("dns-tcp"),
]);

/** Resolvers ask over UDP, so TCP alone is not enough. */
type DnsServer = { readonly endpoint: Endpoint; readonly queries: Traffic };

type Installation = { namespace: string; port: number; labels: Readonly<Record<string, string>> };

/** The first is the usual one. */
const INSTALLATIONS: readonly Installation[] = [
  { namespace: "kube-system", port: 53, labels: { "k8s-app": "kube-dns", "eks.amazonaws.com/component": "coredns" } },
  { namespace: "kube-system", port: 53, labels: { "k8s-app": "coredns", "app.kubernetes.io/name": "coredns" } },
  { namespace: "kube-system", port: 53, labels: { "k8s-app": "node-local-dns" } },
  { namespace: "openshift-dns", port: 5353, labels: { "dns.operator.openshift.io/daemonset-dns": "default" } },
];

const SERVERS = podSelector(EVERYTHING, selector([term("k8s-app", "in", ["kube-dns", "coredns"])]));

/** Many clusters add a `name` label to their namespaces by hand, so one that is not declared gets the benefit of the doubt. */
function assumedServer({ world }: Network, { namespace, port, labels }: Installation): DnsServer {
  const declared = world.namespaces.get(namespace);
  const endpoint: Endpoint = {
    name: `{${namespace}}`,
    role: "pod",
    namespace,
    labels: new Map([...Object.entries(labels), [SERVICE_ACCOUNT, "coredns"]]),
    namespaceLabels: declared?.manifest
      ? declared.labels
      : new Map([NAMESPACE_NAME, "name"].map((k) => [k, namespace])),
    ports: [
      { name: "dns", protocol: "UDP", port },
      { name: "dns-tcp", protocol: "TCP", port },
    ],
    addresses: [],
  };
  return { endpoint, queries: ports("UDP", port) };
}

/** The servers in the manifests, or else those that a cluster could have. */
export function dnsServers(network: Network): { declared: Peers; servers: DnsServer[] } {
  const declared = workloadsMatching(network, SERVERS);
  if (declared.length === 0) return { declared, servers: INSTALLATIONS.map((entry) => assumedServer(network, entry)) };
  const servers = intervals.members(declared).map((peer) => {
    const endpoint = network.endpoint(peer) as Endpoint;
    const own = endpoint.ports.find(({ name, protocol }) => name === "dns" && protocol === "UDP");
    return { endpoint, queries: ports("UDP", own?.port ?? 53) };
  });
  return { declared, servers };
}

const LINK_LOCAL = parseCidr("169.254.0.0/16") ?? [];

/** Whether a rule is aimed at a resolver that is no pod: a node's cache, the DNS Service's address, or a cloud's own. */
export function allowsOtherResolver({ action, peers, traffic }: Clause): boolean {
  if (action !== "allow" || !overlaps(traffic, ports("UDP", 53))) return false;
  const singlesOutDns = !covers(traffic, ports("UDP"));
  return leavesOf(peers).some((leaf) => {
    if (leaf.kind === "labelled") return singlesOutDns && leaf.roles.includes("node");
    if (leaf.kind !== "addresses") return false;
    const isPrivate = publicPart(leaf.addresses).length === 0;
    return (singlesOutDns && isPrivate) || intervals.covers(LINK_LOCAL, leaf.addresses);
  });
}
