import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSnapshot } from "../../src/discovery/load.ts";
import { runScheme } from "../../src/scheme/run.ts";
import { folder, repository, writeFiles } from "../support/files.ts";
import { deployment, toYaml } from "../support/objects.ts";
import { ANALYSIS, allow, SHOP, scaled } from "./support.ts";

function scheme(source, query = {}) {
  return {
    networkConfigList: [{ name: "prod", resourceList: source }],
    queries: [{ name: "q", connectivityMap: ["prod"], ...query }],
  };
}

function committed(files, prepare = (_root) => {}) {
  const { root, commit } = repository();
  writeFiles(root, { "k8s/app.yaml": SHOP, ...files });
  prepare(root);
  const outputFolder = folder();
  const confinement = { source: { kind: "revision", repository: root, revision: commit({}) }, outputFolder };
  return {
    root,
    outputFolder,
    run: (request = {}) => runScheme({ path: "checks/scheme.yaml", confinement, analysis: ANALYSIS, ...request }),
  };
}

const snapshot = (objects) =>
  loadSnapshot({ kind: "text", label: "side", text: typeof objects === "string" ? objects : toYaml(objects) }, {});

test("a scheme and its files come from the commit, whatever is on disk", async () => {
  const { root, run } = committed({ "checks/scheme.yaml": scheme("../k8s") });
  writeFiles(root, { "k8s/app.yaml": deployment("other/later"), "checks/scheme.yaml": "broken: [" });
  const result = await run();
  expect(result.queries[0].output).toContain("[shop]");
  expect(result.filesRead).toEqual(["checks/scheme.yaml", "k8s/app.yaml"]);
});

test.each([
  ["a path that climbs out", () => scheme("../../elsewhere"), "outside the repository"],
  ["an absolute path", (outside) => scheme(outside), "outside the repository"],
  ["a link that leads out", () => scheme("link/app.yaml"), "outside the repository"],
  [
    "an expected output elsewhere",
    (outside) => scheme("../k8s", { expectedOutput: `${outside}/app.yaml` }),
    "outside the repository",
  ],
  [
    "an output that climbs out",
    () => scheme("../k8s", { outputConfiguration: { outputPath: "../map.txt" } }),
    "outside the output folder",
  ],
  [
    "an absolute output",
    (outside) => scheme("../k8s", { outputConfiguration: { outputPath: `${outside}/map.txt` } }),
    "outside the output folder",
  ],
  ["a cluster", () => scheme("k8s"), "live cluster, which the workflow does not allow"],
])("%s is refused", async (_case, make, message) => {
  const outside = folder({ "app.yaml": SHOP });
  const { run } = committed({ "checks/scheme.yaml": make(outside) }, (root) =>
    symlinkSync(outside, join(root, "checks/link")),
  );
  await expect(run()).rejects.toThrow(message);
  expect(existsSync(join(outside, "map.txt"))).toBe(false);
});

test("an output goes to the output folder, and not through a link in it", async () => {
  const writing = (outputPath) =>
    committed({ "checks/scheme.yaml": scheme("../k8s", { outputConfiguration: { outputPath } }) });
  const plain = writing("maps/map.txt");
  await plain.run();
  expect(readFileSync(join(plain.outputFolder, "maps/map.txt"), "utf8")).toContain("[shop]");
  const linked = writing("maps/map.txt");
  symlinkSync(folder(), join(linked.outputFolder, "maps"));
  await expect(linked.run()).rejects.toThrow("outside the output folder");
});

const RULES = {
  "checks/never.yaml": allow("never", "db", ["web"]),
  "checks/scheme.yaml": {
    networkConfigList: [{ name: "never", networkPolicyList: "never.yaml" }],
    queries: [{ name: "web stays away", forbids: ["head", "never"], expected: 0 }],
  },
};

test("each cluster of the head is judged on its own", async () => {
  const [safe, open] = [await snapshot([...SHOP, allow("db", "db", ["api"])]), await snapshot(SHOP)];
  const head = {
    label: "head",
    clusters: [
      { ...safe.clusters[0], name: "prod" },
      { ...open.clusters[0], name: "dev" },
    ],
  };
  const base = { label: "base", clusters: [{ ...open.clusters[0], name: "retired" }] };
  const result = await committed(RULES).run({ base, head });
  expect(result.queries.map(({ cluster, result }) => [cluster, result])).toEqual([
    ["dev", 1],
    ["prod", 0],
  ]);
  expect(result.assertionFiles).toEqual(["checks/never.yaml", "checks/scheme.yaml"]);
});

test("the head means what it means in a review, where Istio's root namespace is istio-system", async () => {
  const metadata = { name: "nothing", namespace: "istio-system" };
  const head = await snapshot([
    ...SHOP,
    { apiVersion: "security.istio.io/v1", kind: "AuthorizationPolicy", metadata, spec: {} },
  ]);
  const files = { ...RULES, "checks/never.yaml": allow("never", "db", ["web"], 5432) };
  expect((await committed(files).run({ head })).queries[0].result).toBe(0);
  expect((await committed(files).run({ head: await snapshot(SHOP) })).queries[0].result).toBe(1);
});

test("a description that was discovered as a policy of the head gets a warning", async () => {
  const head = await snapshot([RULES["checks/never.yaml"], ...SHOP]);
  expect((await committed(RULES).run({ head })).notices).toMatchObject([
    { message: expect.stringContaining("exclude its file") },
  ]);
});

test("a change cannot pass by scaling a workload to zero", async () => {
  const head = await snapshot([deployment("shop/db"), scaled(deployment("shop/web"), 0)]);
  expect((await committed(RULES).run({ head })).mismatches).toHaveLength(1);
});

test("a change cannot pass by making a policy unreadable, but an old fault does not stop it", async () => {
  const sound = toYaml([...SHOP, allow("db", "db", ["api"])]);
  const [base, head] = [
    await snapshot(sound),
    await snapshot(`${sound}---\n${toYaml(allow("leak", "db", ["web"], 99999))}`),
  ];
  const { run } = committed(RULES);
  await expect(run({ base, head })).rejects.toThrow("99999");
  expect((await run({ base: head, head })).notices).toMatchObject([
    { level: "warning", message: expect.stringContaining("99999") },
  ]);
});
