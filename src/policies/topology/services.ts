import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Origin } from "../../manifests/origin.ts";
import { PORT_PROTOCOLS, type PortProtocol } from "../../sets/ports.ts";
import { type Selector, withLabels } from "../../sets/selector.ts";
import type { Reading } from "../reading.ts";

export type ServicePort = {
  readonly name: string | undefined;
  readonly protocol: PortProtocol;
  readonly appProtocol: string | undefined;
  readonly port: number;
  /** The pod's port, by number or name. */
  readonly targetPort: number | string;
  readonly origin: Origin;
};

export type Service = {
  readonly name: string;
  readonly namespace: string;
  /** Absent when the Service selects no pods by label. */
  readonly selector: Selector | undefined;
  readonly ports: readonly ServicePort[];
  readonly manifest: Manifest;
};

function readPort(field: Field): ServicePort[] {
  const port = field.get("port").value;
  const protocol = PORT_PROTOCOLS.find((name) => name === (field.get("protocol").value ?? "TCP"));
  if (typeof port !== "number" || !protocol) {
    field.warn("unreadable-port", "is left out", "Give it a port number and one of TCP, UDP and SCTP");
    return [];
  }
  const target = field.get("targetPort").value;
  return [
    {
      name: field.get("name").optionalString(),
      protocol,
      appProtocol: field.get("appProtocol").optionalString(),
      port,
      targetPort: typeof target === "string" || typeof target === "number" ? target || port : port,
      origin: field,
    },
  ];
}

export function readServices(reading: Reading): Service[] {
  return reading.each({ kind: "Service", groups: [""], scope: "namespace" }, (root, { manifest, name, namespace }) => {
    const spec = root.get("spec");
    const labels = spec.get("selector").stringMap();
    const selects = labels.size > 0 && spec.get("type").value !== "ExternalName";
    const ports = spec.get("ports").items().flatMap(readPort);
    return { name, namespace, selector: selects ? withLabels(labels) : undefined, ports, manifest };
  });
}
