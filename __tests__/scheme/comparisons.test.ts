import { expect, test } from "vitest";
import { app, deployment, networkPolicy, service } from "../support/objects.ts";
import { show } from "../support/worlds.ts";
import { allow, ask, denyAll, run, SHOP, scaled } from "./support.ts";

const CONFIGS = {
  narrow: [allow("db", "db", ["api"], 5432)],
  copy: [allow("db", "db", ["api"], 5432)],
  renamed: [allow("other", "db", ["api"], 5432)],
  doubled: [allow("db", "db", ["api", "api"], 5432)],
  moved: [allow("db", "db", ["api"], 5433)],
  wide: [allow("db", "db", ["api", "web"])],
  grown: { pods: [...SHOP, deployment("shop/new")], policies: [allow("db", "db", ["api"], 5432)] },
  served: { pods: [...SHOP, service("shop/db", [{ port: 5432 }])], policies: [allow("db", "db", ["api"], 5432)] },
  fromWeb: [allow("describes", "db", ["web"])],
  none: [],
};

test.each([
  ["equivalence", "narrow renamed", 0, 0],
  ["equivalence", "narrow renamed wide", 2, 0],
  ["equivalence", "narrow grown", 1, 1],
  ["equivalence", "narrow served", 1, 1],
  ["strongEquivalence", "narrow doubled", 0, 0],
  ["strongEquivalence", "narrow renamed", 1, 0],
  ["strongEquivalence", "narrow moved", 1, 0],
  ["containment", "wide narrow", 1, 0],
  ["containment", "narrow wide", 0, 0],
  ["containment", "grown narrow", 1, 0],
  ["containment", "none grown", 0, 0],
  ["twoWayContainment", "narrow copy", 0, 0],
  ["twoWayContainment", "wide narrow", 1, 0],
  ["twoWayContainment", "narrow wide", 2, 0],
  ["twoWayContainment", "narrow renamed", 3, 0],
  ["twoWayContainment", "narrow moved", 0, 0],
  ["interferes", "narrow wide", 1, 0],
  ["interferes", "wide narrow none", 0, 0],
  ["interferes", "narrow grown", 0, 1],
  ["pairwiseInterferes", "narrow moved wide", 4, 0],
  ["semanticDiff", "narrow renamed", 0, 0],
  ["semanticDiff", "narrow moved", 2, 0],
  ["semanticDiff", "none narrow", 2, 0],
  ["semanticDiff", "narrow grown", 2, 0],
  ["semanticDiff", "grown narrow", 2, 0],
  ["permits", "wide narrow fromWeb", 0, 0],
  ["permits", "narrow fromWeb", 1, 0],
  ["permits", "narrow/db grown", 0, 0],
  ["permits", "narrow none", 0, 1],
  ["forbids", "narrow fromWeb", 0, 0],
  ["forbids", "wide fromWeb", 1, 0],
  ["forbids", "wide fromWeb/describes", 0, 1],
])("%s of %s is %d", async (type, operands, result, notExecuted) => {
  expect(await ask(CONFIGS, { [type]: operands.split(" ") })).toMatchObject({ result, notExecuted });
});

test("a broken assertion shows a connection, and the rule that lets it through", async () => {
  const { runs } = await ask(CONFIGS, { forbids: ["wide", "fromWeb"] });
  const [row] = runs[0].connections[0].rows;
  expect([row.from, row.to, show(row.traffic)]).toEqual([["shop/web[Deployment]"], ["shop/db[Deployment]"], "all"]);
  expect(row.rules).toMatchObject([{ text: "ingress allowed by NetworkPolicy shop/db", line: 17 }]);
});

test("a required connection that is denied names the policy in the way", async () => {
  const { runs } = await ask(CONFIGS, { permits: ["narrow", "fromWeb"] });
  expect(runs[0].connections[0].rows[0].rules).toMatchObject([{ text: "ingress isolated by NetworkPolicy shop/db" }]);
});

test("fullExplanation turns one example into every connection", async () => {
  const sources = async (fullExplanation) => {
    const { runs } = await ask(CONFIGS, { containment: ["narrow", "none"], outputConfiguration: { fullExplanation } });
    const [{ rows, complete }] = runs[0].connections;
    return [new Set(rows.flatMap(({ from }) => from)).size, complete];
  };
  expect([await sources(false), await sources(true)]).toEqual([
    [1, false],
    [4, true],
  ]);
});

test("an assertion that describes nothing passes with a warning", async () => {
  const result = await run({ prod: [], typo: [allow("p", "db", ["wbe"])] }, [
    { forbids: ["prod", "typo"], expected: 0 },
  ]);
  expect(result.mismatches).toEqual([]);
  expect(result.notices).toMatchObject([{ code: "trivial-assertion" }]);
});

test("a pod's connection with itself counts everywhere but in semanticDiff", async () => {
  const configs = { with: [allow("p", "db", ["db"])], without: [allow("p", "db", [])] };
  const queries = [{ equivalence: ["with", "without"] }, { semanticDiff: ["with", "without"] }];
  const results = async (pods) => (await run(configs, queries, pods)).queries.map(({ result }) => result);
  expect(await results(SHOP)).toEqual([1, 0]);
  expect(await results([scaled(deployment("shop/db"), 2)])).toEqual([1, 1]);
});

test("IPv6 counts when a query asks for it", async () => {
  const from = (peers) => [networkPolicy("shop/p", { ingress: [{ from: peers }] })];
  const configs = { v4: from([{ namespaceSelector: {} }, { ipBlock: { cidr: "0.0.0.0/0" } }]), any: from([]) };
  const queries = [true, false].map((excludeIPv6Range) => ({
    equivalence: ["v4", "any"],
    outputConfiguration: { excludeIPv6Range },
  }));
  expect((await run(configs, queries)).queries.map(({ result }) => result)).toEqual([0, 1]);
});

test("a named port that is renumbered between two configs is a difference", async () => {
  const policies = [allow("p", "api", ["web"], "http")];
  const pods = [...SHOP, deployment("shop/api", { ports: [{ name: "http", containerPort: 9090 }] })];
  const types = ["equivalence", "strongEquivalence"];
  const { queries } = await run(
    { a: policies, b: { pods, policies } },
    types.map((type) => ({ [type]: ["a", "b"] })),
  );
  expect(queries.map(({ result }) => result)).toEqual([1, 1]);
});

test("a policy that names a late pod of a StatefulSet keeps that pod in sight", async () => {
  const pods = [deployment("shop/web"), { ...scaled(deployment("shop/db"), 5), kind: "StatefulSet" }];
  const podSelector = { matchLabels: { "statefulset.kubernetes.io/pod-name": "db-4" } };
  const leak = networkPolicy("shop/leak", { podSelector, ingress: [{ from: [{ podSelector: app("web") }] }] });
  const configs = { prod: [denyAll("in", ["Ingress"]), leak], fromWeb: CONFIGS.fromWeb };
  expect((await ask(configs, { forbids: ["prod", "fromWeb"] }, pods)).result).toBe(1);
});
