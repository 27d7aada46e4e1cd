import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isUntouched } from "../../src/discovery/untouched.ts";
import { Repository } from "../../src/sources/git.ts";
import { repository } from "../support/files.ts";
import { deployment } from "../support/objects.ts";

const FILES = {
  "README.md": "",
  ".github/workflows/ci.yml": "",
  "src/app.js": "",
  "src/Kustomization/health.lua": "",
  "k8s/web.yaml": deployment("shop/web"),
  "chart/Chart.yaml": { name: "chart" },
  "overlay/kustomization.yaml": { configMapGenerator: [{ name: "vars", envs: ["../src/vars.env"] }] },
};

async function untouchedBy(change, options = {}) {
  const repo = repository();
  symlinkSync("src/linked.txt", join(repo.root, "linked.yaml"));
  const base = repo.commit({ ...FILES, "src/linked.txt": "" });
  return isUntouched(await Repository.open(repo.root), { base, head: repo.commit(change) }, options);
}

test("documents, code and workflows cannot matter", async () => {
  const change = { "README.md": "new", "src/b.js": "", "package.json": "{}", ".github/workflows/ci.yml": "on: push" };
  expect(await untouchedBy(change, { paths: ["k8s"] })).toBe(true);
});

test.each([
  { name: "a manifest", change: { "k8s/web.yaml": "" } },
  { name: "any file in a chart", change: { "chart/ports.txt": "80" } },
  { name: "any file in a kustomization's folder", change: { "overlay/patch": "" } },
  { name: "a file that a kustomization names", change: { "src/vars.env": "A=b" } },
  { name: "values with another ending", change: { "src/values.tpl": "port: 80" } },
  { name: "a link's target", change: { "src/linked.txt": "kind: Pod" } },
  { name: "the deletion of a link's target", change: { "src/linked.txt": null } },
  { name: "a new folder", change: { "teams/blue/.keep": "" } },
  { name: "a file given as a path", change: { "README.md": "new" }, options: { paths: ["./README.md"] } },
  { name: "a wrong path", change: { "README.md": "new" }, options: { paths: ["k9s"] } },
])("$name may matter", async ({ change, options }) => {
  expect(await untouchedBy(change, options)).toBe(false);
});
