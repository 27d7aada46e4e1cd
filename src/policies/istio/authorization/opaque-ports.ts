import type { Origin } from "../../../manifests/origin.ts";
import { append, groupBy, remember } from "../../../support/collections.ts";
import { anyOf, implicit, type Match } from "../../match.ts";
import type { Mesh, Scope } from "../mesh.ts";
import { couldMeet } from "../pods.ts";
import type { Region } from "../regions.ts";
import type { Registry } from "../registry.ts";

/** Returns a function that says where no traffic counts as HTTP: at ambient pods, and at ports that are named so. */
export function opaqueRegions({ ambient }: Mesh, registry: Registry): (scope: Scope) => Region {
  const services = registry.services.filter(({ pods, ports }) => pods && ports.some(({ opaque }) => opaque));
  const byNamespace = groupBy(services, ({ namespace }) => namespace);
  const regionOf = ({ namespace, pods }: Scope): Region => {
    const byPort = new Map<number, Match[]>();
    const dependsOn: Origin[] = [];
    for (const service of namespace === undefined ? services : (byNamespace.get(namespace) ?? [])) {
      if (!service.pods || !couldMeet(service.pods, pods)) continue;
      dependsOn.push(service.manifest);
      const numbers = service.ports.flatMap((port) => (port.opaque ? registry.podPorts(service, port) : []));
      for (const port of numbers) append(byPort, port, service.peers);
    }
    const onPorts = Array.from(byPort, ([port, behind]) => [port, implicit(anyOf([ambient, ...behind]))] as const);
    return { rest: ambient, byPort: new Map(onPorts), dependsOn };
  };
  const known = new Map<string, Region>();
  return (scope) => remember(known, `${scope.namespace} ${scope.pods.id}`, () => regionOf(scope));
}
