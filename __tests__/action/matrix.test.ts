import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { manual, pullRequest } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { documentedJobs, documentedSteps } from "./support/recipes.ts";
import { runAction } from "./support/runner.ts";
import { CLOSE_CACHE, DOCS, OPEN_DB, SHOP } from "./support/shop.ts";

const WORKFLOW = "Network review of a fleet";
const [plan, shard] = documentedSteps(WORKFLOW);

function within(cluster, files) {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${cluster}/${path}`, content]));
}

function overlay(cluster) {
  const resources = Object.keys(SHOP).filter((path) => path.endsWith(".yaml"));
  return within(cluster, { ...SHOP, "kustomization.yaml": { resources } });
}

const FLEET = { ...overlay("dev"), ...overlay("prod"), ...overlay("test") };

/** Runs the documented workflow's first two jobs. */
async function runMatrix(hub, event) {
  const clusters = JSON.parse((await runAction(hub, event, plan.with)).outputs.clusters);
  const shards = [];
  for (const cluster of clusters) {
    const inputs = JSON.parse(JSON.stringify(shard.with).replace(/\$\{\{ matrix.cluster \}\}/g, cluster));
    shards.push(await runAction(hub, event, inputs, { matrix: { cluster } }));
  }
  return { clusters, shards };
}

test("the affected clusters are reviewed apart, and their counts add up to those of one run", async () => {
  const hub = await startHub(FLEET);
  const change = { ...within("dev", OPEN_DB), ...within("prod", { ...OPEN_DB, ...CLOSE_CACHE }) };
  const pull = hub.openPull(change, { body: "netpol-review: expect name=dev added=1" });
  const { clusters, shards } = await runMatrix(hub, pullRequest(pull));
  expect(clusters).toEqual(["dev", "prod"]);
  expect(shards.map(({ status }) => status)).toEqual([0, 1]);
  expect(shards[1].errors).toContain("netpol-review: expect name=prod added=1 removed=1");
  expect(hub.comments).toHaveLength(2);

  const whole = await runAction(hub, pullRequest(pull), { comment: "never" });
  expect(whole.counts).toBe("2 1 0");
  for (const count of ["added", "removed", "changed", "exposure"]) {
    expect(shards.reduce((sum, { outputs }) => sum + Number(outputs[count]), 0)).toBe(Number(whole.outputs[count]));
  }
});

test("a cluster that is no longer affected gets a job that corrects its comment", async () => {
  const hub = await startHub(FLEET);
  const pull = hub.openPull(DOCS);
  expect((await runMatrix(hub, pullRequest(pull))).clusters).toEqual([]);
  await runMatrix(hub, pullRequest(hub.push(pull, within("dev", OPEN_DB))));
  expect((await runMatrix(hub, pullRequest(hub.push(pull, FLEET)))).clusters).toEqual(["dev"]);
  expect(hub.comments).toMatchObject([{ body: expect.stringContaining("no changes") }]);
});

test("a repository with one cluster has a matrix of one", async () => {
  const hub = await startHub(SHOP);
  const { shards } = await runMatrix(hub, pullRequest(hub.openPull(OPEN_DB)));
  expect(shards.map(({ counts }) => counts)).toEqual(["1 0 0"]);
});

test("a change that breaks a cluster has that cluster reviewed, and fails there", async () => {
  const hub = await startHub(FLEET);
  const { clusters, shards } = await runMatrix(hub, pullRequest(hub.openPull({ "test/k8s/db-policy.yaml": null })));
  expect([clusters, shards[0].status]).toEqual([["test"], 1]);
});

test("an audit lists every cluster", async () => {
  const hub = await startHub(FLEET);
  expect((await runAction(hub, manual(hub), plan.with)).outputs.clusters).toBe('["dev","prod","test"]');
});

test("a listing that fails says so beside the clusters' comments, until it works again", async () => {
  const hub = await startHub(FLEET);
  const event = pullRequest(hub.openPull(DOCS));
  expect((await runAction(hub, event, { ...plan.with, paths: "gone" })).status).toBe(1);
  expect(hub.comments).toMatchObject([{ body: expect.stringContaining("could not run") }]);
  await runAction(hub, event, plan.with);
  expect(hub.comments).toMatchObject([{ body: expect.stringContaining("0 of 3 clusters") }]);
});

test.each([
  { PLAN: "success", REVIEW: "success", CLUSTERS: '["dev"]', passes: true },
  { PLAN: "success", REVIEW: "skipped", CLUSTERS: "[]", passes: true },
  { PLAN: "success", REVIEW: "failure", CLUSTERS: '["dev"]', passes: false },
  { PLAN: "success", REVIEW: "cancelled", CLUSTERS: '["dev"]', passes: false },
  { PLAN: "success", REVIEW: "skipped", CLUSTERS: '["dev"]', passes: false },
  { PLAN: "failure", REVIEW: "skipped", CLUSTERS: "", passes: false },
])("the required check after $PLAN and $REVIEW of $CLUSTERS passes: $passes", ({ passes, ...env }) => {
  const [{ run }] = documentedJobs(WORKFLOW).netpol.steps;
  expect(spawnSync("bash", ["-e", "-c", run], { env: { ...env, PATH: process.env.PATH } }).status === 0).toBe(passes);
});
