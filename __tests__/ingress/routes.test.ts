import { describe, expect, test } from "vitest";
import { deployment, namespace, service } from "../support/objects.ts";
import { ingress, object, routed, warnings } from "./support.ts";

const PORTS = [
  { name: "http", port: 80, targetPort: "web" },
  { name: "admin", port: 81, targetPort: 9000 },
  { name: "dns", protocol: "UDP", port: 53, targetPort: 5353 },
];
const site = (name) => [deployment(name, { ports: [{ name: "web", containerPort: 8080 }] }), service(name, PORTS)];
const to = (name, traffic) => ({ [`{ingress-controller} -> ${name}`]: traffic });

describe("Ingress", () => {
  const withSpec = (spec, version = "networking.k8s.io/v1") => object(version, "Ingress", "shop/web", spec);

  test.each([
    { name: "a port number, to a named container port", route: ingress("shop/web"), traffic: "TCP 8080" },
    { name: "a port name", route: ingress("shop/web", { port: { name: "admin" } }), traffic: "TCP 9000" },
    {
      name: "the default backend",
      route: withSpec({ defaultBackend: { service: { name: "web", port: { number: 81 } } } }),
      traffic: "TCP 9000",
    },
    {
      name: "the older spelling",
      route: withSpec({ backend: { serviceName: "web", servicePort: "http" } }, "extensions/v1beta1"),
      traffic: "TCP 8080",
    },
  ])("follows $name", ({ route, traffic }) => {
    expect(routed([...site("shop/web"), route])).toEqual(to("shop/web", traffic));
  });

  test.each([
    {
      name: "a missing Service",
      route: ingress("shop/web", { to: "wbe" }),
      warning: "Service shop/wbe, which is not in the manifests",
    },
    {
      name: "the pod's port for the Service's",
      route: ingress("shop/web", { port: { number: 9000 } }),
      warning: "which has TCP 80 (http), TCP 81 (admin)",
    },
  ])("warns of $name", ({ route, warning }) => {
    expect(routed([...site("shop/web"), route])).toEqual({});
    expect(warnings([...site("shop/web"), route])).toEqual([expect.stringContaining(warning)]);
  });

  test("reaches a StatefulSet through a Service for its second pod", () => {
    const { spec, ...rest } = deployment("shop/db");
    const set = { ...rest, kind: "StatefulSet", spec: { ...spec, replicas: 2 } };
    const second = service("shop/db", [{ port: 80 }], { "statefulset.kubernetes.io/pod-name": "db-1" });
    expect(routed([set, second, ingress("shop/db")])).toEqual(to("shop/db[StatefulSet]", "TCP 80"));
  });
});

describe("OpenShift Route", () => {
  const route = (spec) =>
    object("route.openshift.io/v1", "Route", "shop/web", { to: { kind: "Service", name: "web" }, ...spec });

  test.each([
    { name: "no port is every TCP port", targetPort: undefined, traffic: "TCP 8080,9000" },
    { name: "a name is the Service's", targetPort: "admin", traffic: "TCP 9000" },
    { name: "a number is the pod's", targetPort: 8080, traffic: "TCP 8080" },
  ])("$name", ({ targetPort, traffic }) => {
    expect(routed([...site("shop/web"), route({ port: { targetPort } })])).toEqual(to("shop/web", traffic));
  });

  test("follows alternate backends that have some weight", () => {
    const alternateBackends = [
      { name: "next", weight: 10 },
      { name: "old", weight: 0 },
    ];
    const objects = ["web", "next", "old"].flatMap((name) => site(`shop/${name}`));
    expect(routed([...objects, route({ alternateBackends, port: { targetPort: "http" } })])).toEqual({
      ...to("shop/web", "TCP 8080"),
      ...to("shop/next", "TCP 8080"),
    });
  });
});

describe("Gateway API", () => {
  const api = (kind, name, spec) => object("gateway.networking.k8s.io/v1", kind, name, spec);
  const gateway = (listener, home = "shop") =>
    api("Gateway", `${home}/front`, {
      gatewayClassName: "x",
      listeners: [{ name: "main", protocol: "HTTP", port: 80, ...listener }],
    });
  const route = ({ kind = "HTTPRoute", parent = {}, backend = {}, ...spec } = {}) =>
    api(kind, "shop/web", {
      parentRefs: [{ name: "front", ...parent }],
      rules: [{ backendRefs: [{ name: "web", port: 80, ...backend }] }],
      ...spec,
    });
  const from = (choice, selector = undefined) => ({ allowedRoutes: { namespaces: { from: choice, selector } } });
  const remote = route({ parent: { namespace: "edge" } });

  test.each([
    { kind: "HTTPRoute", protocol: "HTTP", port: 80, traffic: "TCP 8080" },
    { kind: "GRPCRoute", protocol: "HTTPS", port: 80, traffic: "TCP 8080" },
    { kind: "TLSRoute", protocol: "TLS", port: 81, traffic: "TCP 9000" },
    { kind: "TCPRoute", protocol: "TCP", port: 81, traffic: "TCP 9000" },
    { kind: "UDPRoute", protocol: "UDP", port: 53, traffic: "UDP 5353" },
  ])("follows a $kind", ({ kind, protocol, port, traffic }) => {
    const objects = [...site("shop/web"), gateway({ protocol }), route({ kind, backend: { port } })];
    expect(routed(objects)).toEqual(to("shop/web", traffic));
  });

  test.each([
    { name: "a Gateway that is declared elsewhere", objects: [remote] },
    { name: "a listener for all namespaces", objects: [gateway(from("All"), "edge"), remote] },
    {
      name: "a listener that selects its namespace",
      objects: [
        namespace("shop", { open: "yes" }),
        gateway(from("Selector", { matchLabels: { open: "yes" } }), "edge"),
        remote,
      ],
    },
    {
      name: "a listener whose wildcard covers its host",
      objects: [gateway({ hostname: "*.example.com" }), route({ hostnames: ["a.example.com"] })],
    },
  ])("attaches to $name", ({ objects }) => {
    expect(routed([...site("shop/web"), ...objects])).toEqual(to("shop/web", "TCP 8080"));
  });

  test.each([
    { name: "another namespace's listener, by default", objects: [gateway({}, "edge"), remote] },
    {
      name: "a listener that selects other namespaces",
      objects: [gateway(from("Selector", { matchLabels: { open: "yes" } }), "edge"), remote],
    },
    { name: "a listener of another protocol", objects: [gateway({ protocol: "TCP" }), route()] },
    {
      name: "a listener for other kinds",
      objects: [gateway({ allowedRoutes: { kinds: [{ kind: "GRPCRoute" }] } }), route()],
    },
    {
      name: "a listener for another host",
      objects: [gateway({ hostname: "b.example.com" }), route({ hostnames: ["a.example.com"] })],
    },
    { name: "a section that is not there", objects: [gateway({}), route({ parent: { sectionName: "other" } })] },
  ])("does not attach to $name", ({ objects }) => {
    expect(routed([...site("shop/web"), ...objects])).toEqual({});
    expect(warnings([...site("shop/web"), ...objects])).toEqual([expect.stringContaining("no listener that admits")]);
  });

  test("a Service as the parent is no way in", () => {
    expect(routed([...site("shop/web"), route({ parent: { kind: "Service", group: "", name: "web" } })])).toEqual({});
  });

  test("follows a mirror", () => {
    const filters = [{ type: "RequestMirror", requestMirror: { backendRef: { name: "web", port: 81 } } }];
    expect(routed([...site("shop/web"), route({ backend: { filters } })])).toEqual(to("shop/web", "TCP 8080,9000"));
  });

  test.each([
    { name: "for its kind and namespace", from: {}, service: undefined, allowed: true },
    { name: "for that Service", from: {}, service: "web", allowed: true },
    { name: "for another Service", from: {}, service: "db", allowed: false },
    { name: "for another kind", from: { kind: "TCPRoute" }, service: undefined, allowed: false },
    { name: "for another namespace", from: { namespace: "ops" }, service: undefined, allowed: false },
  ])("a grant $name lets it cross namespaces: $allowed", ({ from, service, allowed }) => {
    const grant = api("ReferenceGrant", "data/grant", {
      from: [{ group: "gateway.networking.k8s.io", kind: "HTTPRoute", namespace: "shop", ...from }],
      to: [{ group: "", kind: "Service", name: service }],
    });
    const objects = [...site("data/web"), route({ backend: { namespace: "data" } }), grant];
    expect(routed(objects)).toEqual(allowed ? to("data/web", "TCP 8080") : {});
  });
});
