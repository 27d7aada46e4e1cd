import { type Field, isRecord } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Origin } from "../../manifests/origin.ts";
import { type ContainerPort, PORT_PROTOCOLS } from "../../sets/ports.ts";
import type { Labels } from "../../sets/selector.ts";
import { type Endpoint, NODE_NAME, SERVICE_ACCOUNT } from "../endpoint.ts";
import { addressesIn, type Node } from "./nodes.ts";

/** A pod that is declared, or one that a controller would make. */
export type Pod = Endpoint & {
  readonly labels: Labels;
  readonly namespaceLabels: Labels;
  readonly manifest: Manifest;
  /** The map that holds the pod's `metadata` and `spec`. */
  readonly template: Origin;
};

type PodContext = Pick<Pod, "name" | "manifest" | "namespaceLabels"> & {
  readonly namespace: string;
  readonly nodes: ReadonlyMap<string, Node>;
};

function readPort(field: Field): ContainerPort[] {
  const port = field.get("containerPort").value;
  const protocol = PORT_PROTOCOLS.find((name) => name === (field.get("protocol").value ?? "TCP"));
  const name = field.get("name").optionalString();
  if (typeof port === "number" && protocol) return [{ name, protocol, port }];
  if (name) field.warn("unreadable-port", "is left out", "Give it a containerPort number and one of TCP, UDP and SCTP");
  return [];
}

function readPorts(spec: Field): ContainerPort[] {
  const initContainers = spec.get("initContainers").items();
  const sidecars = initContainers.filter((container) => container.get("restartPolicy").value === "Always");
  const containers = [...spec.get("containers").items(), ...sidecars];
  // Templates often write `{}` for a container with no ports.
  const isEmptyMap = ({ value }: Field): boolean => isRecord(value) && Object.keys(value).length === 0;
  const lists = containers.map((container) => container.get("ports")).filter((ports) => !isEmptyMap(ports));
  return lists.flatMap((ports) => ports.items().flatMap(readPort));
}

function readAddresses(status: Field): Pod["addresses"] {
  if (!status.present) return [];
  const listed = status.get("podIPs").items();
  return addressesIn([status.get("podIP"), ...listed.map((item) => item.get("ip"))]);
}

/** Reads a Pod or a pod template. */
export function readPod(template: Field, { name, manifest, namespace, namespaceLabels, nodes }: PodContext): Pod {
  const spec = template.get("spec");
  const labels = template.get("metadata").get("labels").stringMap();
  labels.set(
    SERVICE_ACCOUNT,
    spec.get("serviceAccountName").string("") || spec.get("serviceAccount").string("") || "default",
  );
  const role = spec.get("hostNetwork").value === true ? "host-network" : "pod";
  const nodeName = role === "host-network" ? spec.get("nodeName").optionalString() : undefined;
  if (nodeName) labels.set(NODE_NAME, nodeName);
  const own = readAddresses(template.get("status"));
  const addresses = own.length > 0 || !nodeName ? own : (nodes.get(nodeName)?.addresses ?? []);
  return { name, role, namespace, labels, namespaceLabels, ports: readPorts(spec), addresses, manifest, template };
}
