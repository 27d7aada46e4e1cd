import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { fleet } from "../report/reports.ts";
import { BUNDLE, cli, cliJson } from "../support/cli.ts";
import { folder } from "../support/files.ts";

const SHOP = ["diff", "--base", "fixtures/shop/base", "--head", "fixtures/shop/head"];

test("the shop's review is the comment on record", async () => {
  const { status, stdout, stderr } = await cli([...SHOP, "--format", "markdown"]);
  expect([status, stderr]).toEqual([0, ""]);
  await expect(stdout).toMatchFileSnapshot("../../fixtures/shop/comment.md");
});

test("an expectation that fails gives status 1 and still the whole result", async () => {
  const { status, stdout } = await cli([...SHOP, "--expected-added", "0..2", "--expected-removed", "1"]);
  expect(status).toBe(1);
  expect(stdout).toContain("Expected 0 to 2 added, found 3.\n");
  expect(stdout).toMatch(/removed +shop\/web +shop\/cache +TCP 6379 +none/);
  expect((await cliJson([...SHOP, "--expected-added", "0..3"])).passed).toBe(true);
});

test("a report that is narrowed to no changes says so in its first line", async () => {
  expect((await cli([...SHOP, "--port", "udp/1", "--focus", "shop/db"])).stdout).toMatch(
    /^[^\n]*no changes \(narrowed\)\n/,
  );
});

test("--fail-on fails a diff and an audit", async () => {
  const runs = [SHOP, ["list", "fixtures/shop/head"], ["exposure", "fixtures/shop/base"]];
  const results = await Promise.all(runs.map((args) => cli([...args, "--fail-on", "dns-lost,internet-ingress"])));
  expect(results.map(({ status }) => status)).toEqual([1, 1, 0]);
});

test("--output takes the result, uncoloured, and leaves standard output empty", async () => {
  const file = join(folder(), "out.txt");
  const env = { FORCE_COLOR: "1" };
  const [toFile, coloured] = await Promise.all([cli([...SHOP, "--output", file], { env }), cli(SHOP, { env })]);
  expect(toFile.stdout).toBe("");
  expect(coloured.stdout).toContain("\u001b[32madded");
  expect(readFileSync(file, "utf8")).toBe(stripVTControlCharacters(coloured.stdout));
});

test("megabytes come through a pipe whole, and a reader that leaves early is no error", async () => {
  const args = ["list", folder({ "a.yaml": fleet("shop/w", 300) }), "--format", "csv"];
  expect((await cli(args)).stdout.trimEnd().split("\n")).toHaveLength(1 + 300 * 299 + 2 * 300);

  const child = spawn(process.execPath, [`${BUNDLE}/cli.js`, ...args]);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
});

test("--version is the package's", async () => {
  expect((await cli(["--version"])).stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

test.each(["diff", "list", "exposure"])(
  "the help of %s has examples, and the manual has each of its flags",
  async (name) => {
    const { status, stdout } = await cli([name, "--help"]);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`\n  netpol-review ${name}`)]);
    const manual = readFileSync("docs/cli.md", "utf8");
    const flags = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
    expect(flags).toContain("--format");
    expect(flags.filter((flag) => !new RegExp(`\`${flag}[ \`]`).test(manual))).toEqual([]);
  },
);
