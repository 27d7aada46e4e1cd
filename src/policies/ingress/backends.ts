import type { Field } from "../../manifests/field.ts";
import { inNamespace, podSelector } from "../pod-selector.ts";
import type { Service, ServicePort } from "../topology/services.ts";
import { type Route, targetTraffic } from "./route.ts";

/** A route, less what its manifest as a whole decides. */
export type Backend = Omit<Route, "manifest" | "entrance">;

/** A reference to ports of a Service. */
type Reference = {
  readonly origin: Field;
  readonly namespace: string;
  readonly name: string;
  /** How a message names the wanted port. */
  readonly port: string | number | undefined;
  accepts(port: ServicePort): boolean;
};

export function unresolved(field: Field, problem: string, remedy: string): [] {
  field.warn("route-unresolved", `${problem}, so it is not followed`, remedy);
  return [];
}

/** A backend with a weight of 0 gets no traffic. */
export function isDrained(backend: Field): boolean {
  return backend.get("weight").value === 0;
}

/** Follows references to Services. */
export class Backends {
  private byName: Map<string, Service> | undefined;

  constructor(private readonly services: readonly Service[]) {}

  resolve({ origin, namespace, name, port: wanted, accepts }: Reference): Backend[] {
    this.byName ??= new Map(this.services.map((service) => [`${service.namespace}/${service.name}`, service]));
    const id = `${namespace}/${name}`;
    const service = this.byName.get(id);
    if (!service) return unresolved(origin, `names Service ${id}, which is not in the manifests`, "Check the name");
    if (!service.selector) return [];
    const ports = service.ports.filter(accepts);
    if (ports.length === 0) {
      const listed = service.ports.map(({ protocol, port, name }) => `${protocol} ${port}${name ? ` (${name})` : ""}`);
      const problem = `names ${wanted === undefined ? "no port" : `port ${wanted}`} of Service ${id}`;
      return unresolved(origin, `${problem}, which has ${listed.join(", ") || "none"}`, "Name one of its ports");
    }
    const backend = podSelector(inNamespace(namespace), service.selector);
    return ports.map((port) => ({ origin, service, port, backend, traffic: targetTraffic(port) }));
  }
}
