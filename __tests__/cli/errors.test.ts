import { expect, test } from "vitest";
import { admit } from "../report/reports.ts";
import { cli } from "../support/cli.ts";
import { folder } from "../support/files.ts";
import { deployment } from "../support/objects.ts";

const files = {
  "good/a.yaml": [deployment("shop/db"), admit("shop/db", [])],
  "bad/a.yaml": [deployment("shop/db"), admit("shop/db", [{ ipBlock: { cidr: "\u001b[2J\n::error::x" } }])],
  "empty/notes.txt": "",
};
const run = (line) => cli(line.split(" "), { cwd: folder(files) });

test.each([
  ["diff --base nowhere --head good", '--base is "nowhere", which is no file, folder or git revision'],
  ["diff --base good --head good --path nowhere", "nowhere does not exist"],
  ["diff", "not in a git repository"],
  ["diff --head good", "--base is needed"],
  ["diff --base - --head -", "Only one side"],
  ["diff --base good --head good --expected-added many", "Give a count such as 3"],
  ["diff --base good --head good --fail-on dns", "The codes are: "],
  ["list good --pod-cidr 10.0.0.0", "Give a CIDR"],
  ["list good --format pdf", "Allowed choices"],
  ["list good --output nowhere/out.txt", "could not be written"],
  ["list good -", "takes no other path"],
  ["lsit", "Did you mean list?"],
])("%s", async (line, message) => {
  const { status, stdout, stderr } = await run(line);
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(stderr).not.toMatch(/ at .*:\d+:\d+/);
});

test("bad input gives its file and line, stays on one line, and says how to go on", async () => {
  const { status, stderr } = await run("diff --base good --head bad");
  const [error, advice, rest] = stderr.split("\n");
  expect(status).toBe(2);
  expect(error).toMatch(/^error: bad\/a\.yaml:\d+: \P{Cc}*$/u);
  expect([advice, rest]).toEqual([expect.stringContaining("--allow-incomplete"), ""]);
});

test("--allow-incomplete goes on, and the result says that it is partial", async () => {
  const { status, stdout, stderr } = await run("diff --base good --head bad --allow-incomplete");
  expect([status, stdout.split("\n")[0], stderr]).toEqual([
    0,
    expect.stringContaining("(partial)"),
    expect.stringMatching(/^warning: bad/),
  ]);
});

test("finding no manifests is said plainly", async () => {
  expect((await run("diff --base empty --head empty")).stdout).toMatch(/^Network connectivity: no manifests found\n/);
});
