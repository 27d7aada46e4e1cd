import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { PolicyEngine } from "../../src/index.ts";
import { manifestsOf } from "../../src/library/objects.ts";
import { Reading } from "../../src/policies/reading.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { explanationJson } from "../../src/report/check/json.ts";
import { reviewCheck } from "../../src/review/check.ts";
import { clusters } from "../causes/random-edits.ts";
import { adminPolicy, app, deployment, namespace, networkPolicy } from "../support/objects.ts";

const object = (apiVersion, kind, name, rest, namespace = "x") => ({
  apiVersion,
  kind,
  metadata: { name, namespace },
  ...rest,
});
const owned = { ownerReferences: [{ kind: "StatefulSet", name: "set", controller: true }] };
const firstPod = { matchLabels: { "apps.kubernetes.io/pod-index": "0" } };

/** Objects that mean something only together with others. */
const AWKWARD = [
  { ...deployment("x/set"), kind: "StatefulSet", spec: { ...deployment("x/set").spec, replicas: 2 } },
  { apiVersion: "v1", kind: "Pod", metadata: { name: "set-1", namespace: "x", labels: { tier: "a" }, ...owned } },
  networkPolicy("x/first", { podSelector: firstPod }),
  deployment("x/w1", { hostNetwork: true, nodeName: "n1" }),
  {
    apiVersion: "v1",
    kind: "Node",
    metadata: { name: "n1", labels: { pool: "a" } },
    status: { addresses: [{ address: "10.1.0.1" }] },
  },
  adminPolicy("nodes", 0, { egress: [{ action: "Deny", to: [{ nodes: { matchLabels: { pool: "a" } } }] }] }),
  adminPolicy("same", 0, { ingress: [{ action: "Deny", from: [{ namespaces: { notSameLabels: ["team"] } }] }] }),
  object("projectcalico.org/v3", "NetworkPolicy", "p1", {
    spec: { ingress: [{ action: "Allow", source: { selector: "tier == 'a'" } }] },
  }),
  object("security.istio.io/v1", "AuthorizationPolicy", "get", {
    spec: { rules: [{ to: [{ operation: { methods: ["GET"] } }] }] },
  }),
  object(
    "v1",
    "ConfigMap",
    "istio",
    { data: { mesh: "outboundTrafficPolicy: {mode: REGISTRY_ONLY}" } },
    "istio-system",
  ),
];

const NAMES = ["w1", "x/w1", "y/w2", "w3[Deployment]", "set", "set-1", "10.0.0.0/8", "y/{tier=a}"];

const idOf = ({ apiVersion, kind, metadata }) => `${apiVersion} ${kind} ${metadata.namespace}/${metadata.name}`;

function outcome(ask) {
  try {
    return JSON.parse(JSON.stringify(ask()));
  } catch (error) {
    if (!error.name.match(/^(User|UnknownPeer)Error$/)) throw error;
    return error.message;
  }
}

/** The command line's answer, which reads every object. */
function fromWholeWorld(objects, from, to) {
  const snapshot = { label: "", clusters: [{ manifests: manifestsOf(objects), notices: [], roots: [] }] };
  return reviewCheck(snapshot, { from, to }, { settings: DEFAULT_SETTINGS }).explanations.map(explanationJson);
}

const histories = fc.tuple(clusters, clusters).chain(([first, second]) => {
  const step = fc.record({
    action: fc.constantFrom("insert", "insert", "delete"),
    target: fc.oneof(fc.constantFrom(...first, ...second), fc.constantFrom(...AWKWARD)),
    from: fc.constantFrom(...NAMES),
    to: fc.constantFrom(...NAMES),
  });
  return fc.tuple(fc.shuffledSubarray(first, { minLength: 5 }), fc.array(step, { minLength: 8, maxLength: 16 }));
});

test("any sequence of inserts and deletes gives the answers of a fresh engine", () => {
  let explained = 0;
  fc.assert(
    fc.property(histories, ([start, steps]) => {
      const engine = new PolicyEngine(start);
      const held = new Map(start.map((item) => [idOf(item), item]));
      for (const [index, { action, target, from, to }] of steps.entries()) {
        if (action === "insert") {
          engine.insert(target);
          held.set(idOf(target), target);
        } else expect(engine.delete(target)).toBe(held.delete(idOf(target)));
        const answer = outcome(() => engine.explain(from, to));
        expect(answer).toEqual(outcome(() => fromWholeWorld([...held.values()], from, to)));
        explained += Number(Array.isArray(answer));
        if (index % 7 !== 0) continue;
        const fresh = new PolicyEngine([...held.values()].reverse());
        for (const ask of [
          (e) => e.connections(),
          (e) => e.peers(),
          (e) => e.notices(),
          (e) => e.exposure(to, "ingress"),
        ])
          expect(outcome(() => ask(engine))).toEqual(outcome(() => ask(fresh)));
      }
    }),
    { endOnFailure: true, seed: 6, numRuns: Number(process.env.PROPERTY_RUNS ?? 60) },
  );
  expect(explained).toBeGreaterThan(100);
});

test.each([
  { name: "a policy", update: networkPolicy("n0/p0", { podSelector: app("w0") }), allowed: false },
  { name: "a workload", update: deployment("n0/w1", { labels: { app: "other" } }), allowed: false },
  { name: "a namespace", update: namespace("n0", { frozen: "yes" }), allowed: false },
  { name: "an admin policy", update: adminPolicy("more", 2, {}), allowed: true },
])("updating $name and checking reads a few objects, not the cluster", ({ update, allowed }) => {
  const frozen = { namespaces: { matchLabels: { frozen: "yes" } } };
  const engine = new PolicyEngine([
    adminPolicy("freeze", 1, { ingress: [{ action: "Deny", from: [frozen] }] }),
    ...Array.from({ length: 300 }, (_, index) => [
      namespace(`n${index}`),
      deployment(`n0/w${index}`),
      networkPolicy(`n0/p${index}`, {
        podSelector: app(`w${index}`),
        ingress: [{ from: [{ podSelector: app(`w${index + 1}`) }] }],
      }),
    ]).flat(),
  ]);
  expect(engine.allows("w1", "w0", 80)).toBe(true);
  const each = vi.spyOn(Reading.prototype, "each");
  expect(engine.insert(update).allows("w1", "w0", 80)).toBe(allowed);
  const read = [...new Set(each.mock.contexts)].flatMap(({ manifests }) => manifests);
  each.mockRestore();
  expect(read.length).toBeGreaterThan(0);
  expect(read.length).toBeLessThan(10);
});
