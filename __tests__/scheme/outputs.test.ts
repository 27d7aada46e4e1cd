import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { folder, writeFiles } from "../support/files.ts";
import { deployment, networkPolicy } from "../support/objects.ts";
import { allow, ask, denyAll, runIn, SHOP, schemeFiles } from "./support.ts";

const PROD = { prod: [denyAll("in", ["Ingress"]), allow("db", "db", ["api"], 5432)] };

async function map(outputConfiguration, configs = PROD, pods = SHOP) {
  return (await ask(configs, { connectivityMap: ["prod"], outputConfiguration }, pods)).output;
}

async function lines(outputConfiguration, configs = PROD, pods = SHOP) {
  return (await map(outputConfiguration, configs, pods)).trimEnd().split("\n").slice(2);
}

test("txt groups by namespace and owner", async () => {
  expect(await lines({})).toEqual([
    "src_ns: [shop] src_pods: [*] dst: 0.0.0.0/0 conn: all",
    "src_ns: [shop] src_pods: [api] dst_ns: [shop] dst_pods: [db] conn: TCP 5432",
  ]);
});

test("a label stands for many workloads in many namespaces", async () => {
  const pods = ["a", "b", "c"].flatMap((home) =>
    ["x", "y", "z"].map((name) =>
      deployment(`${home}/${home}${name}`, { labels: { tier: name === "z" ? "back" : "front" } }),
    ),
  );
  const ingress = [{ from: [{ namespaceSelector: {}, podSelector: { matchLabels: { tier: "front" } } }] }];
  const prod = ["a", "b", "c"].map((home) => networkPolicy(`${home}/p`, { ingress }));
  expect(await lines({}, { prod }, pods)).toEqual([
    "src_ns: [a,b,c] src_pods: [*] dst: 0.0.0.0/0 conn: all",
    "src_ns: [a,b,c] src_pods: [tier=front] dst_ns: [a,b,c] dst_pods: [*] conn: all",
  ]);
});

test.each([
  [{}, "shop/api[Deployment] => shop/db[Deployment] : TCP 5432"],
  [{ outputEndpoints: "pods" }, "shop/api-1 => shop/db-1 : TCP 5432"],
  [{ excludeIPv6Range: false }, "shop/web[Deployment] => ::/0 : all"],
])("txt_no_fw_rules with %j has a line for each pair", async (options, line) => {
  expect(await lines({ outputFormat: "txt_no_fw_rules", ...options })).toContain(line);
});

test("yaml and json hold the same records", async () => {
  const records = JSON.parse(await map({ outputFormat: "json" }));
  expect(parse(await map({ outputFormat: "yaml" }))).toEqual(records);
  expect(records).toMatchObject([{ query: "q1", configs: ["prod"], numerical_result: 0 }]);
  expect(records[0].explanation[0].rules).toEqual([
    { src_ns: ["shop"], src_pods: ["*"], dst_ip_block: ["0.0.0.0/0"], connection: "all" },
    {
      src_ns: ["shop"],
      src_pods: ["api"],
      dst_ns: ["shop"],
      dst_pods: ["db"],
      connection: [{ protocol: "TCP", ports: "5432" }],
    },
  ]);
});

test.each([
  ["csv", ",[shop],[api],[shop],[db],TCP 5432\n"],
  ["md", "| `[shop]` | `[api]` | `[shop]` | `[db]` | `TCP 5432` |\n"],
  ["dot", '"shop/api[Deployment]" -> "shop/db[Deployment]" [label="TCP 5432"];'],
  ["html", "TCP 5432</text>"],
])("%s shows the connection", async (outputFormat, text) => {
  expect(await map({ outputFormat })).toContain(text);
});

test("a hostile name stays a label in a graph", async () => {
  const dot = await map({ outputFormat: "dot" }, { prod: [] }, [deployment('shop/a"];x->y[color="red')]);
  const { objects } = JSON.parse(execFileSync("dot", ["-Tdot_json"], { input: dot }).toString());
  expect(objects).toHaveLength(3);
});

test("simplifyGraph draws peers that are alike as one node", async () => {
  const pods = [...SHOP, deployment("shop/cart")];
  const dot = await map(
    { outputFormat: "dot", simplifyGraph: true },
    { prod: [allow("db", "db", ["api"], 5432)] },
    pods,
  );
  expect(dot).toContain('[label="cart[Deployment]\\nweb[Deployment]"]');
  expect(dot).toContain('"shop/cart[Deployment]" -> "shop/cart[Deployment]" [label="all"]');
});

test.each([
  [{ namespace_subset: "ops, other" }, ["ops/agent[Deployment]"]],
  [{ deployment_subset: "we" }, ["shop/web[Deployment]"]],
  [{ deployment_subset: "ops/ag,shop/db" }, ["ops/agent[Deployment]", "shop/db[Deployment]"]],
  [{ label_subset: [{ app: "api" }, { app: "db", tier: "none" }] }, ["shop/api[Deployment]"]],
])("the subset %j keeps its own connections", async (subset, kept) => {
  const found = await lines({ outputFormat: "txt_no_fw_rules", subset }, { prod: [] }, [
    ...SHOP,
    deployment("ops/agent"),
  ]);
  expect(found.filter((line) => line.includes("=> 0.0.0.0/0")).map((line) => line.split(" ")[0])).toEqual(kept);
  expect(found.filter((line) => line.startsWith("0.0.0.0/0")).map((line) => line.split(" ")[2])).toEqual(kept);
});

test("fwRulesFilterSystemNs hides what stays among system namespaces and addresses", async () => {
  const pods = [deployment("kube-system/dns"), deployment("shop/web")];
  const found = await lines({ fwRulesFilterSystemNs: true }, { prod: [] }, pods);
  expect(found.filter((line) => line.includes("kube-system") && line.includes("0.0.0.0/0"))).toEqual([]);
  expect(found).toContain("src_ns: [kube-system] src_pods: [*] dst_ns: [shop] dst_pods: [*] conn: all");
});

test.each([
  ["shop/db", "NetworkPolicy shop/db selects shop/db[Deployment] for ingress (prod.yaml:11)"],
  ["api,shop/db-1", "ingress allowed by NetworkPolicy shop/db (prod.yaml:23)"],
  ["10.0.0.0/8,web", "NetworkPolicy shop/in selects shop/web[Deployment] for ingress (prod.yaml:1)"],
])("explain %s cites the policy", async (explain, line) => {
  expect(await lines({ explain })).toContain(line);
});

test("a format that the type lacks leaves the query not executed", async () => {
  const query = await ask(PROD, { sanity: ["prod"], outputConfiguration: { outputFormat: "csv" } });
  expect(query).toMatchObject({ notExecuted: 1, runs: [{ summary: expect.stringContaining("has no csv output") }] });
});

test("queries share an outputPath, which each run starts afresh", async () => {
  const root = folder();
  const to = (name, outputFormat) => ({ outputFormat, outputPath: join(root, "out", name) });
  const queries = [
    { sanity: ["prod"], outputConfiguration: to("all.txt", "txt") },
    { emptiness: ["prod"], outputConfiguration: to("all.txt", "txt") },
    { connectivityMap: ["prod"], outputConfiguration: to("map.jpg", "jpg") },
  ];
  writeFiles(root, schemeFiles(PROD, queries));
  await runIn(root);
  await runIn(root);
  expect(readFileSync(join(root, "out/all.txt"), "utf8")).toBe(
    "prod has no problems.\nprod has no empty policies or rules.\n",
  );
  expect([...readFileSync(join(root, "out/map.jpg")).subarray(0, 2)]).toEqual([0xff, 0xd8]);
});

test("an expected output is written on request, then compared, and a difference is a diff", async () => {
  const files = (port) =>
    schemeFiles({ prod: [allow("db", "db", ["api"], port)] }, [
      { connectivityMap: ["prod"], expectedOutput: "stored/map.txt" },
    ]);
  const root = folder(files(5432));
  expect((await runIn(root)).mismatches).toMatchObject([{ message: expect.stringContaining("does not exist") }]);
  expect(await runIn(root, { updateExpected: true })).toMatchObject({
    mismatches: [],
    filesWritten: [join(root, "stored/map.txt")],
  });
  writeFiles(root, { "stored/map.txt": readFileSync(join(root, "stored/map.txt"), "utf8").replaceAll("\n", " \r\n") });
  expect((await runIn(root)).mismatches).toEqual([]);

  writeFiles(root, files(5433));
  const [{ diff }] = (await runIn(root)).mismatches;
  expect(
    diff
      .split("\n")
      .filter((line) => /^[-+]/.test(line))
      .map((line) => line[0] + line.slice(-4)),
  ).toEqual(["-5432", "+5433"]);
});
