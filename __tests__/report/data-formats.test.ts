import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { FORMATS } from "../../src/report/formats/registry.ts";
import { deployment } from "../support/objects.ts";
import { parseCsv, sarifErrors } from "./parsers.ts";
import { admit, audit, diff, EVERY_ADDRESS, fleet, render } from "./reports.ts";

const workloads = [deployment("shop/web"), deployment("shop/db")];
const base = [...workloads, admit("shop/db", ["web"], 5432)];
const head = [...workloads, admit("shop/db", ["web", "no", EVERY_ADDRESS], 5432, 80)];

test.each(["1.1", "1.2"])("YAML %s reads the same values as the JSON has", async (version) => {
  for (const report of [diff(base, head), diff(base, base), audit(head)]) {
    expect(parse(await render(report, "yaml"), { version })).toEqual(JSON.parse(await render(report, "json")));
  }
});

test.each(FORMATS)("%s does not depend on the order of the input", async (format) => {
  const lineless = async (report) => (await render(report, format)).replace(/(k8s.yaml:|[lL]ine"?: ?)\d+/g, "");
  expect(await lineless(diff(base.toReversed(), head.toReversed()))).toBe(await lineless(diff(base, head)));
});

describe("CSV", () => {
  test("has a line for each changed pair, exposure included", async () => {
    const [names, ...rows] = parseCsv(await render(diff(base, head), "csv"));
    expect(names).toEqual(["type", "from", "to", "before", "after", "causes", "cluster"]);
    expect(rows.map((row) => row.slice(0, 5)).sort()).toEqual([
      ["added", "0.0.0.0/0", "shop/db[Deployment]", "none", "TCP 80, 5432"],
      ["changed", "shop/web[Deployment]", "shop/db[Deployment]", "TCP 5432", "TCP 80, 5432"],
      ["ingress-exposure", "shop/{app=no}", "shop/db[Deployment]", "none", "TCP 80, 5432"],
    ]);
  });

  test("pairs no workload with itself", async () => {
    const [, ...rows] = parseCsv(await render(audit(fleet("a/w", 4), { connections: true }), "csv"));
    expect(rows).toHaveLength(4 * 3 + 4 + 4);
  });

  test("marks the unprotected, and names the cluster", async () => {
    const rows = parseCsv(await render(audit({ dev: base, prod: head }, { exposure: true }), "csv"));
    expect(rows).toContainEqual(["shop/db[Deployment]", "ingress", "0.0.0.0/0", "TCP 80, 5432", "false", "prod"]);
    expect(rows).toContainEqual(["shop/web[Deployment]", "ingress", "0.0.0.0/0", "all", "true", "dev"]);
  });
});

describe("SARIF", () => {
  const finding = { code: "dns-lost", severity: "high", workloads: [], message: ["No DNS."], status: "new" };
  const withFindings = (...findings) => {
    const report = diff(base, [...head, { ...admit("shop/x", []), apiVersion: "extensions/v1beta1" }]);
    return { ...report, clusters: [{ ...report.clusters[0], findings }] };
  };
  const sarifOf = async (report) => JSON.parse(await render(report, "sarif"));
  const at = (place) => ({ ...finding, place });

  test("meets the 2.1.0 schema", async () => {
    const places = [{ file: "a b/é#.yaml", line: 3 }, { file: "/abs/a.yaml", line: 1, side: "base" }, undefined];
    for (const report of [withFindings(...places.map(at)), diff(base, head), diff(base, base), audit(head)]) {
      expect(sarifErrors(await sarifOf(report))).toEqual([]);
    }
    expect(sarifErrors({ version: "2.1.0", runs: [{}] })).not.toEqual([]);
  });

  test("puts a finding on its line under a known rule, and leaves out what is cleared up", async () => {
    const { runs } = await sarifOf(
      withFindings(at({ file: "k8s/a b.yaml", line: 7 }), { ...finding, status: "cleared" }),
    );
    const physicalLocation = { artifactLocation: { uri: "k8s/a%20b.yaml" }, region: { startLine: 7 } };
    expect(runs[0].results).toMatchObject([{ ruleId: "dns-lost", level: "error", locations: [{ physicalLocation }] }]);
    expect(runs[0].tool.driver.rules.map(({ id }) => id)).toContain("dns-lost");
    expect(runs[0].invocations[0].toolExecutionNotifications[0].descriptor.id).toBe("old-api-version");
  });

  test("keeps a finding's fingerprint when its line moves", async () => {
    const { runs } = await sarifOf(
      withFindings(at({ file: "a", line: 1 }), at({ file: "a", line: 9 }), at({ file: "b", line: 1 })),
    );
    const [first, moved, other] = runs[0].results.map(({ partialFingerprints }) => partialFingerprints);
    expect(moved).toEqual(first);
    expect(other).not.toEqual(first);
  });
});
