import { TCP } from "../../policies/istio/mesh.ts";
import { podsIn } from "../../policies/istio/pods.ts";
import { everyOf, type Match, NO_ONE, not } from "../../policies/match.ts";
import type { Direction, Rule, Tier } from "../../policies/policy.ts";
import { intersect, intersectAll, NONE, overlaps, type Traffic } from "../../sets/traffic.ts";
import { uniqueBy } from "../../support/collections.ts";
import type { WrittenPolicy } from "../conventions.ts";
import { overHttp } from "../kubernetes/ingress-paths.ts";
import { type Gateway, readGateway } from "./gateways.ts";
import type { Reader } from "./reader.ts";
import { type Destination, type Route, readVirtualService, type VirtualService } from "./virtual-services.ts";

export const GATEWAY_TIER: Tier = { layer: "gateway", name: "routes", order: 1, scope: TCP };
const DENY_TIER: Tier = { ...GATEWAY_TIER, name: "bypass", order: 0 };

/** One destination of a route, from a gateway or else from the mesh. */
type Flow = {
  readonly service: VirtualService;
  readonly gateway: Gateway | undefined;
  readonly destination: Destination;
  readonly traffic: Traffic;
};

/** A route that leads nowhere still limits its gateway to what is routed. */
function nowhere({ origin }: Route): Destination {
  return { kind: "service", peers: NO_ONE, ports: NONE, origin };
}

/** The gateways that a VirtualService binds to, and the flows of each route that has somewhere to start from. */
type Bound = { readonly gateways: ReadonlySet<Gateway>; readonly routes: readonly (readonly Flow[])[] };

function bound(service: VirtualService, usable: ReadonlyMap<string, Gateway>, reader: Reader): Bound {
  const title = `VirtualService ${service.namespace}/${service.manifest.name}`;
  const bind = (ids: readonly string[]): Gateway[] =>
    [...new Set(ids)].flatMap((id) => {
      const gateway = usable.get(id);
      if (gateway && overlaps(gateway.hosts, service.hosts)) return [gateway];
      if (id !== "mesh") reader.warn(service.manifest, `${title} cannot bind to Gateway ${id}`);
      return [];
    });
  const byDefault = bind(service.gateways);
  const isInMesh = ({ gateways }: Route): boolean => {
    const ids = gateways.length > 0 ? gateways : service.gateways;
    return ids.length === 0 || ids.includes("mesh");
  };
  const internal = service.routes.filter(
    (route) => isInMesh(route) && route.destinations.some(({ kind }) => kind === "service"),
  );
  for (const { origin } of uniqueBy(internal, ({ list }) => list)) {
    reader.warn(origin, "routes within the mesh, which is ignored in a scheme");
  }
  const routed = service.routes.flatMap((route) => {
    const gateways = route.gateways.length > 0 ? bind(route.gateways) : byDefault;
    const outward = isInMesh(route) ? route.destinations.filter(({ kind }) => kind === "egress gateway") : [];
    if (gateways.length === 0 && outward.length === 0) {
      reader.warn(route.origin, "has no gateway, and does not lead to the egress gateway");
      return [];
    }
    const flow = (gateway: Gateway | undefined, destination: Destination): Flow => {
      const requests = intersectAll([route.hosts, route.requests, gateway?.hosts ?? route.hosts]);
      return { service, gateway, destination, traffic: intersect(destination.ports, overHttp(requests)) };
    };
    const targets = route.destinations.length > 0 ? route.destinations : [nowhere(route)];
    const fromGateways = gateways.flatMap((gateway) => targets.map((destination) => flow(gateway, destination)));
    return [{ gateways, flows: [...fromGateways, ...outward.map((destination) => flow(undefined, destination))] }];
  });
  if (routed.length === 0) reader.warn(service.manifest, `${title} has no route that a scheme can follow`);
  return {
    gateways: new Set([...byDefault, ...routed.flatMap(({ gateways }) => gateways)]),
    routes: routed.map(({ flows }) => flows),
  };
}

function policyOf({ service, destination }: Flow, subject: Match, effect: Omit<Rule, "origin">): WrittenPolicy {
  const { manifest, namespace } = service;
  const [rule, grants] = [{ ...effect, origin: destination.origin }, effect.action === "allow"];
  const directions: Direction[] = [rule.direction];
  const shared = { manifest, namespace, subject };
  const model = {
    ...shared,
    tier: grants ? GATEWAY_TIER : DENY_TIER,
    order: 0,
    tieBreak: "",
    isolates: grants ? directions : [],
    rules: [rule],
  };
  const rules = [{ origin: rule.origin, direction: rule.direction, model: [rule], empty: false, grants }];
  return { ...shared, kind: manifest.kind, name: manifest.name, layer: "gateway", directions, rules, model: [model] };
}

function policiesOf(flow: Flow): WrittenPolicy[] {
  const { gateway, destination, traffic } = flow;
  const { peers } = destination;
  if (!gateway) {
    const clients = everyOf([podsIn(undefined), not(peers)]);
    return [policyOf(flow, peers, { direction: "ingress", action: "allow", peers: clients, traffic })];
  }
  const routed = policyOf(flow, gateway.pods, { direction: "egress", action: "allow", peers, traffic });
  if (!gateway.isEgress) return [routed];
  const others = everyOf([podsIn(undefined), not(gateway.pods)]);
  return [routed, policyOf(flow, others, { direction: "egress", action: "deny", peers, traffic: TCP })];
}

/** In a scheme a gateway sends only what it routes, and an egress gateway cannot be bypassed. */
export function readGatewayLayer(reader: Reader): WrittenPolicy[] {
  const counted = reader.warnings.length;
  const gateways = reader.objects("Gateway").flatMap((object) => readGateway(object, reader));
  const services = reader.objects("VirtualService").map((object) => readVirtualService(object, reader));
  const [first] = services;
  if (gateways.length === 0 || !first) {
    reader.warnings.length = counted;
    return [];
  }
  const usable = new Map(gateways.map((gateway) => [gateway.id, gateway]));
  const bindings = services.map((service) => bound(service, usable, reader));
  const routes = bindings.flatMap((binding) => binding.routes);
  if (routes.length === 0) reader.warn(first.manifest, "The Gateways and VirtualServices route nothing");
  const flows = routes.flat();
  const idle = gateways.find((gateway) => !bindings.some((binding) => binding.gateways.has(gateway)));
  if (idle) reader.warn(idle.manifest, `Gateway ${idle.id} has no route`);
  const toEgress = flows.filter(({ gateway }) => !gateway);
  const fromEgress = flows.filter(({ gateway, destination }) => gateway?.isEgress && destination.kind === "external");
  const [half] = toEgress.length > 0 && fromEgress.length > 0 ? [] : [...toEgress, ...fromEgress];
  if (half)
    reader.warn(half.destination.origin, "is only half of the way out through an egress gateway, and is dropped");
  const kept = [
    ...flows.filter(({ gateway }) => gateway?.isEgress === false),
    ...(half ? [] : [...toEgress, ...fromEgress]),
  ];
  return kept.flatMap(policiesOf);
}
