import fc from "fast-check";
import { expect, test } from "vitest";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { denyAll, guard, inNamespace, tcp } from "../findings/support.ts";
import { deployment, namespace, service, toYaml } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";
import { ingress, object, routed } from "./support.ts";

const ports = (targetPort) => [{ port: 80, targetPort }, { port: 81 }];
const pod = (containerPort) => deployment("shop/web", { ports: [{ name: "web", containerPort }] });
const [WEB, SERVICE, ROUTE] = [pod(8080), service("shop/web", ports(8080)), ingress("shop/web")];
const diff = (base, head) => diffWorlds(world(base), world(head));
const fromControllers = ({ changes }) => changes.filter(({ from }) => from[0].startsWith("{"));

test("a new route is an added connection", () => {
  const result = diff([WEB, SERVICE], [WEB, SERVICE, ROUTE]);
  expect(pairs(result.changes)).toEqual({ "{ingress-controller} -> shop/web": "none => TCP 8080" });
  expect(result.counts).toEqual({ added: 1, removed: 0, changed: 0, exposure: 0 });
});

test("a declared controller's new route is reported and not counted", () => {
  const base = [WEB, SERVICE, deployment("ingress-nginx/controller")];
  const result = diff(base, [...base, ROUTE]);
  expect(pairs(result.routeChanges)).toEqual({ "ingress-nginx/controller -> shop/web": "none => TCP 8080" });
  expect(result.counts.added).toBe(0);
});

const api = (kind, name, spec) => object("gateway.networking.k8s.io/v1", kind, name, spec);
const gateway = (from) =>
  api("Gateway", "edge/front", { listeners: [{ protocol: "HTTP", allowedRoutes: { namespaces: { from } } }] });
const HTTP_ROUTE = api("HTTPRoute", "shop/web", {
  parentRefs: [{ name: "front", namespace: "edge" }],
  rules: [{ backendRefs: [{ name: "web", port: 80 }] }],
});
const NAMED = service("shop/web", ports("web"));
const BY_ZONE = guard("shop/web", { ingress: [{ from: [{ namespaceSelector: { matchLabels: { zone: "edge" } } }] }] });
const ONLY_TRAEFIK = guard("shop/web", { ingress: [{ from: [inNamespace("traefik")] }] });

test.each([
  {
    name: "the route's port",
    base: [WEB, SERVICE, ROUTE],
    head: [WEB, SERVICE, ingress("shop/web", { port: { number: 81 } })],
    line: "number: 81",
  },
  {
    name: "the Service's target",
    base: [WEB, SERVICE, ROUTE],
    head: [WEB, service("shop/web", ports(9090)), ROUTE],
    line: "targetPort: 9090",
  },
  {
    name: "the Service's selector",
    base: [WEB, SERVICE, ROUTE],
    head: [WEB, service("shop/web", ports(8080), { app: "next" }), ROUTE],
    line: "app: next",
  },
  {
    name: "the pod's label",
    base: [WEB, SERVICE, ROUTE],
    head: [deployment("shop/web", { labels: { app: "next" } }), SERVICE, ROUTE],
    line: "app: next",
  },
  {
    name: "the pod's named port",
    base: [WEB, NAMED, ROUTE],
    head: [pod(9090), NAMED, ROUTE],
    line: "containerPort: 9090",
  },
  { name: "a new Service", base: [WEB, ROUTE], head: [WEB, SERVICE, ROUTE], line: "apiVersion: v1" },
  {
    name: "the class",
    base: [WEB, SERVICE, ONLY_TRAEFIK, ROUTE],
    head: [WEB, SERVICE, ONLY_TRAEFIK, ingress("shop/web", { className: "nginx" })],
    line: "ingressClassName: nginx",
  },
  {
    name: "the Gateway's listener",
    base: [WEB, SERVICE, HTTP_ROUTE, gateway("Same")],
    head: [WEB, SERVICE, HTTP_ROUTE, gateway("All")],
    line: "from: All",
  },
  {
    name: "the label of the controller's namespace",
    base: [WEB, SERVICE, ROUTE, BY_ZONE, namespace("traefik", { zone: "inner" })],
    head: [WEB, SERVICE, ROUTE, BY_ZONE, namespace("traefik", { zone: "edge" })],
    line: "zone: edge",
  },
  {
    name: "a rule's port",
    base: [WEB, SERVICE, ROUTE, guard("shop/web", { ingress: [{ ports: tcp(8080) }] })],
    head: [WEB, SERVICE, ROUTE, guard("shop/web", { ingress: [{ ports: tcp(7) }] })],
    line: "- port: 7",
  },
])("the cause is $name", ({ base, head, line }) => {
  const lines = toYaml(head).split("\n");
  const causes = fromControllers(diff(base, head)).flatMap((row) => row.causes);
  expect(causes.map((cause) => [cause.side, lines[cause.line - 1].trim()])).toEqual([["head", line]]);
});

test("the diff is the difference of the two lists, and every row has a cause", () => {
  const zone = { namespaceSelector: { matchLabels: { zone: "edge" } } };
  const cluster = fc.tuple(
    fc.constantFrom([WEB], [pod(9090)], [deployment("shop/web", { labels: { app: "next" } })], []),
    fc.constantFrom([SERVICE], [NAMED], []),
    fc.constantFrom(
      [ROUTE],
      [ingress("shop/web", { className: "traefik" })],
      [ingress("shop/web", { className: "nginx", port: { number: 81 } })],
      [],
    ),
    fc.constantFrom(
      [],
      [ONLY_TRAEFIK],
      [denyAll("shop")],
      [guard("shop/web", { ingress: [{ from: [zone], ports: tcp("web") }] })],
    ),
    fc.constantFrom(
      [],
      [denyAll("traefik")],
      [namespace("traefik", { zone: "edge" })],
      [deployment("traefik/traefik")],
    ),
  );
  fc.assert(
    fc.property(cluster, cluster, fc.nat(31), (a, b, mask) => {
      const [base, head] = [a.flat(), a.flatMap((part, index) => ((mask >> index) & 1 ? b[index] : part))];
      const [before, after] = [routed(base), routed(head)];
      const expected = Object.keys({ ...before, ...after })
        .filter((pair) => before[pair] !== after[pair])
        .map((pair) => [pair, `${before[pair] ?? "none"} => ${after[pair] ?? "none"}`]);
      const rows = fromControllers(diff(base, head));
      expect(pairs(rows)).toEqual(Object.fromEntries(expected));
      expect(rows.filter(({ causes }) => causes.length === 0)).toEqual([]);
    }),
    { seed: 1, numRuns: 150 },
  );
});
