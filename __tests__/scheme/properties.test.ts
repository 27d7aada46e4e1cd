import fc from "fast-check";
import { expect, test } from "vitest";
import { Decider } from "../../src/engine/decide.ts";
import { bareEndpoint } from "../../src/policies/endpoint.ts";
import { describePolicy } from "../../src/policies/policy.ts";
import { groupedRules } from "../../src/scheme/output/rules.ts";
import { connectivityMap, redundancy, sanity, vacuity } from "../../src/scheme/queries/audits.ts";
import { containment } from "../../src/scheme/queries/comparisons.ts";
import { describeRule } from "../../src/scheme/written.ts";
import { parseAddress, parseAddresses } from "../../src/sets/addresses.ts";
import { overlaps } from "../../src/sets/intervals.ts";
import { holds } from "../../src/sets/selector.ts";
import { ALL, covers, NONE, unionAll } from "../../src/sets/traffic.ts";
import { operandOf, randomPods, randomPolicies } from "./random.ts";

const SETTINGS = { ipv6: false, byPod: false };
const RUNS = { seed: 20, numRuns: 150 };
const OUTSIDE = ["10.1.1.1", "8.8.8.8"].map((name) => bareEndpoint(name, "outside", { addresses: parseAddress(name) }));

function everyPair({ config }) {
  const pods = config.world.workloads.map((workload) => workload.pods[0]);
  return [
    ...pods.flatMap((pod) => [...pods, ...OUTSIDE].map((peer) => [pod, peer])),
    ...OUTSIDE.flatMap((peer) => pods.map((pod) => [peer, pod])),
  ];
}

/** Asks about one pair at a time, with nothing factored. */
function slowly(operand, model = operand.policies.flatMap((policy) => policy.model)) {
  const decider = new Decider(model, true);
  return everyPair(operand).map(([from, to]) => decider.between(from, to));
}

function isIn(group, endpoint, { config }) {
  if (group.kind === "addresses") return group.names.some((name) => overlaps(parseAddresses(name), endpoint.addresses));
  const { namespaces, choice } = group;
  if (!namespaces.includes(endpoint.namespace)) return false;
  if (choice.kind === "label") return holds(choice.term, endpoint.labels.get(choice.term.key));
  if (choice.kind === "owners") return choice.names.includes(config.owners.get(endpoint.name).name);
  return choice.kind === "all" || choice.names.includes(endpoint.name.split("/")[1]);
}

test("the grouped rules of a map hold every allowed connection, and no other", () => {
  fc.assert(
    fc.property(randomPods, randomPolicies, fc.boolean(), (pods, policies, byPod) => {
      const operand = operandOf(pods, policies);
      const rules = connectivityMap(operand, SETTINGS).sections.flatMap((section) =>
        groupedRules(section, { byPod, hideSystem: false }),
      );
      const fromRules = everyPair(operand).map(([from, to]) =>
        unionAll(
          rules
            .filter((rule) => isIn(rule.from, from, operand) && isIn(rule.to, to, operand))
            .map(({ traffic }) => traffic),
        ),
      );
      expect(fromRules.map(({ id }) => id)).toEqual(slowly(operand).map(({ id }) => id));
    }),
    RUNS,
  );
});

test("redundancy agrees with removing each policy and rule and asking about every pair", () => {
  fc.assert(
    fc.property(randomPods, randomPolicies, (pods, policies) => {
      const operand = operandOf(pods, policies);
      const model = operand.policies.flatMap((policy) => policy.model);
      const before = slowly(operand);
      const isSame = (rest) => slowly(operand, rest).every((traffic, pair) => traffic === before[pair]);
      const without = (rule) =>
        model.map((policy) => ({ ...policy, rules: policy.rules.filter((own) => !rule.model.includes(own)) }));
      const expected = operand.policies.flatMap((policy) =>
        model.length > 1 && isSame(model.filter((own) => !policy.model.includes(own)))
          ? [describePolicy(policy)]
          : policy.rules.filter((rule) => isSame(without(rule))).map((rule) => describeRule(policy, rule)),
      );
      expect(redundancy(operand).exhibits.map(({ text }) => text)).toEqual(
        expected.map((title) => `${title} is redundant`),
      );
    }),
    { ...RUNS, numRuns: 300 },
  );
});

test("vacuity, and the shortcut that sanity takes to it, agree with asking about every pair", () => {
  fc.assert(
    fc.property(
      randomPods,
      randomPolicies.filter((policies) => policies.length > 0),
      (pods, policies) => {
        const operand = operandOf(pods, policies);
        const isVacuous = slowly(operand).every((traffic) => traffic === ALL);
        const saysSo = sanity(operand).exhibits.some(({ text }) => text.includes("having none"));
        expect([vacuity(operand).number === 1, saysSo]).toEqual([isVacuous, isVacuous]);
      },
    ),
    RUNS,
  );
});

test("containment agrees with asking about every pair", () => {
  fc.assert(
    fc.property(randomPods, randomPolicies, randomPolicies, (pods, first, second) => {
      const [a, b] = [operandOf(pods, first), operandOf(pods, second)];
      const outer = slowly(a);
      const isContained = slowly(b).every((traffic, pair) => traffic === NONE || covers(outer[pair], traffic));
      expect(containment(a, b, SETTINGS).number).toBe(isContained ? 1 : 0);
    }),
    RUNS,
  );
});
