import { expect, test } from "vitest";
import { cliJson } from "../support/cli.ts";
import { folder } from "../support/files.ts";
import { authorization, from, gateway, serviceEntry, sidecar, to, virtualService } from "../support/istio.ts";
import { deployment, networkPolicy, service } from "../support/objects.ts";

const NINE = ["GET", "HEAD", "POST", "PUT", "DELETE", "CONNECT", "OPTIONS", "TRACE", "PATCH"];
const TOPOLOGY = [
  deployment("shop/web"),
  deployment("shop/api"),
  service("shop/api", [{ port: 80 }]),
  serviceEntry("shop/pay", { hosts: ["pay.example.com"] }),
];
const allowing = (...rules) => [authorization("shop/p", { rules })];
const sendingTo = (...peers) => [networkPolicy("shop/out", { policyTypes: ["Egress"], egress: [{ to: peers }] })];
const routed = (prefix, extra) => [
  gateway("shop/in", {
    selector: { istio: "ingressgateway" },
    servers: [{ port: { number: 80, name: "http", protocol: "HTTP" }, hosts: ["*"] }],
  }),
  virtualService("shop/api", {
    hosts: ["*"],
    gateways: ["in"],
    http: [{ match: [{ uri: { prefix } }], route: [{ destination: { host: "api", port: { number: 80 } } }], ...extra }],
  }),
];

const CONFIGS = {
  open: { objects: allowing({}), warnings: 0 },
  nine: { objects: allowing(to({ methods: NINE })), warnings: 0 },
  unknownMethod: { objects: allowing(to({ methods: ["BREW"] })), warnings: 2 },
  mixedSource: { objects: allowing(from({ namespaces: ["shop"], ipBlocks: ["10.0.0.0/8"] })), warnings: 2 },
  emptySource: { objects: allowing(from({})), warnings: 0, error: 1 },
  twoDefaults: { objects: [sidecar("shop/a"), sidecar("shop/b")], warnings: 0, error: 1 },
  local: { objects: [sidecar("shop/s", { egress: [{ hosts: ["./*"] }] })], warnings: 0 },
  blocks: { objects: sendingTo({ namespaceSelector: {} }, { ipBlock: { cidr: "0.0.0.0/0" } }), warnings: 0 },
  anywhere: { objects: sendingTo(), warnings: 0 },
  narrow: { objects: routed("/a/b"), warnings: 0 },
  wide: { objects: routed("/a", { corsPolicy: {} }), warnings: 1 },
};
const QUERIES = [
  { name: "the nine methods are all there are", equivalence: ["open", "nine"], expected: 0 },
  { name: "a source of addresses and identities is empty", emptiness: ["mixedSource"], expected: 1 },
  { name: "a Sidecar blocks pods under ALLOW_ANY", vacuity: ["local"], expected: 0 },
  { name: "no block of addresses holds an external host", equivalence: ["blocks", "anywhere"], expected: 1 },
  { name: "a simulated gateway sends only what it routes", twoWayContainment: ["narrow", "wide"], expected: 2 },
];

test("scheme runs count Istio's warnings, errors and queries by their own conventions", async () => {
  const configs = Object.entries(CONFIGS);
  const networkConfigList = configs.map(([name, { error = 0 }]) => ({
    name,
    resourceList: ["topology.yaml", `${name}.yaml`],
    expectedError: error,
  }));
  const cwd = folder({
    ...Object.fromEntries(configs.map(([name, { objects }]) => [`${name}.yaml`, objects])),
    "topology.yaml": TOPOLOGY,
    "scheme.yaml": { resourceList: ["topology.yaml"], networkConfigList, queries: QUERIES },
  });
  const report = await cliJson(["scheme", "scheme.yaml"], { cwd });
  expect(report.configs).toMatchObject(configs.map(([name, { warnings, error = 0 }]) => ({ name, warnings, error })));
  expect(report.queries).toMatchObject(QUERIES.map(({ name, expected }) => ({ name, result: expected })));
});
