import { expect, test } from "vitest";
import { cli, cliJson } from "../support/cli.ts";
import { deployment } from "../support/objects.ts";
import { base, committed, NO_CHANGE, portPatch } from "./support.ts";

const overlay = (name, fields = {}) => ({
  [`overlays/${name}/kustomization.yaml`]: { resources: ["../../base"], ...fields },
});

test("the affected clusters' counts add up to those of a single run", async () => {
  const repo = committed({ ...base("base"), ...overlay("dev"), ...overlay("qa"), ...overlay("prod") });
  repo.commit({
    ...overlay("dev", { patches: [{ path: "port.yaml" }] }),
    "overlays/dev/port.yaml": portPatch(1),
    ...overlay("prod", { resources: ["../../base", "cache.yaml"] }),
    "overlays/prod/cache.yaml": deployment("default/cache"),
  });
  const run = (...args) => cliJson([...args, "--base", "HEAD~1", "--head", "HEAD"], { cwd: repo.root });
  const matrix = await run("clusters");
  expect(matrix).toEqual({ cluster: ["dev", "prod"] });
  const [whole, ...shards] = await Promise.all([
    run("diff"),
    ...matrix.cluster.map((name) => run("diff", "--cluster", name)),
  ]);
  const sums = Object.keys(NO_CHANGE).map((count) => [count, shards[0].counts[count] + shards[1].counts[count]]);
  expect(whole.counts).toMatchObject({ added: 5, changed: 1 });
  expect(Object.fromEntries(sums)).toEqual(whole.counts);
  const unknown = await cli(["list", "--cluster", "nope"], { cwd: repo.root });
  expect(unknown).toMatchObject({ status: 2, stderr: expect.stringContaining("dev, prod, qa") });
});
