import type { Field } from "../../manifests/field.ts";
import { ports } from "../../sets/ports.ts";
import { intersect } from "../../sets/traffic.ts";
import type { Kind, Reading } from "../reading.ts";
import { type Backend, type Backends, isDrained } from "./backends.ts";
import type { Entrances } from "./entrances.ts";
import type { Route } from "./route.ts";

const ROUTE: Kind = { kind: "Route", groups: ["route.openshift.io", ""], scope: "namespace" };

/**
 * The router picks among the Service's endpoints, so a name is that of a Service port, but a number is the pod's port.
 * With neither, it may use any of them.
 */
function readBackend(origin: Field, namespace: string, targetPort: Field, backends: Backends): Backend[] {
  if (!origin.present || isDrained(origin) || origin.get("kind").string("Service") !== "Service") return [];
  const port = typeof targetPort.value === "number" ? targetPort.value : targetPort.optionalString();
  const number = /^\d+$/.test(`${port}`) ? Number(port) : undefined;
  const resolved = backends.resolve({
    origin,
    namespace,
    name: origin.get("name").string(),
    port: number === undefined ? port : `${number} as a targetPort`,
    accepts: ({ protocol, name, targetPort: target }) =>
      protocol === "TCP" &&
      (number === undefined ? port === undefined || name === port : target === number || typeof target === "string"),
  });
  if (number === undefined) return resolved;
  return resolved.map((backend) => ({ ...backend, traffic: intersect(backend.traffic, ports("TCP", number)) }));
}

export function readOpenShiftRoutes(reading: Reading, entrances: Entrances, backends: Backends): Route[] {
  const routes = reading.each(ROUTE, (root, { manifest, namespace }) => {
    const spec = root.get("spec");
    return [spec.get("to"), ...spec.get("alternateBackends").items()]
      .flatMap((field) => readBackend(field, namespace, spec.get("port").get("targetPort"), backends))
      .map((backend) => ({ ...backend, manifest, entrance: entrances.ofOpenShift() }));
  });
  return routes.flat();
}
