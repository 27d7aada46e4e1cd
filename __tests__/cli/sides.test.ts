import { join } from "node:path";
import { expect, test } from "vitest";
import { admit } from "../report/reports.ts";
import { cli, cliJson } from "../support/cli.ts";
import { folder, repository, writeFiles } from "../support/files.ts";
import { deployment, toYaml } from "../support/objects.ts";

const workloads = [deployment("shop/web"), deployment("shop/db")];
const withPorts = (...ports) => [...workloads, admit("shop/db", ["web"], ...ports)];
const portsOf = ({ changes }) => changes.map(({ before, after }) => [before[0].ports, after[0].ports]);

function branched() {
  const repo = repository();
  repo.commit({ "k8s/shop.yaml": withPorts(1) });
  repo.git("branch", "topic");
  repo.commit({ "k8s/shop.yaml": withPorts(2) }, "What the default branch gains meanwhile");
  repo.git("checkout", "--quiet", "topic");
  repo.commit({ "k8s/shop.yaml": withPorts(3) });
  writeFiles(repo.root, { "k8s/shop.yaml": withPorts(4) });
  return repo;
}

test.each([
  { name: "no arguments: the merge base and the working tree", args: [], ports: ["1", "4"] },
  { name: "a head alone: its merge base", args: ["--head", "topic"], ports: ["1", "3"] },
  { name: "a base alone: the working tree", args: ["--base", "main"], ports: ["2", "4"] },
  { name: "two revisions and a path", args: ["--base", "main", "--head", "HEAD", "--path", "k8s"], ports: ["2", "3"] },
])("$name", async ({ args, ports }) => {
  expect(portsOf(await cliJson(["diff", ...args], { cwd: branched().root }))).toEqual([ports]);
});

test("a diff with no arguments covers the repository from any folder in it", async () => {
  const { root } = branched();
  writeFiles(root, { "docs/index.md": "" });
  expect(portsOf(await cliJson(["diff"], { cwd: join(root, "docs") }))).toEqual([["1", "4"]]);
});

test("--ref reads a revision", async () => {
  const { connections } = await cliJson(["list", "--ref", "main", "k8s"], { cwd: branched().root });
  expect(connections.flatMap(({ traffic }) => traffic[0].ports ?? [])).toEqual(["2"]);
});

test("- is standard input", async () => {
  const options = { cwd: folder({ "old.yaml": withPorts(1) }), input: toYaml(withPorts(5)) };
  expect(portsOf(await cliJson(["diff", "--base", "old.yaml", "--head", "-"], options))).toEqual([["1", "5"]]);
  expect((await cli(["list", "-"], options)).stdout).toMatch(/shop\/web +shop\/db +TCP 5\n/);
});

test("a name that is both a folder and a branch is refused, with both ways out", async () => {
  const { root } = branched();
  writeFiles(root, { "main/shop.yaml": withPorts(9) });
  const { status, stderr } = await cli(["diff", "--base", "main", "--head", "HEAD"], { cwd: root });
  expect([status, stderr]).toEqual([
    2,
    'error: --base is "main", which is both a path and a revision. Write ./main or main~0.\n',
  ]);
  expect(portsOf(await cliJson(["diff", "--base", "./main", "--head", "HEAD"], { cwd: root }))).toEqual([["9", "3"]]);
  expect(portsOf(await cliJson(["diff", "--base", "main~0", "--head", "HEAD"], { cwd: root }))).toEqual([["2", "3"]]);
});

test("a branch with no merge base is an error", async () => {
  const { root, git, commit } = branched();
  git("checkout", "--quiet", "--orphan", "apart");
  commit({});
  const { status, stderr } = await cli(["diff"], { cwd: root });
  expect([status, stderr]).toEqual([2, expect.stringContaining("no history in common with main")]);
});
