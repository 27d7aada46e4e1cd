import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { repository } from "../support/files.ts";
import { deployment, networkPolicy } from "../support/objects.ts";
import { consumer, release, run, tarball } from "./support.ts";

function gitUrl() {
  const { root, commit } = repository();
  release(root);
  commit({});
  return `git+${pathToFileURL(root)}`;
}

test.each([
  { name: "npm pack", source: tarball },
  { name: "a git URL", source: gitUrl },
])("installed from $name with no network, diff runs", ({ source }) => {
  const workloads = [deployment("shop/web"), deployment("shop/db")];
  const root = consumer(source(), {
    "base/shop.yaml": workloads,
    "head/shop.yaml": [...workloads, networkPolicy("shop/deny")],
  });
  const program = join(root, "node_modules/.bin/netpol-review");
  const report = JSON.parse(run(program, ["diff", "--base", "base", "--head", "head", "--format", "json"], root));
  expect(report.counts).toMatchObject({ added: 0, removed: 4, changed: 0 });
  expect(readdirSync(join(root, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["netpol-review"]);
});
