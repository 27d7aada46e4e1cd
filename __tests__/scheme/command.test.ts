import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { renderScheme } from "../../src/scheme/report/formats.ts";
import { cli, cliJson } from "../support/cli.ts";
import { folder, repository, writeFiles } from "../support/files.ts";
import { deployment, toYaml } from "../support/objects.ts";
import { allow, denyAll, run, runIn, SHOP, schemeFiles } from "./support.ts";

const failing = (count) => Array.from({ length: count }, () => ({ emptiness: ["prod"], expected: 1 }));

test.each([
  [failing(2), 2],
  [failing(130), 124],
  [[{ emptiness: ["gone"] }], 125],
])("the exit status counts mismatches (%#)", async (queries, status) => {
  expect((await cli(["scheme", "scheme.yaml"], { cwd: folder(schemeFiles({ prod: [] }, queries)) })).status).toBe(
    status,
  );
});

test("--base names a revision, and the head is then the working tree", async () => {
  const { root, commit } = repository();
  commit({ "k8s/app.yaml": [...SHOP, allow("db", "db", ["api"])] });
  const queries = [{ name: "only narrows", containment: ["base", "head"], expected: 1 }];
  writeFiles(root, { "k8s/app.yaml": [...SHOP, allow("db", "db", ["api", "web"])], "scheme.yaml": { queries } });
  expect(await cliJson(["scheme", "scheme.yaml", "--base", "main"], { cwd: root })).toMatchObject({
    version: 1,
    mismatches: 1,
    configs: [],
    queries: [{ name: "only narrows", type: "containment", result: 0, notExecuted: 0, expected: 1, passed: false }],
    notices: [],
  });
});

test("a chart is rendered by Helm, and one that does not render is an error", async () => {
  const files = (template) => ({
    "apps/plain.yaml": deployment("shop/plain"),
    "apps/chart/Chart.yaml": { apiVersion: "v2", name: "app", version: "1.0.0" },
    "apps/chart/values.yaml": { name: "web" },
    "apps/chart/templates/app.yaml": toYaml(deployment("shop/NAME")).replaceAll("NAME", template),
    "scheme.yaml": {
      networkConfigList: [{ name: "prod", resourceList: "apps/**" }],
      queries: [{ name: "q", allCaptured: ["prod"] }],
    },
  });
  const { queries } = await runIn(folder(files("{{ .Release.Name }}-{{ .Values.name }}")));
  expect(queries[0].runs[0].evidence).toMatchObject([
    { text: "shop/nca-extract-web-1 has no policy", file: expect.stringMatching(/templates\/app\.yaml$/) },
    { text: "shop/plain-1 has no policy" },
  ]);
  await expect(runIn(folder(files("{{ .Values.gone.name }}")))).rejects.toThrow("does not render");
});

test("users' text stays text in markdown and in JUnit", async () => {
  const result = await run({ prod: [denyAll()] }, [{ name: '<b>@team</b> & "x"', vacuity: ["prod"], expected: 1 }]);
  expect(renderScheme(result, "markdown").replace(/`[^`]*`/g, "")).not.toMatch(/@team|<b>/);
  const junit = renderScheme(result, "junit");
  expect(junit).toContain('tests="2" failures="1"');
  expect(junit).toContain('name="&#60;b&#62;@team&#60;/b&#62; &#38; &#34;x&#34;"');
});

test("the JSON Schema is that of the validation", () => {
  expect(spawnSync(process.execPath, ["scripts/scheme-schema.mjs", "--check"], { encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

/** The files of the recipes, which are the YAML blocks whose first line names them. */
function recipes() {
  const blocks = readFileSync("docs/schemes.md", "utf8").matchAll(/```yaml\n# (\S+\.yaml)\n([\s\S]*?)```/g);
  return Object.fromEntries(Array.from(blocks, ([, name, text]) => [name, text]));
}

const SOUND = [denyAll("default", ["Ingress"]), allow("db", "db", ["api"], 5432), allow("api", "api", ["web"], 8080)];

test.each([
  { recipe: "forbidden", broken: [...SOUND, allow("leak", "db", ["web"], 5432)], says: "shop/web[Deployment]" },
  { recipe: "required", broken: SOUND.slice(0, 2), says: "Required, but denied" },
  {
    recipe: "audit",
    broken: [...SOUND, allow("again", "db", ["api"], 5432)],
    says: "NetworkPolicy shop/again is redundant",
  },
])("the recipe $recipe passes, and fails when it should", async ({ recipe, broken, says }) => {
  const file = `checks/${recipe}.yaml`;
  const runOn = (policies) =>
    cli(["scheme", file, "--head", "./k8s"], {
      cwd: folder({ ...recipes(), "k8s/shop.yaml": [...SHOP, ...policies] }),
    });
  expect(await runOn(SOUND)).toMatchObject({ status: 0, stderr: expect.not.stringContaining("warning") });
  expect(await runOn(broken)).toMatchObject({ status: 1, stdout: expect.stringContaining(says) });
});
