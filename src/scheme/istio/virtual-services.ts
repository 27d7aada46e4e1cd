import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { targetTraffic } from "../../policies/ingress/route.ts";
import { TCP } from "../../policies/istio/mesh.ts";
import { textMatching, trafficOf } from "../../policies/istio/requests.ts";
import { ROUTE_LISTS, type RouteList } from "../../policies/istio/routes/gateways.ts";
import { readText } from "../../policies/istio/routes/route-matches.ts";
import { gatewayIds } from "../../policies/istio/routes/virtual-services.ts";
import { readPortNumber } from "../../policies/kubernetes/fields.ts";
import type { Match } from "../../policies/match.ts";
import { METHOD, PATH } from "../../sets/dimensions.ts";
import { ports } from "../../sets/ports.ts";
import {
  ALL,
  covers,
  intersectAll,
  matching,
  NONE,
  overlaps,
  type Traffic,
  union,
  unionAll,
} from "../../sets/traffic.ts";
import { strictly } from "../kubernetes/validation.ts";
import { readHosts } from "./gateways.ts";
import { METHODS, methodsAmong } from "./methods.ts";
import type { IstioObject, Reader } from "./reader.ts";
import { required } from "./validation.ts";

export type Destination = {
  readonly kind: "service" | "egress gateway" | "external";
  readonly peers: Match;
  readonly ports: Traffic;
  readonly origin: Field;
};

export type Route = {
  readonly origin: Field;
  readonly list: RouteList;
  /** Those that its matches name, which replace the VirtualService's. */
  readonly gateways: readonly string[];
  readonly hosts: Traffic;
  readonly requests: Traffic;
  readonly destinations: readonly Destination[];
};

export type VirtualService = {
  readonly manifest: Manifest;
  readonly namespace: string;
  readonly hosts: Traffic;
  readonly gateways: readonly string[];
  readonly routes: readonly Route[];
};

const words = (text: string): string[] => text.split(" ");
const IGNORED_IN_ROUTE = words("redirect delegate mirror corsPolicy headers");
const ROUTE_KEYS = words(
  "name match route directResponse rewrite timeout retries fault mirrors mirrorPercent mirrorPercentage",
);
const IGNORED_IN_MATCH = words(
  "scheme authority headers withoutHeaders queryParams port sourceLabels sourceNamespace destinationSubnets",
);
const MATCH_KEYS = words("name uri method gateways sniHosts ignoreUriCase statPrefix");

/** Nothing for a test that is absent or malformed. */
function stringTest(field: Field, reader: Reader): Field[] {
  const keys = field.keys();
  const isValid = keys.length === 1 && ["exact", "prefix", "regex"].includes(keys[0] ?? "");
  if (field.present && !isValid) reader.warn(field, "needs just one of exact, prefix and regex");
  return isValid ? [field] : [];
}

/** A prefix matches whole segments, as in an Ingress. */
function pathsOf(uri: Field): Traffic {
  if (!uri.get("prefix").present) return trafficOf(readText(uri, PATH));
  const exact = uri.get("prefix").string().replace(/\/+$/, "");
  return union(exact ? matching(PATH, { exact }) : NONE, textMatching(PATH, { prefix: `${exact}/`, suffix: "" }));
}

function methodsOf(tests: readonly Field[]): Traffic {
  const wanted = unionAll(tests.map((test) => trafficOf(readText(test, METHOD))));
  return methodsAmong(METHODS.filter((exact) => overlaps(wanted, matching(METHOD, { exact }))));
}

function readDestination(item: Field, home: string, reader: Reader): Destination[] {
  reader.ignore(strictly(item, ["destination", "weight", "headers"]), ["headers"]);
  const origin = strictly(required(item.get("destination")), ["host", "subset", "port"]);
  reader.ignore(origin, ["subset"]);
  const [host, number] = [origin.get("host").string(), strictly(origin.get("port"), ["number"]).get("number")];
  const port = number.present ? readPortNumber(number) : undefined;
  const [name, namespace = home, ...rest] = host.split(".");
  const dropped = (field: Field, problem: string): [] => {
    reader.warn(field, problem);
    return [];
  };
  if (host.includes(".") && rest.length !== 3) {
    if (!reader.hosts.includes(host.toLowerCase())) return dropped(origin, "is a host of no ServiceEntry");
    return [
      { kind: "external", peers: reader.host(host.toLowerCase()), ports: port ? ports("TCP", port) : TCP, origin },
    ];
  }
  const service = reader.draft.world.services.find((own) => own.name === name && own.namespace === namespace);
  if (!service) return dropped(origin, "names a Service that is not declared");
  if (port === undefined) reader.warn(origin, "names no port");
  const chosen = service.ports.filter((own) => (port ?? own.port) === own.port);
  if (port !== undefined && chosen.length === 0) number.fail("is not a port of the Service", "Name one of its ports");
  const kind = `${namespace}/${name}` === "istio-system/istio-egressgateway" ? "egress gateway" : "service";
  const [only] = port === undefined && chosen.length > 1 ? [] : chosen;
  return [{ kind, peers: reader.behind(service), ports: only ? targetTraffic(only) : NONE, origin }];
}

/** A route takes all of its paths with all of its methods, whichever match each is in. */
function readRoute(origin: Field, list: RouteList, home: string, hosts: Traffic, reader: Reader): Route[] {
  reader.ignore(strictly(origin, [...ROUTE_KEYS, ...IGNORED_IN_ROUTE]), IGNORED_IN_ROUTE);
  const matches = origin.get("match").items();
  for (const match of matches) reader.ignore(strictly(match, [...MATCH_KEYS, ...IGNORED_IN_MATCH]), IGNORED_IN_MATCH);
  const uris = matches.flatMap((match) => stringTest(match.get("uri"), reader));
  const methods = matches.flatMap((match) => stringTest(match.get("method"), reader));
  const names = matches.flatMap((match) => match.get("sniHosts").items());
  const named = names.length > 0 ? readHosts(names, reader) : hosts;
  if (!covers(hosts, named)) {
    reader.warn(origin, "has sniHosts beyond the hosts of its VirtualService, and is dropped");
    return [];
  }
  const items = origin.get("route").items();
  return [
    {
      origin,
      list,
      gateways: matches.flatMap((match) => gatewayIds(match.get("gateways"), home)),
      hosts: named,
      requests: intersectAll([
        uris.length > 0 ? unionAll(uris.map(pathsOf)) : ALL,
        methods.length > 0 ? methodsOf(methods) : ALL,
      ]),
      destinations: items.flatMap((item) => readDestination(item, home, reader)),
    },
  ];
}

export function readVirtualService({ manifest, namespace, spec }: IstioObject, reader: Reader): VirtualService {
  reader.ignore(spec, ["exportTo"]);
  const hosts = readHosts(spec.get("hosts").items(), reader);
  const routes = ROUTE_LISTS.flatMap((list) =>
    spec
      .get(list)
      .items()
      .flatMap((route) => readRoute(route, list, namespace, hosts, reader)),
  );
  return { manifest, namespace, hosts, gateways: gatewayIds(spec.get("gateways"), namespace), routes };
}
