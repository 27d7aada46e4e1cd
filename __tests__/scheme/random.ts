import fc from "fast-check";
import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { complete, sketch } from "../../src/scheme/configs/config.ts";
import { adminPolicy, deployment, networkPolicy, toYaml } from "../support/objects.ts";
import { scaled } from "./support.ts";

// Few names, labels and ports, so that rules collide often.
const space = fc.constantFrom("one", "two", "three");
const labels = fc.record(
  { app: fc.constantFrom("a", "b", "c"), tier: fc.constantFrom("x", "y") },
  { requiredKeys: [] },
);
const selector = labels.map((matchLabels) => ({ matchLabels }));
const port = fc.constantFrom(80, 81, "http");
const peer = fc.oneof(
  fc.record({ podSelector: selector }),
  fc.record({ podSelector: selector, namespaceSelector: fc.constant({}) }),
  fc.record({ ipBlock: fc.record({ cidr: fc.constantFrom("0.0.0.0/0", "10.0.0.0/8") }) }),
);
const rules = (side) =>
  fc.array(
    fc.record({ [side]: fc.array(peer, { maxLength: 2 }), ports: fc.array(fc.record({ port }), { maxLength: 2 }) }),
    { maxLength: 2 },
  );
const policyTypes = fc.constantFrom(["Ingress"], ["Egress"], ["Ingress", "Egress"]);
const namespaced = fc
  .tuple(space, fc.record({ podSelector: selector, policyTypes, ingress: rules("from"), egress: rules("to") }))
  .map(
    ([home, spec]) =>
      (index) =>
        networkPolicy(`${home}/p${index}`, spec),
  );
const adminRules = (side) =>
  fc.array(
    fc.record({
      action: fc.constantFrom("Allow", "Deny", "Pass"),
      [side]: selector.map((podSelector) => [{ pods: { namespaceSelector: {}, podSelector } }]),
    }),
    { maxLength: 2 },
  );
const admin = fc
  .record({ ingress: adminRules("from"), egress: adminRules("to") })
  .map((spec) => (index) => adminPolicy(`p${index}`, index, spec));

export const randomPolicies = fc
  .array(fc.oneof({ arbitrary: namespaced, weight: 5 }, { arbitrary: admin, weight: 1 }), { maxLength: 5 })
  .map((makers) => makers.map((make, index) => make(index)));

export const randomPods = fc
  .array(fc.tuple(space, labels, fc.constantFrom(80, 81), fc.constantFrom(1, 2)), { minLength: 1, maxLength: 7 })
  .map((pods) =>
    pods.map(([home, own, containerPort, replicas], index) =>
      scaled(deployment(`${home}/w${index}`, { labels: own, ports: [{ name: "http", containerPort }] }), replicas),
    ),
  );

export function operandOf(pods, objects) {
  const read = (input) => new ManifestReader().read([{ path: "cluster.yaml", text: toYaml(input) }]).manifests;
  const counting = { everyOrdinal: false, atLeastOne: false };
  const config = complete(
    sketch({ topology: read(pods), policies: read(objects), settings: DEFAULT_SETTINGS, counting, leniency: "none" }),
  );
  return { label: "random", config, isWhole: true, policies: config.policies };
}
