import { expect, test } from "vitest";
import { adminPolicy, app, deployment, networkPolicy } from "../support/objects.ts";
import { allow, ask, denyAll, SHOP, scaled } from "./support.ts";

const OPEN = networkPolicy("shop/open", { policyTypes: ["Ingress"], ingress: [{}] });
const egressTo = (name, from, to) =>
  networkPolicy(`shop/${name}`, {
    podSelector: app(from),
    policyTypes: ["Egress"],
    egress: [{ to: [{ podSelector: app(to) }] }],
  });
const adminDeny = adminPolicy("no-web", 5, {
  ingress: [{ action: "Deny", from: [{ pods: { namespaceSelector: {}, podSelector: app("web") } }] }],
});

test.each([
  ["emptiness", "a policy that selects nothing, and its empty rule", [allow("p", "gone", ["lost", "web"])], 2],
  [
    "emptiness",
    "an ipBlock that its exception swallows",
    [networkPolicy("shop/p", { ingress: [{ from: [{ ipBlock: { cidr: "10.0.0.0/8", except: ["10.0.0.0/8"] } }] }] })],
    0,
  ],
  ["vacuity", "no policies", [], 1],
  ["vacuity", "a policy that allows everything", [OPEN], 1],
  [
    "vacuity",
    "every port, which is less than every protocol",
    [networkPolicy("shop/p", { ingress: [{ ports: ["TCP", "UDP", "SCTP"].map((protocol) => ({ protocol })) }] })],
    0,
  ],
  [
    "redundancy",
    "a policy that a wider one covers",
    [allow("narrow", "db", ["api"], 5432), allow("wide", "db", ["api"])],
    1,
  ],
  ["redundancy", "two copies, each of which could go", [allow("a", "db", ["api"]), allow("b", "db", ["api"])], 2],
  ["redundancy", "a rule written twice", [allow("p", "db", ["api", "api", "web"])], 2],
  ["redundancy", "a lone policy, whose rule still matters", [OPEN], 0],
  [
    "redundancy",
    "a rule that the other end defeats",
    [allow("p", "db", ["api", "web"]), egressTo("out", "web", "api")],
    1,
  ],
  [
    "redundancy",
    "a port by name and by number",
    [allow("name", "api", ["web"], "http"), allow("number", "api", ["web"], 8080)],
    2,
  ],
  ["redundancy", "a rule that an admin policy overrides", [adminDeny, allow("p", "db", ["api", "web"])], 1],
  ["sanity", "sound policies", [allow("p", "db", ["api"])], 0],
  ["sanity", "an empty rule, which is not also redundant", [allow("p", "db", ["api", "lost"])], 1],
  ["sanity", "a vacuous config, with an empty policy", [OPEN, allow("p", "gone", ["lost"])], 2],
  ["sanity", "no policies", [], 0],
  [
    "disjointness",
    "a namespace-wide policy and two narrow ones",
    [denyAll(), allow("a", "db", []), allow("b", "api", [])],
    2,
  ],
  ["allCaptured", "one workload in one direction", [allow("p", "db", [])], 5],
  ["allCaptured", "a default deny", [denyAll()], 0],
  ["connectivityMap", "anything", [denyAll()], 0],
])("%s of %s", async (type, _case, policies, result) => {
  expect(await ask({ prod: policies }, { [type]: ["prod"] })).toMatchObject({ result, notExecuted: 0 });
});

test.each([
  { name: "workloads", policies: [denyAll("in", ["Ingress"])], outputEndpoints: "deployments", result: 4 },
  {
    name: "pods, at most two for a workload",
    policies: [denyAll("in", ["Ingress"])],
    outputEndpoints: "pods",
    result: 5,
  },
  { name: "pods once each when there are no policies", policies: [], outputEndpoints: "deployments", result: 5 },
])("allCaptured counts $name", async ({ policies, outputEndpoints, result }) => {
  const pods = [...SHOP, scaled(deployment("shop/cache"), 7), scaled(deployment("shop/idle"), 0)];
  const query = { allCaptured: ["prod"], outputConfiguration: { outputEndpoints } };
  expect((await ask({ prod: policies }, query, pods)).result).toBe(result);
});

test("the evidence gives the rule's file and line", async () => {
  const { runs } = await ask({ prod: [allow("p", "db", ["api", "lost"])] }, { emptiness: ["prod"] });
  expect(runs[0].evidence).toEqual([
    {
      text: "ingress rule 2 of NetworkPolicy shop/p matches no peer",
      file: expect.stringMatching(/prod\.yaml$/),
      line: 17,
    },
  ]);
});

test("a config with no pods is not executed, and that is a mismatch", async () => {
  const query = await ask({ prod: [denyAll()] }, { emptiness: ["prod"], expected: 0 }, []);
  expect(query).toMatchObject({ result: 0, notExecuted: 1, mismatches: [{ key: "expectedNotExecuted" }] });
});
