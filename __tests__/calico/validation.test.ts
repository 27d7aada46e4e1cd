import { expect, test } from "vitest";
import { calicoPolicy, tier } from "../support/calico.ts";
import { world } from "../support/worlds.ts";

const withRule = (rule) => calicoPolicy("shop/p", { ingress: [{ action: "Allow", ...rule }] });
const tcp = (ports) => withRule({ protocol: "TCP", destination: { ports } });

test("a bad selector gives its file, line and column", () => {
  const text = `apiVersion: projectcalico.org/v3
kind: GlobalNetworkPolicy
metadata: { name: guard }
spec:
  selector: has(app) && tier = 'db'
`;
  expect(world(text).notices).toMatchObject([
    { level: "error", file: "cluster.yaml", line: 5, message: expect.stringContaining(`at column 18 it has "= 'db'"`) },
  ]);
});

test.each([
  { object: withRule({ action: "Reject" }), says: "Use one of Allow, Deny, Pass, Log" },
  { object: withRule({ action: null }), says: "action is missing" },
  { object: withRule({ protocol: 256 }), says: "from 1 to 255" },
  { object: withRule({ destination: { ports: [80] } }), says: "needs a protocol" },
  { object: tcp(["90:80"]), says: "Swap the two" },
  { object: tcp([65536]), says: "from 1 to 65535" },
  { object: tcp([{ port: 80 }]), says: "is a map" },
  { object: withRule({ protocol: "ICMP", icmp: { code: 1 } }), says: "needs a type" },
  { object: withRule({ ipVersion: 5 }), says: "4 or 6" },
  { object: withRule({ source: { nets: ["10.0.0.0/33"] } }), says: "not a CIDR" },
  { object: withRule({ action: "Deny", http: { methods: ["GET"] } }), says: "ingress rules that allow" },
  { object: calicoPolicy("shop/p", { selector: { matchLabels: {} } }), says: "takes an expression" },
  {
    object: calicoPolicy("p", { egress: [{ action: "Allow", destination: { services: { name: "a" } } }] }),
    says: "namespace is missing",
  },
  { object: calicoPolicy("p", { order: "first" }), says: "Use a number" },
])("an unclear policy is an error: $says", ({ object, says }) => {
  const { notices, policies } = world(object);
  expect(notices).toMatchObject([{ level: "error", message: expect.stringContaining(says) }]);
  expect(policies).toEqual([]);
});

test.each([
  { object: withRule({ action: "allow" }), code: "refused-by-server" },
  { object: withRule({ source: { nets: ["192.0.2.1"] } }), code: "refused-by-server" },
  { object: withRule({ source: { nets: ["192.0.2.0/24", "2001:db8::/32"] } }), code: "refused-by-server" },
  { object: withRule({ source: { namespaceSelector: "global() || all()" } }), code: "refused-by-server" },
  { object: withRule({ source: { nets: ["10.0.0.0/8"] } }), code: "unknown-pod-range" },
  { object: withRule({ source: { services: { name: "gone" } } }), code: "unknown-service" },
  { object: withRule({ sorce: {} }), code: "unknown-field" },
  { object: tcp(["8000-9000"]), code: "port-name" },
  { object: { ...withRule({}), apiVersion: "crd.projectcalico.org/v1" }, code: "missing-types" },
  { object: calicoPolicy("p", { types: ["Egress"], ingress: [{ action: "Allow" }] }), code: "ignored-rules" },
  { object: calicoPolicy("p", { tier: "elsewhere" }), code: "unknown-tier" },
  { object: [calicoPolicy("p", {}), tier("default", 5)], code: "refused-by-server" },
])("a clear but doubtful one is read, with the warning $code", ({ object, code }) => {
  const { notices, policies } = world(object);
  expect(notices).toMatchObject([{ level: "warning", code }]);
  expect(policies).toHaveLength(1);
});
