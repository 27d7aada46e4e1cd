import type { Field } from "../../../manifests/field.ts";
import type { Manifest } from "../../../manifests/manifest.ts";
import { type Labels, withLabels } from "../../../sets/selector.ts";
import { remember } from "../../../support/collections.ts";
import type { Outline } from "../../dialect.ts";
import { controllerPod } from "../../ingress/controllers.ts";
import type { Entrance } from "../../ingress/route.ts";
import { readPortNumber } from "../../kubernetes/fields.ts";
import { GATEWAY, SPEC_KEYS, specOf } from "../kinds.ts";
import { podsIn } from "../pods.ts";
import { PROXY } from "../proxies.ts";

/** The lists of routes that a VirtualService has. */
export const ROUTE_LISTS = ["http", "tls", "tcp"] as const;
export type RouteList = (typeof ROUTE_LISTS)[number];

export type Server = {
  /** Absent when the Gateway is not in the manifests. */
  readonly port: number | undefined;
  /** The routes that it follows. A server that only redirects follows none. */
  readonly lists: readonly RouteList[];
  /** `namespace` is where a VirtualService must be to bind to the name, or `*`. */
  readonly hosts: readonly { readonly namespace: string; readonly name: string }[];
};

export type Gateway = {
  readonly manifest?: Manifest;
  readonly namespace: string;
  readonly entrance: Entrance;
  readonly servers: readonly Server[];
};

/** What istioctl and the Helm chart install. */
const INSTALLATIONS = [
  { namespace: "istio-system", app: "istio-ingressgateway", serviceAccount: "istio-ingressgateway-service-account" },
  { namespace: "istio-system", app: "istio-ingressgateway", serviceAccount: "istio-ingressgateway" },
  { namespace: "istio-ingress", app: "istio-ingress", serviceAccount: "istio-ingress" },
];
const DEFAULT_SELECTOR: Labels = new Map([["istio", "ingressgateway"]]);
const ANY_SERVER: Server = { port: undefined, lists: ROUTE_LISTS, hosts: [{ namespace: "*", name: "*" }] };

function entranceOf(selector: Labels, { topology, reading }: Outline): Entrance {
  const labels = Object.fromEntries(selector);
  const given = (reading.settings.ingressControllers ?? []).filter(({ podLabels }) =>
    [...selector].every(([key, value]) => podLabels[key] === value),
  );
  const usual = INSTALLATIONS.map(({ app, ...installation }) => ({
    ...installation,
    family: "istio",
    classes: [],
    podLabels: { app, istio: "ingressgateway", ...labels },
  }));
  const assumed = (given.length > 0 ? given : usual).map((controller) =>
    controllerPod({ ...controller, podLabels: { ...controller.podLabels, [PROXY]: "gateway" } }, topology),
  );
  return { declared: podsIn(undefined, withLabels(selector)), assumed, guessed: given.length === 0 };
}

function listsOf(protocol: string, tls: Field): RouteList[] {
  const passesThrough = /PASSTHROUGH/.test(tls.get("mode").string(tls.present ? "PASSTHROUGH" : ""));
  if (protocol === "HTTPS") return [passesThrough ? "tls" : "http"];
  if (protocol === "TLS") return passesThrough ? ["tls"] : ["tcp", "tls"];
  if (!/^(HTTP|GRPC)/.test(protocol)) return ["tcp"];
  return tls.get("httpsRedirect").value === true ? [] : ["http"];
}

function readServer(field: Field, home: string): Server {
  const port = field.only(["port", "bind", "hosts", "tls", "name", "defaultEndpoint"]).get("port");
  const hosts = field.get("hosts").strings();
  return {
    port: readPortNumber(port.get("number")),
    lists: listsOf(port.get("protocol").string().toUpperCase(), field.get("tls")),
    hosts: hosts.map((host) => {
      const [name = "", namespace = "*"] = host.toLowerCase().split("/").reverse();
      return { namespace: namespace === "." ? home : namespace, name };
    }),
  };
}

/**
 * Returns a function that finds a Gateway that leads into the mesh. One that the manifests lack is often shared and
 * kept elsewhere, so it is taken to be the usual ingress gateway, open to every host.
 */
export function readGateways(outline: Outline): (namespace: string, name: string) => Gateway | undefined {
  const entrances = new Map<string, Entrance>();
  const through = (selector: Labels): Entrance =>
    remember(entrances, withLabels(selector).id, () => entranceOf(selector, outline));
  const gateways = new Map(
    outline.reading.each(GATEWAY, (root, { manifest, name, namespace }): [string, Gateway | undefined] => {
      const spec = specOf(root, SPEC_KEYS.Gateway);
      const selector = spec.get("selector").stringMap();
      const servers = spec.get("servers").items();
      const gateway = {
        manifest,
        namespace,
        entrance: through(selector.size > 0 ? selector : DEFAULT_SELECTOR),
        servers: servers.map((server) => readServer(server, namespace)),
      };
      return [`${namespace}/${name}`, /egress/.test([...selector.values()].join()) ? undefined : gateway];
    }),
  );
  return (namespace, name) => {
    if (gateways.has(`${namespace}/${name}`) || /egress/.test(name)) return gateways.get(`${namespace}/${name}`);
    return { namespace, entrance: through(DEFAULT_SELECTOR), servers: [ANY_SERVER] };
  };
}
