import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { parseIngressController } from "../../src/policies/ingress/controllers.ts";
import { denyAll, guard, inNamespace } from "../findings/support.ts";
import { deployment, service } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";
import { ingress, object, routed } from "./support.ts";

const WEB = [deployment("shop/web"), service("shop/web", [{ port: 80 }])];
const admitting = (...from) => guard("shop/web", { ingress: [{ from }] });
const labelled = (matchLabels) => ({ namespaceSelector: { matchLabels } });
const sources = (objects, settings) =>
  Object.keys(routed([...WEB, ...objects], settings)).map((pair) => pair.split(" ")[0]);
const NGINX = { "app.kubernetes.io/name": "ingress-nginx" };

test.each([
  { name: "all alike", objects: [ingress("shop/web")], expected: ["{ingress-controller}"] },
  { name: "none", objects: [ingress("shop/web"), denyAll("shop")], expected: [] },
  {
    name: "those that get through",
    objects: [ingress("shop/web"), admitting(inNamespace("traefik"), inNamespace("ingress-nginx"))],
    expected: ["{ingress-nginx}", "{traefik}"],
  },
  {
    name: "the first of OpenShift's two",
    objects: [ingress("shop/web"), admitting(labelled({ "openshift.io/cluster-monitoring": "true" }))],
    expected: ["{openshift-ingress}"],
  },
  {
    name: "OpenShift's second by itself",
    objects: [ingress("shop/web"), admitting(inNamespace("openshift-ingress-operator"))],
    expected: ["{openshift-ingress-operator}"],
  },
  {
    name: "one by its pod labels",
    objects: [ingress("shop/web"), admitting({ namespaceSelector: {}, podSelector: { matchLabels: NGINX } })],
    expected: ["{ingress-nginx}"],
  },
  {
    name: "the only one of its class",
    objects: [ingress("shop/web", { className: "traefik" }), admitting(inNamespace("traefik"))],
    expected: ["{ingress-controller}"],
  },
  {
    name: "none whose own egress is denied",
    objects: [ingress("shop/web", { className: "nginx" }), denyAll("nginx-ingress")],
    expected: ["{ingress-nginx}"],
  },
])("names the controllers: $name", ({ objects, expected }) => {
  expect(sources(objects)).toEqual(expected);
});

test("an IngressClass says which controller a class means", () => {
  const ingressClass = object("networking.k8s.io/v1", "IngressClass", "public", { controller: "k8s.io/ingress-nginx" });
  const route = ingress("shop/web", { className: "public" });
  expect(sources([route, ingressClass, admitting(inNamespace("traefik"))])).toEqual([]);
  expect(sources([route, admitting(inNamespace("traefik"))])).toEqual(["{traefik}"]);
});

test("a declared controller is the only source, and its routes are listed apart", () => {
  const objects = [...WEB, ingress("shop/web"), deployment("edge/proxy", { labels: NGINX })];
  expect(routed(objects)).toEqual({});
  expect(pairs(audit(world(objects), { connections: true }).routes)).toEqual({ "edge/proxy -> shop/web": "TCP 80" });
});

test.each([
  {
    name: "a controller of another class",
    workload: deployment("edge/proxy", { labels: NGINX }),
    className: "traefik",
  },
  {
    name: "a chart's hook",
    workload: deployment("edge/hook", { labels: { ...NGINX, "app.kubernetes.io/component": "admission-webhook" } }),
  },
  { name: "another workload in the controller's namespace", workload: deployment("ingress-nginx/oauth") },
])("$name is not the controller", ({ workload, className }) => {
  expect(sources([ingress("shop/web", { className }), workload])).toEqual(["{ingress-controller}"]);
});

test("a user's controller is tried beside the others", () => {
  const controller = parseIngressController("edge class=haproxy pod:app=haproxy namespace:zone=dmz", "it");
  const policy = admitting({ ...labelled({ zone: "dmz" }), podSelector: { matchLabels: { app: "haproxy" } } });
  expect(sources([ingress("shop/web"), policy], { ingressControllers: [controller] })).toEqual(["{edge}"]);
});

test.each(["", "Edge", "edge app=haproxy"])("refuses %j as a controller", (text) => {
  expect(() => parseIngressController(text, "it")).toThrow(/Give a namespace/);
});
