import { describe, expect, test } from "vitest";
import { adminPolicy, deployment, networkPolicy, service } from "../support/objects.ts";
import { audited, changed, denyAll, guard, inNamespace, pods, tcp } from "./support.ts";

const APPS = [deployment("shop/web"), deployment("shop/db")];
const dbAdmits = (...ingress) => guard("shop/db", { ingress });
const webSends = (...egress) => guard("shop/web", { policyTypes: ["Egress"], egress });
const fromWeb = (...numbers) => ({ from: [pods("web")], ports: tcp(...numbers) });
const toDb = (...numbers) => ({ to: [pods("db")], ports: tcp(...numbers) });

describe("one-sided", () => {
  test("an ingress rule whose peer may not send", () => {
    expect(changed([...APPS, webSends(), dbAdmits()], [...APPS, webSends(), dbAdmits(fromWeb(5432))])).toMatchObject([
      {
        code: "one-sided",
        text: "An ingress rule of NetworkPolicy shop/db lets shop/web reach shop/db on TCP 5432, but NetworkPolicy shop/web refuses it at shop/web. Add an egress rule there, or remove this one.",
      },
    ]);
  });

  test("an edit at the other end strands a rule that was not touched", () => {
    const both = [...APPS, dbAdmits(fromWeb(5432))];
    expect(changed([...both, webSends(toDb(5432))], [...both, webSends()], "one-sided")).toMatchObject([
      { status: "new" },
    ]);
    expect(changed([...both, webSends()], [...both, webSends(toDb(5432))], "one-sided")).toMatchObject([
      { status: "cleared" },
    ]);
  });

  test("works between stand-ins", () => {
    const rule = dbAdmits(fromWeb(5432));
    expect(changed([rule, webSends(toDb(5432))], [rule, webSends()], "one-sided")).toMatchObject([
      { workloads: ["shop/{app=db}"] },
    ]);
  });

  test.each([
    { name: "one of the ports gets through", objects: [...APPS, dbAdmits(fromWeb(1, 2)), webSends(toDb(2))] },
    {
      name: "one of the peers may send",
      objects: [...APPS, deployment("shop/job"), dbAdmits({ from: [{ podSelector: {} }] }), webSends()],
    },
    {
      name: "an undeclared pod may have the label that the other side asks for",
      objects: [dbAdmits(fromWeb(1)), webSends({ to: [{ podSelector: { matchLabels: { tier: "data" } } }] })],
    },
  ])("stays quiet when $name", ({ objects }) => {
    expect(audited(objects, "one-sided").filter(({ text }) => text.startsWith("An ingress"))).toEqual([]);
  });
});

describe("service-port", () => {
  const front = (targetPort) => service("shop/db", [{ name: "sql", port: 5432, targetPort }]);

  test("an ingress rule for the Service's port", () => {
    expect(audited([...APPS, front(15432), dbAdmits(fromWeb(5432))], "service-port")).toMatchObject([
      {
        text: expect.stringContaining(
          "allows TCP 5432, which is the port of Service shop/db, but shop/db listens on TCP 15432",
        ),
      },
    ]);
  });

  test("an egress rule for the Service's port", () => {
    expect(audited([...APPS, front(15432), webSends(toDb(5432))], "service-port")).toMatchObject([
      { workloads: ["shop/web"] },
    ]);
  });

  test("the name of the Service's port is one finding, not also a rule with no effect", () => {
    const objects = [...APPS, front(15432), dbAdmits(fromWeb("sql"))];
    expect(changed([...APPS, front(15432), dbAdmits()], objects)).toMatchObject([{ code: "service-port" }]);
  });

  test("an edit to the Service alone brings it in", () => {
    const rest = [...APPS, dbAdmits(fromWeb(5432))];
    expect(changed([...rest, front(5432)], [...rest, front(15432)])).toMatchObject([
      { code: "service-port", status: "new" },
    ]);
  });

  test.each([
    { name: "the rule allows both ports", objects: [...APPS, front(15432), dbAdmits(fromWeb(5432, 15432))] },
    {
      name: "another rule allows the pod's port",
      objects: [...APPS, front(15432), dbAdmits(fromWeb(5432), fromWeb(15432))],
    },
    {
      name: "the pod listens on that port too",
      objects: [deployment("shop/db", { ports: [{ containerPort: 5432 }] }), front(15432), dbAdmits(fromWeb(5432))],
    },
    { name: "the rule is about another port", objects: [...APPS, front(15432), dbAdmits(fromWeb(9187))] },
  ])("stays quiet when $name", ({ objects }) => {
    expect(audited(objects, "service-port")).toEqual([]);
  });
});

describe("no-effect", () => {
  const admin = (action, priority) =>
    adminPolicy(action.toLowerCase(), priority, { ingress: [{ action, from: [{ namespaces: {} }] }] });

  test.each([
    { name: "a misspelt subject", add: [guard("shop/dv")], text: "selects shop/{app=dv}, which matches none" },
    {
      name: "a misspelt peer",
      add: [dbAdmits({ from: [pods("wbe")] })],
      text: "names shop/{app=wbe}, which matches none",
    },
    { name: "a port name that no pod has", add: [dbAdmits(fromWeb("sql"))], text: "names port sql" },
    {
      name: "a rule within another",
      add: [dbAdmits(fromWeb(1), { from: [{ podSelector: {} }] })],
      text: "another of its rules allows the same traffic already",
    },
    { name: "the second of two equal rules", add: [dbAdmits(fromWeb(1), fromWeb(1))], text: "has no effect" },
    {
      name: "a rule behind an admin denial",
      add: [admin("Deny", 1), dbAdmits(fromWeb(1))],
      text: "AdminNetworkPolicy deny denies the same traffic first",
    },
    {
      name: "a second isolation",
      add: [denyAll("shop", ["Ingress"]), guard("shop/db")],
      text: "isolates the same pods already",
    },
    { name: "allowing all where nothing is denied", add: [dbAdmits({})], text: "allows all ingress" },
  ])("finds $name", ({ add, text }) => {
    expect(changed(APPS, [...APPS, ...add], "no-effect")).toMatchObject([{ text: expect.stringContaining(text) }]);
  });

  test.each([
    {
      name: "pods that an operator makes",
      add: [networkPolicy("shop/pg", { podSelector: { matchLabels: { "cnpg.io/cluster": "pg" } } })],
    },
    {
      name: "a peer in a namespace that is declared elsewhere",
      add: [dbAdmits({ from: [{ ...inNamespace("ops"), ...pods("probe") }] })],
    },
    {
      name: "a rule that only future pods need",
      add: [dbAdmits(fromWeb(1), { from: [{ podSelector: { matchLabels: { tier: "x" } } }], ports: tcp(1) })],
    },
    {
      name: "a rule with one more port",
      add: [dbAdmits(fromWeb(1, 2), { from: [{ podSelector: {} }], ports: tcp(1) })],
    },
    { name: "an exception to a default deny", add: [denyAll("shop"), dbAdmits({})] },
  ])("stays quiet for $name", ({ add }) => {
    expect(changed(APPS, [...APPS, ...add], "no-effect")).toEqual([]);
  });

  test("a pass takes traffic around a denial to the rule", () => {
    const texts = audited([...APPS, admin("Pass", 1), admin("Deny", 2), dbAdmits(fromWeb(1))], "no-effect").map(
      ({ text }) => text,
    );
    expect(texts).toEqual([expect.stringContaining("rule of AdminNetworkPolicy deny has no effect")]);
  });

  test("deleting the workload leaves its policy with nothing to select", () => {
    expect(changed([...APPS, dbAdmits()], [APPS[0], dbAdmits()])).toMatchObject([{ code: "no-effect", status: "new" }]);
  });
});
