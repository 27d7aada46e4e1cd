import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { EVERYTHING, type Selector, withLabels } from "../../sets/selector.ts";
import { remember } from "../../support/collections.ts";
import { readSelector } from "../kubernetes/fields.ts";
import { anyOf, podsMatching } from "../match.ts";
import { inNamespace } from "../pod-selector.ts";
import type { Reading } from "../reading.ts";
import type { IngressController } from "../settings.ts";
import type { Topology } from "../topology/topology.ts";
import { controllerPod } from "./controllers.ts";
import type { Entrances } from "./entrances.ts";
import type { Entrance } from "./route.ts";

export const GATEWAY_API = "gateway.networking.k8s.io";

export type Listener = {
  readonly name: string;
  readonly port: unknown;
  readonly hostname: string | undefined;
  /** Absent when any kind of route may attach. */
  readonly kinds: readonly string[] | undefined;
  /** Absent when no route may attach. */
  readonly namespaces: Selector | undefined;
};

type Gateway = {
  readonly entrance: Entrance;
  /** Absent for a Gateway that the manifests do not show. */
  readonly declared?: { readonly manifest: Manifest; readonly listeners: readonly Listener[] };
};

const KINDS_BY_PROTOCOL: ReadonlyMap<unknown, readonly string[]> = new Map([
  ["HTTP", ["HTTPRoute", "GRPCRoute"]],
  ["HTTPS", ["HTTPRoute", "GRPCRoute"]],
  ["TLS", ["TLSRoute", "TCPRoute"]],
  ["TCP", ["TCPRoute"]],
  ["UDP", ["UDPRoute"]],
]);

function readListener(field: Field, home: string): Listener {
  const allowed = field.get("allowedRoutes");
  const from = allowed.get("namespaces").get("from").oneOf(["Same", "All", "Selector", "None"], "Same");
  const selected = readSelector(allowed.get("namespaces").get("selector"));
  const listed = allowed.get("kinds").items();
  const named = listed.map((item) => item.get("kind").string());
  const possible = KINDS_BY_PROTOCOL.get(field.get("protocol").value);
  return {
    name: field.get("name").string(""),
    port: field.get("port").value,
    hostname: field.get("hostname").optionalString(),
    kinds: named.length > 0 ? named.filter((kind) => possible?.includes(kind) ?? true) : possible,
    namespaces: { Same: inNamespace(home), All: EVERYTHING, Selector: selected, None: undefined }[from],
  };
}

/** The proxy that an implementation starts for one Gateway: beside it with the standard label, unless it is Envoy's. */
function proxyOf(namespace: string, name: string, className: string, controller: string): IngressController {
  if (controller.includes("envoyproxy") || className === "eg") {
    const podLabels = {
      "gateway.envoyproxy.io/owning-gateway-name": name,
      "gateway.envoyproxy.io/owning-gateway-namespace": namespace,
    };
    const common = { "app.kubernetes.io/name": "envoy", "app.kubernetes.io/component": "proxy" };
    return {
      namespace: "envoy-gateway-system",
      classes: [],
      podLabels: { ...podLabels, ...common },
      marks: [podLabels],
    };
  }
  const podLabels = { [`${GATEWAY_API}/gateway-name`]: name };
  return { namespace, classes: [], podLabels, serviceAccount: `${name}-${className}` };
}

/** Returns a function that finds a Gateway, and assumes one where the manifests have none of that name. */
export function readGateways(
  reading: Reading,
  topology: Topology,
  entrances: Entrances,
): (namespace: string, name: string) => Gateway {
  const controllers = new Map(
    reading.each({ kind: "GatewayClass", groups: [GATEWAY_API], scope: "cluster" }, (root, { name }) => [
      name,
      root.get("spec").get("controllerName").string(name),
    ]),
  );
  const entranceOf = (namespace: string, name: string, className: string): Entrance => {
    const controller = controllers.get(className) ?? className;
    const shared = entrances.ofClass(controller);
    const proxy = proxyOf(namespace, name, className, controller);
    const marks = withLabels(Object.entries(proxy.marks?.[0] ?? proxy.podLabels));
    const own = podsMatching(inNamespace(proxy.namespace), marks);
    const pod = controllerPod(proxy, topology);
    if (proxy.marks || /^istio\b/.test(controller)) return { declared: own, assumed: [pod] };
    // The class `nginx` is also that of NGINX Gateway Fabric, which starts a proxy for each Gateway.
    const isShared = !shared.guessed && !controller.includes("nginx");
    if (isShared) return { ...shared, declared: anyOf([own, shared.declared]) };
    const others = shared.assumed.filter((other) => other.name !== pod.name);
    return { declared: own, assumed: [...others, pod], guessed: true };
  };
  const gateways = new Map(
    reading.each(
      { kind: "Gateway", groups: [GATEWAY_API], scope: "namespace" },
      (root, { manifest, name, namespace }): [string, Gateway] => {
        const spec = root.get("spec");
        const items = spec.get("listeners").items();
        const declared = { manifest, listeners: items.map((item) => readListener(item, namespace)) };
        const entrance = entranceOf(namespace, name, spec.get("gatewayClassName").string(""));
        return [`${namespace}/${name}`, { entrance, declared }];
      },
    ),
  );
  return (namespace, name) =>
    remember(gateways, `${namespace}/${name}`, () => ({ entrance: entranceOf(namespace, name, "") }));
}
