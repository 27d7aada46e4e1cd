import { namedPort, ports } from "../../sets/ports.ts";
import { EVERYTHING, withLabels } from "../../sets/selector.ts";
import { type Traffic, unionAll } from "../../sets/traffic.ts";
import { groupBy, uniqueBy } from "../../support/collections.ts";
import { ANYONE, anyOf, coversDomain, domain, everyOf, HYPOTHETICAL, implicit, type Match, not } from "../match.ts";
import type { Policy, Rule } from "../policy.ts";
import { seniority } from "./kinds.ts";
import { levelOf, type Mesh, TCP, TIERS } from "./mesh.ts";
import { podsIn } from "./pods.ts";
import { CLUSTER_SUFFIX, type MeshService, type Registry } from "./registry.ts";
import { anyServiceOf, type Import, importOfEverything, isImported, type Sidecar, serviceNamed } from "./sidecars.ts";

/** Names the pods behind a Service that is not in the manifests. Only representatives have it. */
const SERVICE = "@service";

type Grant = Pick<Rule, "peers" | "traffic" | "subject" | "dependsOn">;

function trafficTo(service: MeshService, only: number | undefined): Traffic {
  const wanted = service.ports.filter(({ port }) => (only ?? port) === port);
  return unionAll(
    wanted.map(({ targetPort: port }) => (typeof port === "string" ? namedPort(port, "TCP") : ports("TCP", port))),
  );
}

/** Services share a rule where they can, since there may be thousands. A ServiceEntry has its own, to be cited. */
function toDeclared(entry: Import, home: string | undefined, registry: Registry): Grant[] {
  const namespace = entry.namespace === "*" ? undefined : entry.namespace === "." ? home : entry.namespace;
  const grants = registry
    .find(namespace, entry.name)
    .filter((service) => isImported(entry, home, service))
    .filter(({ exportTo }) => home === undefined || (exportTo?.includes(home) ?? true))
    .map((service) => ({ service, traffic: trafficTo(service, entry.port) }));
  const groups = groupBy(grants, ({ service: { manifest, exportTo }, traffic }) =>
    manifest.kind === "Service" ? `${traffic.id} ${exportTo}` : manifest,
  );
  return Array.from(groups.values(), (group): Grant => {
    const [{ service, traffic }] = group as [(typeof group)[number]];
    const peers = anyOf(group.map((member) => member.service.peers));
    const viewers = home === undefined ? service.exportTo?.map((name) => podsIn(name)) : undefined;
    return {
      traffic,
      peers: service.manifest.kind === "Service" && entry.name.startsWith("*") ? implicit(peers) : peers,
      ...(viewers && { subject: anyOf(viewers) }),
      dependsOn: uniqueBy(group, (member) => member.service.manifest).map((member) => member.service.manifest),
    };
  });
}

/** What an entry imports that the manifests do not declare. The ports of such a service are not known. */
function toUndeclared(entry: Import, home: string | undefined, mesh: Mesh, registry: Registry): Match[] {
  const { namespace, name } = entry;
  const service = serviceNamed(name);
  if (!name.startsWith("*")) {
    if (registry.find(undefined, name).length > 0) return [];
    if (!service) return [domain(name)];
    const isWanted = isImported(entry, home, { namespace: service.namespace, host: name });
    return isWanted ? [podsIn(service.namespace, withLabels([[SERVICE, service.name]]))] : [];
  }
  const imports = (other: string): boolean => isImported(entry, home, anyServiceOf(other));
  if (namespace === "*" && coversDomain(name, `*${CLUSTER_SUFFIX}`)) {
    const excepted = entry.except.length > 0 ? mesh.namespaces.filter((other) => !imports(other)) : [];
    return [everyOf([HYPOTHETICAL, ...excepted.map((other) => not(podsIn(other)))])];
  }
  const candidates = namespace === "*" ? mesh.namespaces : [namespace === "." ? (home ?? "") : namespace];
  return candidates.filter(imports).map((other) => everyOf([HYPOTHETICAL, podsIn(other)]));
}

function grantsOf(entry: Import, home: string | undefined, mesh: Mesh, registry: Registry): Grant[] {
  if (home === undefined && [entry, ...entry.except].some(({ namespace }) => namespace === ".")) {
    // The root Sidecar means something else in each namespace.
    return mesh.namespaces.flatMap((name) =>
      grantsOf(entry, name, mesh, registry).map((grant) => ({ ...grant, subject: podsIn(name) })),
    );
  }
  const traffic = entry.port === undefined ? TCP : ports("TCP", entry.port);
  const undeclared = toUndeclared(entry, home, mesh, registry).map((peers) => ({ peers, traffic }));
  return [...toDeclared(entry, home, registry), ...undeclared];
}

function rulesOf({ imports, namespace, registryOnly, origin }: Sidecar, mesh: Mesh, registry: Registry): Rule[] {
  const rest = { direction: "egress", peers: ANYONE, traffic: TCP, origin } as const;
  if (!registryOnly) return [{ ...rest, action: "pass" }];
  const allowed = imports.flatMap((entry) =>
    grantsOf(entry, namespace, mesh, registry).map(
      (grant): Rule => ({ ...grant, direction: "egress", action: "allow", origin: entry.origin }),
    ),
  );
  return [...allowed, { ...rest, action: "deny", dependsOn: [registryOnly] }];
}

/** The first policy that selects a pod decides all its TCP, so no two Sidecars are ever merged. */
export function outboundPolicies(sidecars: readonly Sidecar[], mesh: Mesh, registry: Registry): Policy[] {
  const policyOf = (sidecar: Sidecar, order: number): Policy => ({
    manifest: sidecar.manifest,
    namespace: order > 2 ? undefined : (sidecar.namespace ?? mesh.rootNamespace),
    tier: TIERS.outbound,
    order,
    tieBreak: `${seniority(sidecar.manifest)} ${sidecar.namespace}`,
    subject: everyOf([podsIn(sidecar.namespace, sidecar.pods), mesh.sidecars]),
    isolates: [],
    rules: rulesOf(sidecar, mesh, registry),
  });
  const policies = sidecars.map((sidecar) => policyOf(sidecar, levelOf(sidecar)));
  if (!mesh.registryOnly || sidecars.some(({ namespace }) => namespace === undefined)) return policies;
  const { manifest, origin } = mesh.registryOnly;
  const imports = [importOfEverything(origin)];
  const fallback = { manifest, origin, imports, namespace: undefined, pods: EVERYTHING, registryOnly: origin };
  return [...policies, policyOf(fallback, 3)];
}
