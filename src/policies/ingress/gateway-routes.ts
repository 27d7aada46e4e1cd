import type { Field } from "../../manifests/field.ts";
import { satisfies } from "../../sets/implication.ts";
import { readPortNumber } from "../kubernetes/fields.ts";
import type { Reading } from "../reading.ts";
import { impliedNamespace, type Namespace, type Topology } from "../topology/topology.ts";
import { type Backend, type Backends, isDrained, unresolved } from "./backends.ts";
import type { Entrances } from "./entrances.ts";
import { GATEWAY_API, type Listener, readGateways } from "./gateways.ts";
import { type Grants, readReferenceGrants } from "./reference-grants.ts";
import type { Route } from "./route.ts";

const KINDS = ["HTTPRoute", "GRPCRoute", "TLSRoute", "TCPRoute", "UDPRoute"];

/** What a listener asks about a route. */
type Applicant = { readonly kind: string; readonly namespace: Namespace; readonly hostnames: readonly string[] };

function hostnamesOverlap(a: string, b: string): boolean {
  const covers = (wide: string, name: string): boolean => wide.startsWith("*.") && name.endsWith(wide.slice(1));
  return a === b || covers(a, b) || covers(b, a);
}

function admits(listener: Listener, parent: Field, { kind, namespace, hostnames }: Applicant): boolean {
  const { name, port, hostname, kinds = [kind], namespaces } = listener;
  return (
    parent.get("sectionName").string(name) === name &&
    (parent.get("port").value ?? port) === port &&
    kinds.includes(kind) &&
    namespaces !== undefined &&
    satisfies(namespace.labels, namespaces) &&
    (!hostname || hostnames.length === 0 || hostnames.some((own) => hostnamesOverlap(own, hostname)))
  );
}

/** A rule's backends, and those that it mirrors requests to. */
function backendFields(rule: Field): Field[] {
  const listed = rule.get("backendRefs").items();
  const live = listed.filter((field) => !isDrained(field));
  const filters = [rule, ...live].flatMap((holder) => holder.get("filters").items());
  const mirrors = filters.map((filter) => filter.get("requestMirror").get("backendRef"));
  return [...live, ...mirrors.filter(({ present }) => present)];
}

function readBackend(origin: Field, route: Applicant, backends: Backends, grants: Grants): Backend[] {
  if (origin.get("group").string("") !== "" || origin.get("kind").string("Service") !== "Service") return [];
  const home = route.namespace.name;
  const service = { namespace: origin.get("namespace").string(home), name: origin.get("name").string() };
  const grant = service.namespace === home ? undefined : grants(route.kind, home, service);
  if (service.namespace !== home && !grant) {
    const remedy = `Add a ReferenceGrant in ${service.namespace} for ${route.kind} objects in ${home}`;
    return unresolved(origin, "names a Service in another namespace that does not grant it", remedy);
  }
  const port = origin.get("port").present ? readPortNumber(origin.get("port")) : undefined;
  const protocol = route.kind === "UDPRoute" ? "UDP" : "TCP";
  return backends
    .resolve({ origin, ...service, port, accepts: (offered) => offered.port === port && offered.protocol === protocol })
    .map((backend) => ({ ...backend, through: grant ? [grant] : [] }));
}

export function readGatewayRoutes(
  reading: Reading,
  topology: Topology,
  entrances: Entrances,
  backends: Backends,
): Route[] {
  const gatewayAt = readGateways(reading, topology, entrances);
  const grants = readReferenceGrants(reading);
  const parentOf = (parent: Field, route: Applicant): Pick<Route, "entrance" | "through">[] => {
    // A Service as a parent configures a mesh, and opens no way in.
    if (parent.get("kind").value === "Service") return [];
    const [namespace, name] = [parent.get("namespace").string(route.namespace.name), parent.get("name").string()];
    const { entrance, declared } = gatewayAt(namespace, name);
    if (!declared || parent.get("kind").string("Gateway") !== "Gateway") return [{ entrance }];
    if (declared.listeners.some((listener) => admits(listener, parent, route))) {
      const through = [declared.manifest, ...(route.namespace.manifest ? [route.namespace.manifest] : [])];
      return [{ entrance, through }];
    }
    const problem = `names Gateway ${namespace}/${name}, which has no listener that admits this ${route.kind}`;
    return unresolved(parent, problem, "Check the listeners' allowedRoutes, protocols and hostnames");
  };
  return KINDS.flatMap((kind) =>
    reading
      .each({ kind, groups: [GATEWAY_API], scope: "namespace" }, (root, { manifest, namespace: home }) => {
        const spec = root.get("spec");
        const namespace = topology.namespaces.get(home) ?? impliedNamespace(home);
        const route = { kind, namespace, hostnames: spec.get("hostnames").strings() };
        const parentFields = spec.get("parentRefs").items();
        const parents = parentFields.flatMap((parent) => parentOf(parent, route));
        return (parents.length > 0 ? spec.get("rules").items() : [])
          .flatMap(backendFields)
          .flatMap((field) => readBackend(field, route, backends, grants))
          .flatMap((backend) =>
            parents.map(({ entrance, through = [] }) => ({
              ...backend,
              manifest,
              entrance,
              through: [...through, ...(backend.through ?? [])],
            })),
          );
      })
      .flat(),
  );
}
