import { describe, expect, test } from "vitest";
import { judge } from "../../src/review/verdict.ts";
import { deployment, networkPolicy, toYaml } from "../support/objects.ts";
import { audited, changed, cidr, denyAll, guard, inNamespace, pods, tcp } from "./support.ts";

const SHOP = [deployment("shop/web"), deployment("shop/db"), denyAll("shop")];
const admitting = (from, ports = tcp(5432)) => [...SHOP, guard("shop/db", { ingress: [{ from, ports }] })];
const sending = (to, ports) => [...SHOP, guard("shop/db", { policyTypes: ["Egress"], egress: [{ to, ports }] })];

describe("internet-ingress", () => {
  test("names the workload, the port and the rule", () => {
    const head = admitting([cidr("0.0.0.0/0")]);
    const line = toYaml(head).split("\n").indexOf("    - from:") + 1;
    expect(changed(SHOP, head)).toMatchObject([
      {
        code: "internet-ingress",
        severity: "high",
        status: "new",
        text: "shop/db can now be reached from the internet on TCP 5432, by an ingress rule of NetworkPolicy shop/db.",
        place: { file: "cluster.yaml", line, side: "head" },
      },
    ]);
  });

  test.each([
    { name: "a private range", base: SHOP, head: admitting([cidr("10.0.0.0/8")]) },
    {
      name: "a port taken away",
      base: admitting([cidr("0.0.0.0/0")], tcp(1, 2)),
      head: admitting([cidr("0.0.0.0/0")], tcp(1)),
    },
    {
      name: "a range split in two",
      base: admitting([cidr("0.0.0.0/0")]),
      head: admitting([cidr("0.0.0.0/1"), cidr("128.0.0.0/1")]),
    },
    {
      name: "a first policy that leaves one port open",
      base: [deployment("shop/db")],
      head: admitting([cidr("0.0.0.0/0")]),
    },
  ])("stays quiet for $name", ({ base, head }) => {
    expect(changed(base, head, "internet-ingress")).toEqual([]);
  });

  test("reports only the port that is gained", () => {
    const [finding] = changed(admitting([cidr("0.0.0.0/0")]), admitting([cidr("0.0.0.0/0")], tcp(22, 5432)));
    expect(finding.text).toContain("on TCP 22,");
  });

  test("a single public address is named, and is less severe", () => {
    expect(changed(SHOP, admitting([cidr("203.0.113.7/32")]))).toMatchObject([
      { severity: "medium", text: expect.stringContaining("(203.0.113.7/32)") },
    ]);
  });

  test("is cleared when the rule goes", () => {
    expect(changed(admitting([cidr("0.0.0.0/0")]), SHOP)).toMatchObject([
      { status: "cleared", text: "shop/db can no longer be reached from the internet.", place: { side: "base" } },
    ]);
  });

  test("one finding covers the workloads of one rule", () => {
    const open = networkPolicy("shop/open", { ingress: [{ from: [cidr("0.0.0.0/0")] }] });
    expect(changed(SHOP, [...SHOP, open])).toMatchObject([{ workloads: ["shop/db", "shop/web"] }]);
  });

  test("speaks of a stand-in where no workload is declared", () => {
    const head = [denyAll("shop"), guard("shop/db", { ingress: [{ from: [cidr("0.0.0.0/0")] }] })];
    expect(changed([denyAll("shop")], head)).toMatchObject([
      { code: "internet-ingress", workloads: ["shop/{app=db}"] },
    ]);
  });
});

describe("internet-egress", () => {
  test("sees public addresses behind exceptions", () => {
    const head = sending([cidr("0.0.0.0/0", ["10.0.0.0/8"])], tcp(443));
    expect(changed(SHOP, head, "internet-egress")).toMatchObject([{ severity: "medium", workloads: ["shop/db"] }]);
  });

  test("stays quiet for private and link-local ranges", () => {
    expect(
      changed(SHOP, sending([cidr("192.168.0.0/16"), cidr("169.254.0.0/16")], tcp(443)), "internet-egress"),
    ).toEqual([]);
  });
});

describe("cluster-wide", () => {
  test("points out a stray dash", () => {
    const [base, head] = [[{ namespaceSelector: {}, ...pods("web") }], [{ namespaceSelector: {} }, pods("web")]];
    expect(changed(admitting(base), admitting(head), "cluster-wide")).toMatchObject([
      { severity: "high", workloads: ["shop/db"], text: expect.stringContaining("remove the dash") },
    ]);
  });

  test("does not speak of a dash where there is one peer", () => {
    const [finding] = audited(admitting([{ namespaceSelector: {} }]), "cluster-wide");
    expect(finding.text).toBe(
      "shop/db can be reached from any pod in any namespace on TCP 5432, by an ingress rule of NetworkPolicy shop/db.",
    );
  });

  test.each([
    { name: "some pods of every namespace", head: admitting([{ namespaceSelector: {}, ...pods("web") }]) },
    { name: "every pod of one namespace", head: admitting([inNamespace("ops"), { podSelector: {} }]) },
    { name: "DNS to any namespace", head: sending([{ namespaceSelector: {} }], [{ protocol: "UDP", port: 53 }]) },
  ])("stays quiet for $name", ({ head }) => {
    expect(changed(SHOP, head, "cluster-wide")).toEqual([]);
  });

  test("a rule with no peers is one finding, which answers for both codes", () => {
    const findings = changed(SHOP, admitting(undefined));
    expect(findings).toMatchObject([{ code: "internet-ingress" }]);
    expect(judge(undefined, findings, { failOn: ["cluster-wide"] }).passed).toBe(false);
  });
});

describe("unprotected", () => {
  const guarded = [deployment("shop/web"), deployment("shop/db"), guard("shop/db"), guard("shop/web")];

  test("a deleted policy is one finding, and still trips a gate on the internet", () => {
    const findings = changed(guarded, guarded.slice(0, 3));
    expect(findings).toMatchObject([
      {
        code: "unprotected",
        severity: "high",
        text: "shop/web can now be reached by anything, on any port: NetworkPolicy shop/web no longer restricts ingress.",
        place: { side: "base" },
      },
    ]);
    expect(judge(undefined, findings, { failOn: ["internet-ingress"] }).passed).toBe(false);
  });

  test("a label that slips out of the selector is placed at the labels", () => {
    const head = [deployment("shop/web", { labels: { app: "www" } }), ...guarded.slice(1)];
    expect(changed(guarded, head, "unprotected")).toMatchObject([
      { workloads: ["shop/web"], place: { line: 9, side: "head" } },
    ]);
  });

  test("says when a policy applies to no effect", () => {
    const [finding] = audited([deployment("shop/db"), guard("shop/db", { ingress: [{}] })], "unprotected");
    expect(finding.text).toContain("NetworkPolicy shop/db applies, but denies no ingress");
  });

  test("a rule that allows everything is one finding", () => {
    expect(changed(SHOP, [...SHOP, guard("shop/db", { ingress: [{}] })])).toMatchObject([
      { code: "unprotected", severity: "high", implies: ["cluster-wide", "internet-ingress", "new-path"] },
    ]);
  });

  test("several first policies are one piece of good news", () => {
    expect(changed(guarded.slice(0, 2), guarded)).toMatchObject([
      { status: "cleared", text: "Policies now restrict the ingress of shop/db and shop/web." },
    ]);
  });

  test("a new workload with no policy stands out among guarded neighbours", () => {
    expect(changed(guarded, [...guarded, deployment("shop/cache")], "unprotected")).toMatchObject([
      { workloads: ["shop/cache"], severity: "medium", text: expect.stringContaining("ingress") },
    ]);
  });

  test("an audit has one finding a direction for a cluster with no policies", () => {
    expect(audited([deployment("shop/web"), deployment("ops/job")])).toMatchObject([
      { code: "unprotected", workloads: ["ops/job", "shop/web"], severity: "medium" },
      { code: "unprotected", workloads: ["ops/job", "shop/web"], severity: "low" },
    ]);
  });

  test("a first policy clears it, and says so once", () => {
    expect(changed(guarded.slice(0, 3), guarded)).toMatchObject([{ code: "unprotected", status: "cleared" }]);
  });

  test("covers the stand-in of a deleted policy", () => {
    expect(changed([guard("shop/db")], [])).toMatchObject([{ code: "unprotected", workloads: ["shop/{app=db}"] }]);
  });
});
