import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { BUNDLE } from "../support/cli.ts";
import { folder } from "../support/files.ts";
import { pullRequest } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { runAction } from "./support/runner.ts";
import { DOCS, SHOP } from "./support/shop.ts";

test("a pull request that touches no manifest loads no parser, engine or HTTP stack, and asks the API once", async () => {
  const hub = await startHub(SHOP);
  // V8's coverage report names every script that was loaded.
  const env = { NODE_V8_COVERAGE: folder() };
  const run = await runAction(hub, pullRequest(hub.openPull(DOCS)), {}, { env });
  expect(run).toMatchObject({ status: 0, counts: "0 0 0", summary: expect.not.stringContaining("0 workloads") });
  expect(hub.requests.filter((line) => !line.startsWith("git"))).toEqual(["GET /issues/1/comments"]);

  const [report] = readdirSync(env.NODE_V8_COVERAGE);
  const urls = JSON.parse(readFileSync(join(env.NODE_V8_COVERAGE, report), "utf8")).result.map(({ url }) => url);
  const files = urls.filter((url) => url.startsWith("file:")).map((url) => fileURLToPath(url));
  const code = files.filter((file) => file.startsWith(BUNDLE)).map((file) => readFileSync(file, "utf8"));
  const modules = code.join("\n").match(/(?<=^\/\/ )\S+\.[cm]?[jt]s$/gm);
  expect(modules).toContain("src/action/run.ts");
  expect([...modules, ...urls].filter((name) => /yaml|undici|src\/engine/.test(name))).toEqual([]);
});
