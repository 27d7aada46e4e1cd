import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { describeTraffic } from "../../src/report/words/traffic.ts";
import { ports } from "../../src/sets/ports.ts";
import { intersect } from "../../src/sets/traffic.ts";
import * as istio from "../support/istio.ts";
import { app, deployment, namespace, service } from "../support/objects.ts";
import { world } from "../support/worlds.ts";

const { authorization, from, to, sidecar, serviceEntry, virtualService, INJECTED } = istio;
const WEB = "shop/web[Deployment]";
const API = "shop/api[Deployment]";
const APPS = [
  deployment("shop/web", { serviceAccountName: "web" }),
  deployment("shop/api"),
  service("shop/api", [{ name: "http", port: 80, targetPort: 8080 }]),
];

function tcp(objects, source = WEB, destination = API, settings = {}) {
  const { connections } = audit(world([...APPS, ...objects], settings), { connections: true });
  const row = connections.find((own) => own.from.includes(source) && own.to.includes(destination));
  return row ? describeTraffic(intersect(row.traffic, ports("TCP"))) : "no row";
}

const allowing = (rule, extra) => authorization("shop/api", { selector: app("api"), rules: [rule] }, extra);
const operator = (meshConfig) => ({
  apiVersion: "install.istio.io/v1alpha1",
  kind: "IstioOperator",
  metadata: { name: "mesh" },
  spec: { meshConfig },
});

test.each([
  [
    "a claim is a condition",
    [allowing({ when: [{ key: "request.auth.claims[g]", values: ["b", "a"] }] })],
    "TCP: HTTP if request.auth.claims[g] is a or b",
  ],
  ["a last {**} is a prefix", [allowing(to({ paths: ["/a/{**}"] }))], "TCP: /a/*"],
  ["another template is a condition", [allowing(to({ paths: ["/a/{*}/b"] }))], "TCP: /a/*/b if path matches /a/{*}/b"],
  [
    "a dry run does nothing",
    [allowing(to({ ports: ["1"] }), { annotations: { "istio.io/dry-run": "true" } })],
    "any TCP",
  ],
  ["a namespace can have an inner wildcard", [allowing(from({ namespaces: ["s*p"] }))], "any TCP"],
  ["the parts around a wildcard cannot overlap", [allowing(from({ namespaces: ["sho*hop"] }))], "none"],
  ["a bare service account is in the policy's namespace", [allowing(from({ serviceAccounts: ["web"] }))], "any TCP"],
  [
    "the manifests can set the trust domain",
    [operator({ trustDomain: "corp" }), allowing(from({ principals: ["corp/ns/shop/*"] }))],
    "any TCP",
  ],
  [
    "cluster.local stays a name for it",
    [operator({ trustDomain: "corp" }), allowing(from({ principals: ["cluster.local/*"] }))],
    "any TCP",
  ],
  [
    "the manifests can set the root namespace",
    [operator({ rootNamespace: "mesh" }), authorization("mesh/deny")],
    "none",
  ],
  [
    "the manifests can set the outbound mode",
    [operator({ outboundTrafficPolicy: { mode: "REGISTRY_ONLY" } })],
    "TCP 8080",
  ],
  [
    "a namespace that is not enrolled escapes its policies",
    [namespace("shop"), namespace("b", INJECTED), authorization("shop/deny")],
    "any TCP",
  ],
  [
    "one that has policies and no manifest is taken to be enrolled",
    [namespace("b", INJECTED), authorization("shop/deny")],
    "none",
  ],
  [
    "~ excludes a namespace",
    [sidecar("shop/s", { egress: [{ hosts: ["*/*", "~shop/*"] }], outboundTrafficPolicy: { mode: "REGISTRY_ONLY" } })],
    "none",
  ],
])("%s", (_name, objects, expected) => {
  expect(tcp(objects)).toBe(expected);
});

test.each([
  { exportTo: ["*"], expected: "TCP 443" },
  { exportTo: ["."], expected: "no row" },
])("under REGISTRY_ONLY, a ServiceEntry exported to $exportTo gives $expected", ({ exportTo, expected }) => {
  const entry = serviceEntry("other/pay", { hosts: ["pay.example.com"], ports: [{ number: 443 }], exportTo });
  expect(tcp([entry], WEB, "pay.example.com[Domain]", { meshOutbound: "REGISTRY_ONLY" })).toBe(expected);
});

const GATEWAY = istio.gateway("shop/in", {
  selector: { istio: "ingressgateway" },
  servers: [{ port: { number: 80, name: "http", protocol: "HTTP" }, hosts: ["*.example.com"] }],
});
const routing = (http, spec) =>
  virtualService("shop/api", { hosts: ["a.example.com"], gateways: ["in"], http, ...spec });
const toApi = { route: [{ destination: { host: "api" } }] };
const under = (prefix) => ({ match: [{ uri: { prefix } }] });

test.each([
  [
    "the first match wins",
    [
      routing([
        { ...under("/a/b"), redirect: {} },
        { ...under("/a"), ...toApi },
      ]),
    ],
    "TCP 8080: /a* except /a/b* at a.example.com",
  ],
  [
    "a rewrite is what the backend sees",
    [routing([{ ...under("/a"), rewrite: { uri: "/v1" }, ...toApi }])],
    "TCP 8080: /v1* at a.example.com",
  ],
  [
    "a simple regex is exact",
    [routing([{ match: [{ uri: { regex: "/a|/b/.*" } }], ...toApi }])],
    "TCP 8080: /a, /b/* at a.example.com",
  ],
  [
    "a delegate is inlined",
    [routing([{ ...under("/a"), delegate: { name: "inner" } }]), virtualService("shop/inner", { http: [toApi] })],
    "TCP 8080: /a* at a.example.com",
  ],
  ["policy narrows a route", [routing([toApi]), allowing(to({ methods: ["GET"] }))], "TCP 8080: GET at a.example.com"],
  ["a host that the server lacks binds nothing", [routing([toApi], { hosts: ["other.org"] })], "no row"],
  ["a route within the mesh brings no one in", [routing([toApi], { gateways: ["mesh"] })], "no row"],
  [
    "a subset narrows the pods",
    [
      routing([{ route: [{ destination: { host: "api", subset: "v2" } }] }]),
      istio.destinationRule("shop/api", { host: "api", subsets: [{ name: "v2", labels: { v: "2" } }] }),
    ],
    "no row",
  ],
])("routes: %s", (_name, objects, expected) => {
  expect(tcp([GATEWAY, ...objects], "{ingress-controller}")).toBe(expected);
});

test.each([
  ["a port that is a range", allowing(to({ ports: ["80-90"] })), "error", "invalid-field"],
  ["an unknown condition", allowing({ when: [{ key: "source.nmespace", values: ["a"] }] }), "error", "invalid-field"],
  ["a Sidecar host with no namespace", sidecar("shop/s", { egress: [{ hosts: ["*"] }] }), "error", "invalid-field"],
  ["a misspelt field", allowing(from({ principal: ["a"] })), "warning", "unknown-field"],
  [
    "a principal with an inner wildcard",
    allowing(from({ principals: ["cluster.local/ns/*/sa/a"] })),
    "warning",
    "unmatchable-principal",
  ],
  ["another trust domain", allowing(from({ principals: ["far/ns/a/sa/b"] })), "out-of-sight", "not-modelled"],
  [
    "a policy for a waypoint",
    authorization("shop/w", { targetRefs: [{ kind: "Service", name: "api" }] }),
    "out-of-sight",
    "not-modelled",
  ],
  [
    "an egress proxy",
    sidecar("shop/s", { outboundTrafficPolicy: { egressProxy: { host: "a" } } }),
    "info",
    "not-modelled",
  ],
])("%s is reported with its place", (_name, object, level, code) => {
  expect(world([object]).notices).toMatchObject([{ level, code, file: "cluster.yaml", line: expect.any(Number) }]);
});
