import { expect, test } from "vitest";
import { adminPolicy, app, clusterPolicy, networkPolicy, toYaml } from "../support/objects.ts";
import { world } from "../support/worlds.ts";

const from = (peer) => networkPolicy("shop/p", { ingress: [{ from: [peer] }] });
const onPort = (port) => networkPolicy("shop/p", { ingress: [{ ports: [port] }] });
const expression = (term) => from({ podSelector: { matchExpressions: [{ key: "app", ...term }] } });
const denying = (rest) => ({ egress: [{ action: "Deny", to: [{ namespaces: {} }], ...rest }] });

/** The notices, each with the text of the line that it points at. */
function noticesOf(objects) {
  const text = toYaml(objects);
  const { notices, policies } = world(text);
  return { policies, notices: notices.map((notice) => ({ ...notice, at: text.split("\n")[notice.line - 1].trim() })) };
}

test.each([
  {
    name: "a bad CIDR",
    object: from({ ipBlock: { cidr: "10.0.0.0/40" } }),
    at: "cidr: 10.0.0.0/40",
    says: "Write it like",
  },
  { name: "an unknown operator", object: expression({ operator: "Is" }), at: "operator: Is", says: "Use one of In," },
  { name: "In with no values", object: expression({ operator: "In" }), at: "- key: app", says: "at least one value" },
  { name: "an empty peer", object: from({}), at: "- {}", says: "names no peer" },
  {
    name: "an ipBlock beside a selector",
    object: from({ podSelector: {}, ipBlock: {} }),
    at: "- podSelector: {}",
    says: "own dash",
  },
  { name: "a lower-case protocol", object: onPort({ protocol: "tcp" }), at: "- protocol: tcp", says: "TCP, UDP, SCTP" },
  { name: "a port out of range", object: onPort({ port: 70000 }), at: "- port: 70000", says: "1 to 65535" },
  { name: "a quoted port number", object: onPort({ port: "80" }), at: '- port: "80"', says: "Remove the quotes" },
  { name: "a reversed range", object: onPort({ port: 90, endPort: 80 }), at: "endPort: 80", says: "Swap the two" },
  {
    name: "a map in place of a list",
    object: networkPolicy("shop/p", { ingress: { from: [] } }),
    at: "ingress:",
    says: "must be a list",
  },
  {
    name: "a missing priority",
    object: adminPolicy("p", undefined, {}),
    at: "spec:",
    says: "spec.priority is missing",
  },
  {
    name: "a rule with no peers",
    object: adminPolicy("p", 1, denying({ to: [] })),
    at: "to: []",
    says: "at least one peer",
  },
  {
    name: "a protocol with no port",
    object: clusterPolicy("p", "Admin", 1, denying({ protocols: [{ tcp: {} }] })),
    at: "- tcp: {}",
    says: "1 to 65535",
  },
])("$name is an error at its line, and the policy is left out", ({ object, at, says }) => {
  const { notices, policies } = noticesOf(object);
  expect(notices).toMatchObject([{ level: "error", file: "cluster.yaml", at, message: expect.stringContaining(says) }]);
  expect(policies).toEqual([]);
});

test.each([
  { code: "unknown-field", object: networkPolicy("shop/p", { ingres: [] }), says: 'Write "ingress"' },
  {
    code: "old-api-version",
    object: { ...networkPolicy("shop/p"), apiVersion: "extensions/v1beta1" },
    says: "networking.k8s.io/v1",
  },
  { code: "unquoted-value", object: from({ podSelector: app(true) }), says: "Put it in quotes" },
  {
    code: "ignored-rules",
    object: networkPolicy("shop/p", { policyTypes: ["Ingress"], egress: [{}] }),
    says: "policyTypes",
  },
  {
    code: "refused-by-server",
    object: from({ ipBlock: { cidr: "10.0.0.0/8", except: ["11.0.0.0/8"] } }),
    says: "strictly inside",
  },
  {
    code: "missing-selector",
    object: adminPolicy("p", 1, { subject: { pods: { podSelector: {} } } }),
    says: "read as {}",
  },
  {
    code: "old-spelling",
    object: clusterPolicy("p", "Admin", 1, denying({ ports: [{ namedPort: "x" }] })),
    says: "Use protocols",
  },
])("$code is a warning, and the policy is read", ({ code, object, says }) => {
  const { notices, policies } = noticesOf(object);
  expect(notices).toMatchObject([{ level: "warning", code, message: expect.stringContaining(says) }]);
  expect(policies).toHaveLength(1);
});

test("of two objects with one name the later wins, with a warning", () => {
  const { notices, policies } = noticesOf([
    networkPolicy("shop/p"),
    networkPolicy("shop/p", { policyTypes: ["Egress"] }),
  ]);
  expect(policies.map(({ isolates }) => isolates)).toEqual([["egress"]]);
  expect(notices).toMatchObject([{ code: "duplicate", message: expect.stringContaining("cluster.yaml:1") }]);
});

test("equal priorities are a warning only when the policies can disagree", () => {
  const tied = (action) =>
    noticesOf([adminPolicy("a", 1, denying()), adminPolicy("b", 1, denying({ action }))]).notices;
  expect(tied("Allow")).toMatchObject([{ code: "priority-tie", at: "priority: 1" }]);
  expect(tied("Deny")).toEqual([]);
});

test.each([
  { apiVersion: "networking.k8s.io/v1", kind: "NetworkPolicies" },
  { apiVersion: "networking.k8s.io/v1", kind: "networkPolicy" },
  { apiVersion: "network.k8s.io/v1", kind: "NetworkPolicy" },
  { apiVersion: "v1", kind: "AdminNetworkPolicy" },
])("$kind of $apiVersion is reported as misspelt", (type) => {
  expect(noticesOf({ ...networkPolicy("shop/p"), ...type }).notices).toMatchObject([
    { level: "warning", code: "misspelt-policy" },
  ]);
});

test("a policy of a kind that is not modelled is out of sight", () => {
  const cilium = { ...networkPolicy("shop/p"), apiVersion: "cilium.io/v2", kind: "CiliumNetworkPolicy" };
  expect(noticesOf(cilium).notices).toMatchObject([{ level: "out-of-sight", code: "not-modelled" }]);
});
