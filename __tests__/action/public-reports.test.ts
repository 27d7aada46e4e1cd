// Faults that other actions' users have reported in public, each named for its report.
import { expect, test } from "vitest";
import { app, deployment, networkPolicy } from "../support/objects.ts";
import { mergeGroup, pullRequest } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { runAction } from "./support/runner.ts";
import { admits, CLOSE_CACHE, OPEN_DB, SHOP } from "./support/shop.ts";

/** Runs for a first push and for a second one. */
async function twoRuns(hub, inputs) {
  const pull = hub.openPull(OPEN_DB);
  await runAction(hub, pullRequest(pull), inputs);
  return runAction(hub, pullRequest(hub.push(pull, CLOSE_CACHE)), inputs);
}

function expectOneUpdatedComment(hub) {
  expect(hub.writes.map((line) => line.split(" ")[0])).toEqual(["POST", "PATCH"]);
  expect(hub.comments.at(-1).body).toContain("1 removed");
}

test("peter-evans/find-comment#24: a comment after the thirtieth is found", async () => {
  const hub = await startHub(SHOP);
  for (let index = 0; index < 130; index++) hub.comment("Nice");
  await twoRuns(hub);
  expectOneUpdatedComment(hub);
});

test.each([
  { report: "phwt/sonarqube-quality-gate-action#38", token: "personal-token" },
  { report: "sbdchd/squawk-action#40", token: "app-token" },
  { report: "mbeacom/adrkit#107", token: undefined },
])("$report: a second run knows its own comment", async ({ token }) => {
  const hub = await startHub(SHOP);
  await twoRuns(hub, { token });
  expectOneUpdatedComment(hub);
});

test("docker/scout-action#20: an Enterprise server is reached at its own addresses", async () => {
  const hub = await startHub(SHOP, { enterprise: true });
  await twoRuns(hub);
  expectOneUpdatedComment(hub);
  expect(hub.requests).toContain("POST /graphql");
  expect(hub.requests.join()).not.toContain("elsewhere");
});

test("marocchino/sticky-pull-request-comment#227 and #298: a fork's or Dependabot's token does not fail", async () => {
  const hub = await startHub(SHOP);
  const run = await runAction(hub, pullRequest(hub.openPull(OPEN_DB)), { token: "read-only-token" });
  expect(run).toMatchObject({ status: 0, counts: "1 0 0", warnings: expect.stringContaining("job summary only") });
});

test("langfuse/experiment-action#78: the jobs of a matrix keep a comment each, without being told to", async () => {
  const hub = await startHub({ ...SHOP, "eu/app.yaml": deployment("eu/app") });
  const event = pullRequest(hub.openPull(OPEN_DB));
  for (const paths of ["k8s", "eu"]) await runAction(hub, event, { paths, comment: "always" }, { matrix: { paths } });
  expect(hub.comments.map(({ body }) => body.includes("1 added"))).toEqual([true, false]);
});

test("kamp-us/phoenix#273: two first runs at once leave one comment", async () => {
  const hub = await startHub(SHOP);
  const event = pullRequest(hub.openPull(OPEN_DB));
  const held = [];
  const untilBothPost = (normal) =>
    new Promise((answer) => {
      if (held.push(() => answer(normal())) === 2) for (const release of held) release();
    });
  hub.intercept(/POST \/issues/, untilBothPost, 2);
  await Promise.all([runAction(hub, event), runAction(hub, event)]);
  expect(held).toHaveLength(2);
  expect(hub.comments).toHaveLength(1);
});

test("actions/dependency-review-action#456: a merge queue needs no setup", async () => {
  const hub = await startHub(SHOP);
  expect(await runAction(hub, mergeGroup(hub, hub.openPull(OPEN_DB)))).toMatchObject({ status: 0, counts: "1 0 0" });
});

test("sorenlouv/backport#515: a pipe in a name does not split a cell", async () => {
  const hub = await startHub({ ...SHOP, "k8s/odd.yaml": deployment("shop/a|b", { labels: { app: "odd" } }) });
  await runAction(hub, pullRequest(hub.openPull(admits("db", ["api", "odd"]))));
  const rows = hub.comments[0].body.match(/^\|.*\n\| -.*(\n\|.*)+/m)[0].split("\n");
  expect(rows.join()).toContain("a\\|b");
  expect(new Set(rows.map((row) => row.split(/(?<!\\)\|/).length)).size).toBe(1);
});

test("mshick/add-pr-comment#93, actions/dependency-review-action#867 and thollander/actions-comment-pull-request#303: a huge report fits everywhere", async () => {
  // Three bytes to a character, so that a limit kept in characters would be broken in bytes.
  const name = (index) => `${"庫".repeat(60)}-${index}`;
  const indexes = Array.from({ length: 3000 }, (_, index) => index);
  const workloads = indexes.map((index) => deployment(`shop/${name(index)}`, { labels: { app: `a${index}` } }));
  const policies = (isOpen) =>
    indexes.map((index) => {
      const rule = { from: [{ podSelector: app(`a${(index + 1) % 3000}`) }], ports: [{ port: index + 1 }] };
      return networkPolicy(`shop/p${index}`, { podSelector: app(`a${index}`), ingress: isOpen ? [rule] : [] });
    });
  const json = (items) => JSON.stringify({ apiVersion: "v1", kind: "List", items }, undefined, 1);
  const hub = await startHub({ "workloads.json": json(workloads), "policies.json": json(policies(false)) });
  const run = await runAction(hub, pullRequest(hub.openPull({ "policies.json": json(policies(true)) })));

  expect(run).toMatchObject({ status: 0, counts: "3000 0 0" });
  expect(hub.comments[0].body).toMatch(/3,?000 added[\s\S]*\/actions\/runs\/77/);
  expect(Buffer.byteLength(run.file("report-markdown"))).toBeGreaterThan(2 ** 20);
  expect(Buffer.byteLength(run.summary)).toBeLessThanOrEqual(2 ** 20);
  expect(run.summary).toMatch(/3,?000 added/);
  expect(JSON.stringify(run.outputs).length).toBeLessThan(1000);
});
