import type { Field } from "../../../manifests/field.ts";
import type { Manifest } from "../../../manifests/manifest.ts";
import { HOST } from "../../../sets/dimensions.ts";
import { ALL, intersect, NONE, subtract, type Traffic, union, unionAll } from "../../../sets/traffic.ts";
import type { Outline } from "../../dialect.ts";
import type { Route } from "../../ingress/route.ts";
import { SPEC_KEYS, specOf, VIRTUAL_SERVICE } from "../kinds.ts";
import { exportedTo } from "../registry.ts";
import { IS_HTTP, wildcardMatching } from "../requests.ts";
import { destinationsIn } from "./destinations.ts";
import { type Gateway, ROUTE_LISTS, type RouteList, readGateways, type Server } from "./gateways.ts";
import { matchedBy, readRouteMatch, rewritten } from "./route-matches.ts";

type VirtualService = { readonly manifest: Manifest; readonly namespace: string; readonly spec: Field };

/** A server of a Gateway, as one VirtualService meets it. */
type Binding = {
  readonly id: string;
  readonly server: Server;
  readonly list: RouteList;
  /** Whether it is for the matches that name no gateway of their own. */
  readonly isDefault: boolean;
  /** All that the server hands to this VirtualService. */
  readonly traffic: Traffic;
};

/** The traffic that one route sends on. */
type Served = { readonly route: Field; readonly owner: VirtualService; readonly traffic: Traffic };

/** As `namespace/name`. An older form is `name.namespace`, perhaps with more after it. */
export function gatewayIds(field: Field, home: string): string[] {
  return field.strings().map((text) => {
    if (text.includes("/")) return text.replace(/^\.\//, `${home}/`);
    const [name, namespace = home] = text.split(".");
    return text === "mesh" ? text : `${namespace}/${name}`;
  });
}

/** A route with no `match` has one that tests nothing. */
function matchesOf(route: Field): Field[] {
  const items = route.get("match").items();
  return items.length > 0 ? items : [route.get("")];
}

function appliesAt(match: Field, { id, server, isDefault }: Binding, home: string): boolean {
  const [port, own] = [match.get("port").value, gatewayIds(match.get("gateways"), home)];
  if (port && server.port !== undefined && port !== server.port) return false;
  return own.length > 0 ? own.includes(id) : isDefault;
}

function hostsOf(names: readonly string[]): Traffic {
  return unionAll(names.map((name) => wildcardMatching(HOST, name)));
}

/** The first route that matches a request gets it. A delegate's routes stand in the place of the one that names it. */
function serve(owner: VirtualService, binding: Binding, offered: Traffic, delegates?: Delegates): Served[] {
  let claimed = NONE;
  const routes = owner.spec.get(binding.list).items();
  return routes.flatMap((route) =>
    matchesOf(route).flatMap((match) => {
      if (!appliesAt(match, binding, owner.namespace)) return [];
      const matched = matchedBy(readRouteMatch(match), offered);
      const own = subtract(matched, claimed);
      if (own === NONE) return [];
      const delegate = route.get("delegate");
      const child = delegate.present && delegates?.(delegate, owner.namespace);
      claimed = union(claimed, matched);
      if (child) return serve(child, { ...binding, isDefault: true }, own);
      const rewrite = route.get("rewrite");
      return [
        {
          route,
          owner,
          traffic: rewrite.present ? intersect(IS_HTTP, rewritten(match, binding.traffic, rewrite)) : own,
        },
      ];
    }),
  );
}

type Delegates = (reference: Field, home: string) => VirtualService | undefined;

function servedAt(service: VirtualService, id: string, gateway: Gateway, delegates: Delegates): Served[] {
  const { spec, namespace } = service;
  if (!(exportedTo(spec.get("exportTo").strings(), namespace)?.includes(gateway.namespace) ?? true)) return [];
  const isDefault = gatewayIds(spec.get("gateways"), namespace).includes(id);
  return gateway.servers.flatMap((server) => {
    const open = server.hosts.filter((host) => host.namespace === "*" || host.namespace === namespace);
    const hosts = intersect(hostsOf(open.map(({ name }) => name)), hostsOf(spec.get("hosts").strings()));
    if (hosts === NONE) return [];
    return server.lists.flatMap((list) => {
      const traffic = list === "http" ? intersect(IS_HTTP, hosts) : ALL;
      return serve(service, { id, server, list, isDefault, traffic }, traffic, delegates);
    });
  });
}

function gatewaysNamedBy({ spec, namespace }: VirtualService): Set<string> {
  const inMatches = ROUTE_LISTS.flatMap((list) => spec.get(list).items()).flatMap(matchesOf);
  return new Set([spec, ...inMatches].flatMap((holder) => gatewayIds(holder.get("gateways"), namespace)));
}

/** The routes from ingress gateways. Those between sidecars forbid nothing and bring no one in, so they are left out. */
export function readRoutes(outline: Outline): Route[] {
  const { reading } = outline;
  if (reading.peek(VIRTUAL_SERVICE).length === 0) return [];
  const [findGateway, backendsOf] = [readGateways(outline), destinationsIn(outline)];
  const byName = new Map(
    reading.each(VIRTUAL_SERVICE, (root, { manifest, name, namespace }): [string, VirtualService] => [
      `${namespace}/${name}`,
      { manifest, namespace, spec: root.get("spec") },
    ]),
  );
  const delegates: Delegates = (field, home) =>
    byName.get(`${field.get("namespace").string(home)}/${field.get("name").string()}`);
  const routesOf = (service: VirtualService, id: string): Route[] => {
    const [namespace = "", name] = id.split("/");
    const gateway = name === undefined ? undefined : findGateway(namespace, name);
    if (!gateway) return [];
    return servedAt(service, id, gateway, delegates).flatMap(({ route, owner, traffic }) =>
      backendsOf(route, owner.namespace).map((backend) => ({
        ...backend,
        manifest: owner.manifest,
        entrance: gateway.entrance,
        traffic: intersect(backend.traffic, traffic),
        through: [gateway.manifest ?? [], owner === service ? [] : service.manifest, backend.through ?? []].flat(),
      })),
    );
  };
  const routes = reading.each(VIRTUAL_SERVICE, (root, { manifest, namespace }) => {
    const service = { manifest, namespace, spec: specOf(root, SPEC_KEYS.VirtualService) };
    return [...gatewaysNamedBy(service)].flatMap((id) => routesOf(service, id));
  });
  return routes.flat();
}
