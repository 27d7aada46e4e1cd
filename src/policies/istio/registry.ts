import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { parseAddress, parseCidr } from "../../sets/addresses.ts";
import { satisfies } from "../../sets/implication.ts";
import { unionAll } from "../../sets/intervals.ts";
import type { Selector } from "../../sets/selector.ts";
import { groupBy } from "../../support/collections.ts";
import { dig } from "../../support/unvalidated.ts";
import type { Outline } from "../dialect.ts";
import { readPortNumber } from "../kubernetes/fields.ts";
import { anyOf, coversDomain, domain, type Match, outside } from "../match.ts";
import type { Pod } from "../topology/pods.ts";
import type { Service, ServicePort } from "../topology/services.ts";
import { allPods } from "../topology/topology.ts";
import { readLabels, SERVICE_ENTRY, SPEC_KEYS, specOf } from "./kinds.ts";
import { podsIn } from "./pods.ts";

type MeshPort = Pick<ServicePort, "port" | "targetPort"> & {
  /** Whether proxies never take its traffic for HTTP. */
  readonly opaque: boolean;
};

/** One host of a Service or a ServiceEntry. */
export type MeshService = {
  readonly manifest: Manifest;
  readonly namespace: string;
  readonly host: string;
  readonly ports: readonly MeshPort[];
  /** Absent when no pods are behind it. */
  readonly pods: Selector | undefined;
  readonly peers: Match;
  /** The namespaces that can see it. Absent for all. */
  readonly exportTo: readonly string[] | undefined;
};

export const CLUSTER_SUFFIX = ".svc.cluster.local";
export const EXPORT_ANNOTATION = "networking.istio.io/exportTo";
const OPAQUE = /^(tcp|tls|https|mongo|mysql|redis)(-|$)/i;

export function exportedTo(names: readonly string[], home: string): string[] | undefined {
  if (names.length === 0 || names.includes("*")) return undefined;
  return names.filter((name) => name !== "~").map((name) => (name === "." ? home : name));
}

function fromService({ manifest, name, namespace, selector, ports }: Service): MeshService {
  const host = `${name}.${namespace}${CLUSTER_SUFFIX}`;
  const annotation = String(dig(manifest.value, "metadata", "annotations", EXPORT_ANNOTATION) ?? "");
  return {
    manifest,
    namespace,
    host,
    ports: ports
      .filter(({ protocol }) => protocol === "TCP")
      .map((port) => ({ ...port, opaque: OPAQUE.test(port.appProtocol ?? port.name ?? "") })),
    pods: selector,
    peers: selector ? podsIn(namespace, selector) : domain(host),
    exportTo: exportedTo(annotation.match(/[^\s,]+/g) ?? [], namespace),
  };
}

function readEntryPort(field: Field, hasPods: boolean): MeshPort[] {
  field.only(["number", "protocol", "name", "targetPort"]);
  const [port, protocol, target] = [
    readPortNumber(field.get("number")),
    field.get("protocol"),
    field.get("targetPort"),
  ];
  if (protocol.string("").toUpperCase() === "UDP") return [];
  const targetPort = target.present && target.value !== 0 ? readPortNumber(target) : port;
  return [{ port, targetPort, opaque: hasPods && OPAQUE.test(protocol.string("")) }];
}

/** An endpoint may give a host name in place of an address. */
function readTargets(fields: readonly Field[]): Match[] {
  const texts = fields.map((field) => field.string().toLowerCase()).filter((text) => !text.startsWith("unix://"));
  const parsed = texts.map((text) => parseCidr(text) ?? parseAddress(text));
  const addresses = unionAll(parsed.map((range) => range ?? []));
  return [...texts.filter((_, index) => !parsed[index]).map(domain), ...(addresses.length ? [outside(addresses)] : [])];
}

function readEntry(root: Field, { manifest, namespace }: { manifest: Manifest; namespace: string }): MeshService[] {
  const spec = specOf(root, SPEC_KEYS.ServiceEntry);
  const hosts = spec.get("hosts").strings();
  if (hosts.length === 0) spec.get("hosts").fail("names no host", "List at least one");
  const isInternal =
    spec.get("location").oneOf(["MESH_EXTERNAL", "MESH_INTERNAL"], "MESH_EXTERNAL") === "MESH_INTERNAL";
  const selector = spec.get("workloadSelector");
  const pods = isInternal && selector.present ? readLabels(selector, "labels") : undefined;
  const endpoints = spec.get("endpoints").items();
  const addresses = [...spec.get("addresses").items(), ...endpoints.map((endpoint) => endpoint.get("address"))];
  const targets = readTargets(addresses.filter(({ present }) => present));
  const ports = spec.get("ports").items();
  const common = {
    manifest,
    namespace,
    pods,
    ports: ports.flatMap((port) => readEntryPort(port, pods !== undefined)),
    exportTo: exportedTo(spec.get("exportTo").strings(), namespace),
  };
  return hosts
    .map((host) => host.toLowerCase())
    .map((host) => ({ ...common, host, peers: pods ? podsIn(namespace, pods) : anyOf([domain(host), ...targets]) }));
}

/** The services that the mesh knows. */
export class Registry {
  readonly services: readonly MeshService[];
  private readonly byNamespace: ReadonlyMap<string, readonly MeshService[]>;
  private readonly byHost: ReadonlyMap<string, readonly MeshService[]>;
  private readonly pods: ReadonlyMap<string | undefined, readonly Pod[]>;

  constructor({ topology, reading }: Outline) {
    this.services = [...topology.services.map(fromService), ...reading.each(SERVICE_ENTRY, readEntry).flat()];
    this.byNamespace = groupBy(this.services, ({ namespace }) => namespace);
    this.byHost = groupBy(this.services, ({ host }) => host);
    this.pods = groupBy(allPods(topology), ({ namespace }) => namespace);
  }

  /** With no namespace, those of every namespace. */
  find(namespace: string | undefined, pattern = "*"): readonly MeshService[] {
    if (!pattern.startsWith("*")) {
      return (this.byHost.get(pattern) ?? []).filter(
        (service) => (namespace ?? service.namespace) === service.namespace,
      );
    }
    const near = namespace === undefined ? this.services : (this.byNamespace.get(namespace) ?? []);
    return pattern === "*" ? near : near.filter(({ host }) => coversDomain(pattern, host));
  }

  /** The numbers that a port of a service has on its pods. */
  podPorts({ namespace, pods }: MeshService, { targetPort }: MeshPort): number[] {
    if (typeof targetPort === "number") return [targetPort];
    const behind = (this.pods.get(namespace) ?? []).filter(({ labels }) => pods && satisfies(labels, pods));
    return [
      ...new Set(behind.flatMap(({ ports }) => ports.filter(({ name }) => name === targetPort).map((p) => p.port))),
    ];
  }
}
