import { remember } from "../../support/collections.ts";
import { listAt } from "../../support/unvalidated.ts";
import type { Dialect, Outline } from "../dialect.ts";
import type { Policy } from "../policy.ts";
import { Arrivals } from "./arrivals.ts";
import { readAuthentications } from "./authentication.ts";
import { authenticationPolicy } from "./authentication-policy.ts";
import { opaqueRegions } from "./authorization/opaque-ports.ts";
import { readAuthorizationPolicies } from "./authorization/policy.ts";
import { type Enrolment, enrolmentOf } from "./enrolment.ts";
import { POLICY_KINDS, SERVICE_ENTRY, SIDECAR } from "./kinds.ts";
import { noticesOfEnrolment, noticesOfLeftOut } from "./left-out.ts";
import type { Mesh } from "./mesh.ts";
import { type MeshConfig, readMeshConfig } from "./mesh-config.ts";
import { outboundPolicies } from "./outbound.ts";
import { withProxies } from "./proxies.ts";
import { Registry } from "./registry.ts";
import { readRoutes } from "./routes/virtual-services.ts";
import { readSidecars, serviceNamed } from "./sidecars.ts";

/** What the sides of a diff must agree on. It is absent when none of them has anything that forbids traffic. */
type Shared = (Enrolment & Pick<Mesh, "namespaces">) | null;

const configs = new WeakMap<Outline["reading"], MeshConfig>();
const shared = new WeakMap<readonly Outline[], Shared>();

function configOf(reading: Outline["reading"]): MeshConfig {
  return remember(configs, reading, () => readMeshConfig(reading));
}

function namespacesOf({ topology, reading }: Outline): string[] {
  const objects = [...POLICY_KINDS, SERVICE_ENTRY].flatMap((kind) => reading.peek(kind));
  const imported = reading
    .peek(SIDECAR)
    .flatMap(({ value }) => listAt(value, "spec", "egress").flatMap((listener) => listAt(listener, "hosts")))
    .map((host) => String(host).replace(/^~/, "").split("/"))
    .flatMap(([namespace = "", name = ""]) => [namespace, serviceNamed(name.replace("*", "any"))?.namespace ?? ""]);
  return [
    ...topology.namespaces.keys(),
    ...[...topology.services, ...objects].map(({ namespace }) => namespace ?? reading.settings.namespace),
    ...imported.filter((name) => /^\w/.test(name)),
  ];
}

function sharedBy(sides: readonly Outline[]): Shared {
  return remember(shared, sides, () => {
    const restricts = ({ reading }: Outline): boolean =>
      POLICY_KINDS.some((kind) => reading.peek(kind).length > 0) || configOf(reading).registryOnly !== undefined;
    if (!sides.some(restricts)) return null;
    const namespaces = [...new Set(sides.flatMap(namespacesOf))].sort();
    return { ...enrolmentOf(sides, sides[0]?.reading.settings.mesh), namespaces };
  });
}

function policiesOf(mesh: Mesh): Policy[] {
  const registry = new Registry(mesh);
  const [sidecars, authentications] = [readSidecars(mesh), readAuthentications(mesh)];
  const arrivals = new Arrivals(mesh, registry, sidecars, authentications);
  const policies = [
    ...readAuthorizationPolicies({ mesh, arrivals, opaqueIn: opaqueRegions(mesh, registry) }),
    ...authentications.map((policy) => authenticationPolicy(policy, mesh, arrivals)),
    ...outboundPolicies(sidecars, mesh, registry),
  ];
  for (const notice of [...noticesOfEnrolment(policies, mesh), ...noticesOfLeftOut(mesh)]) {
    mesh.reading.notices.push(notice);
  }
  return policies;
}

export const istio: Dialect = {
  extend: (topology, _reading, sides) => (sharedBy(sides) ? withProxies(topology) : topology),
  translate(topology, reading, sides) {
    const common = sharedBy(sides);
    return {
      policies: common ? policiesOf({ topology, reading, ...configOf(reading), ...common }) : [],
      routes: readRoutes({ topology, reading }),
    };
  },
};
