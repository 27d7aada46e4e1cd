import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ANALYSIS_OPTIONS } from "../../src/review/options.ts";
import { folder } from "../support/files.ts";
import { WORKFLOWS } from "./support/recipes.ts";
import { ACTION, ROOT } from "./support/runner.ts";

/** With the action in the same repository, actionlint also checks the names of its inputs and outputs. */
function actionlint(workflow) {
  const cwd = folder({
    ".git/HEAD": "",
    "action.yml": readFileSync(join(ROOT, "action.yml")),
    [ACTION.runs.main]: "",
    ".github/workflows/example.yml": workflow.replace(/[\w-]+\/netpol-review@\S+/g, "./"),
  });
  const { status, stdout, stderr } = spawnSync("actionlint", ["-no-color"], { cwd, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

test.each(WORKFLOWS)("the workflow at $place passes actionlint", ({ text }) => {
  expect(actionlint(text)).toEqual({ status: 0, output: "" });
});

test("actionlint notices an input that the action lacks", () => {
  const { text } = WORKFLOWS.find(({ text }) => text.includes("fail-on:"));
  expect(actionlint(text.replace("fail-on:", "fail-in:")).output).toContain('"fail-in"');
});

test("action.yml and the tables in the docs are fresh", () => {
  const run = spawnSync(process.execPath, ["scripts/action-docs.mjs", "--check"], { cwd: ROOT, encoding: "utf8" });
  expect(run).toMatchObject({ stderr: "", status: 0 });
});

test("every analysis option is an input", () => {
  expect(Object.keys(ACTION.inputs)).toEqual(expect.arrayContaining(ANALYSIS_OPTIONS.map(({ name }) => name)));
});

test("the action reads no input that action.yml lacks", () => {
  const sources = readdirSync(join(ROOT, "src/action"), { recursive: true }).filter((file) => file.endsWith(".ts"));
  const code = sources.map((file) => readFileSync(join(ROOT, "src/action", file), "utf8")).join("\n");
  const read = [...code.matchAll(/(?:getInput|choice|isOn|VALUES\.\w+)\("([\w-]+)"/g)].map(([, name]) => name);
  expect(read).toContain("scheme-from");
  expect(read.filter((name) => !(name in ACTION.inputs))).toEqual([]);
});

test("action.yml is one that a runner and the Marketplace accept", () => {
  expect(ACTION.runs).toEqual({ using: "node24", main: "dist/index.js" });
  expect(ACTION.description.length).toBeLessThan(125);
  // An expression in a description stops the action from loading.
  const descriptions = Object.values({ ...ACTION.inputs, ...ACTION.outputs }).map(({ description }) => description);
  expect(descriptions.filter((text) => !text || text.includes("${{"))).toEqual([]);
});
