import { chmodSync, existsSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { delimiter, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { filled } from "../../src/discovery/gitops/argo-template.ts";
import { substitute } from "../../src/discovery/gitops/substitute.ts";
import { pinChance } from "../../src/discovery/helm/pin.ts";
import { decode } from "../../src/sources/decode.ts";
import { follow } from "../../src/sources/paths.ts";
import { runProgram } from "../../src/sources/program.ts";
import { folder, writeFiles } from "../support/files.ts";
import { deployment, toYaml } from "../support/objects.ts";
import { base, chart, clustersOf, codesOf, committed, load, noticesOf, reviewCommit, server } from "./support.ts";

const kustomization = (fields) => ({ ...base("k"), "k/kustomization.yaml": { resources: ["apps.yaml"], ...fields } });

function withEnvironment(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}

test("no reference of a kustomization or a chart causes a request", async () => {
  const { url, requests } = await server();
  const builtin = (path) => ({ apiVersion: "builtin", kind: "PatchTransformer", metadata: { name: "t" }, ...path });
  const variants = [
    { resources: [`${url}/a.yaml`, `${url}/repo.git//a?ref=main`] },
    { Components: [`${url}/b`], reſources: [`${url}/b.yaml`] },
    { patches: [{ path: `${url}/c.yaml` }], patchesStrategicMerge: [`${url}/d.yaml`] },
    { patches: [{ Path: `${url}/e.yaml` }] },
    { configMapGenerator: [{ name: "a", files: [`k=${url}/f`], envs: [`${url}/g`] }] },
    { secretGenerator: [{ name: "a", Files: [`k=${url}/h`] }] },
    {
      crds: [`${url}/i`],
      configurations: [`${url}/j`],
      openapi: { path: `${url}/k` },
      replacements: [{ path: `${url}/l` }],
    },
    { transformers: [toYaml(builtin({ path: `${url}/m` })), `${url}/n`], validators: [`${url}/o`] },
    { helmCharts: [{ name: "a", repo: url, valuesFile: `${url}/p` }] },
  ];
  const files = Object.fromEntries(variants.map((fields, index) => [`k${index}/kustomization.yaml`, fields]));
  const schema = { "c/values.schema.json": JSON.stringify({ $ref: `${url}/schema` }) };
  const snapshot = await load(folder({ ...files, ...chart("c"), ...schema }));
  expect(requests).toEqual([]);
  expect(new Set(noticesOf(snapshot).map(({ file }) => file)).size).toBe(variants.length);
});

test("plugins and functions are not run", async () => {
  const annotations = { "config.kubernetes.io/function": "exec:\n  path: ./run.sh\n" };
  const plugin = { apiVersion: "example.com/v1", kind: "Run", metadata: { name: "a", annotations } };
  const root = folder({
    ...kustomization({ generators: ["run.yaml"], transformers: ["run.yaml"] }),
    "k/run.yaml": plugin,
  });
  writeFiles(root, { "k/run.sh": `#!/bin/sh\ntouch ${root}/ran\n` });
  chmodSync(join(root, "k/run.sh"), 0o755);
  const snapshot = await load(root);
  expect(existsSync(join(root, "ran"))).toBe(false);
  expect(codesOf(snapshot)).toEqual(
    expect.arrayContaining(["out-of-sight plugin-not-run", "out-of-sight not-modelled"]),
  );
  expect(clustersOf(snapshot)).toEqual({ "": ["Deployment db", "Deployment web"] });
});

test("no path or link leads out of the commit", async () => {
  const outside = folder({ "a.yaml": deployment("secret/a"), "kustomization.yaml": { resources: ["a.yaml"] } });
  const upward = `../${outside.split("/").at(-1)}`;
  const repo = committed({ "web.yaml": deployment("shop/web") });
  for (const reference of [outside, `${outside}/a.yaml`, `../${upward}`, `../${upward}/a.yaml`]) {
    await expect(reviewCommit(repo, kustomization({ resources: [reference] }))).rejects.toThrow(
      /is outside the files under review/,
    );
  }
  symlinkSync(`${upward}/a.yaml`, join(repo.root, "relative.yaml"));
  symlinkSync(`${outside}/a.yaml`, join(repo.root, "absolute.yaml"));
  await expect(reviewCommit(repo, { k: null })).rejects.toThrow(
    /absolute.yaml: This link[\s\S]*relative.yaml: This link/,
  );
  expect(clustersOf(await load(repo.root))).toEqual({ "": ["Deployment shop/web"] });
});

test("a file past the limit is refused by name", async () => {
  const root = folder({ "big.yaml": "" });
  truncateSync(join(root, "big.yaml"), (64 << 20) + 1);
  expect(noticesOf(await load(root))).toMatchObject([
    { level: "error", code: "file-too-large", file: join(root, "big.yaml") },
  ]);
});

test("aliases that multiply never reach Kustomize", async () => {
  const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
  const bomb = `${toYaml(deployment("a/b"))}a0: &a0 x\n${levels.join("\n")}\n`;
  expect(codesOf(await load(folder({ ...base("k"), "k/apps.yaml": bomb })))).toEqual(["error over-limit"]);
});

test("a renderer sees no secrets, and kubectl stands in for Kustomize", async () => {
  const bin = folder();
  writeFiles(bin, { kubectl: `#!/bin/sh\necho "$@" > ${bin}/seen\nexport >> ${bin}/seen\n` });
  chmodSync(join(bin, "kubectl"), 0o755);
  withEnvironment({ PATH: bin, GITHUB_TOKEN: "secret", INPUT_TOKEN: "secret", HELM_PLUGINS: "secret" });
  await load(folder(base("k")));
  expect(readFileSync(join(bin, "seen"), "utf8")).toMatch(/^kustomize \.\/\n(?![\s\S]*secret)/);
});

test("a missing renderer says how to install it", async () => {
  withEnvironment({ PATH: [folder(), folder()].join(delimiter) });
  const messages = noticesOf(await load(folder({ ...base("k"), ...chart("c") }))).map(({ message }) => message);
  expect(messages).toEqual([expect.stringContaining("helm.sh"), expect.stringContaining("Install one")]);
});

test.each([
  { limit: { seconds: 0.2 }, script: "setInterval(() => {}, 1000)", reason: /more than 0.2 seconds/ },
  { limit: { outputBytes: 1 << 20 }, script: "console.log('x'.repeat(2 << 20))", reason: /printed more than 1 MiB/ },
  ...(process.platform === "linux"
    ? [{ limit: { memoryBytes: 1 << 20 }, script: "setInterval(() => {}, 1000)", reason: /memory/ }]
    : []),
])("a program is stopped at the limit $limit", async ({ limit, script, reason }) => {
  const limits = { seconds: 100, outputBytes: 1 << 30, memoryBytes: 1 << 30, ...limit };
  const outcome = await runProgram(process.execPath, ["-e", script], {
    cwd: folder(),
    home: folder(),
    online: false,
    limits,
  });
  expect(outcome).toEqual({ kind: "stopped", reason: expect.stringMatching(reason) });
});

test("the small parsers take any input, and change only what is theirs", () => {
  const pieces = [
    "{{",
    "}}",
    "${",
    "}",
    "$",
    "|",
    '"',
    ".",
    "..",
    "/",
    "a",
    " ",
    ":=",
    "index",
    "now",
    "__proto__",
    "\n",
  ];
  const texts = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
  const property = fc.property(texts, fc.uint8Array(), fc.boolean(), (text, bytes, flag) => {
    expect(decode(bytes)).not.toContain("\r");
    expect(follow("a", text)?.split("/") ?? []).not.toContain("..");
    const results = [substitute(text, new Map(), flag), pinChance(text), filled(text, { a: "b" }, flag)];
    if (!text.includes("{")) expect(results).toEqual([text, text, text]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
