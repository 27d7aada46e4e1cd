import { expect, test } from "vitest";
import { folder } from "../support/files.ts";
import { pullRequest, workflowRun } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { documentedSteps } from "./support/recipes.ts";
import { runAction } from "./support/runner.ts";
import { CLOSE_CACHE, OPEN_DB, SHOP } from "./support/shop.ts";

const [check] = documentedSteps("Network review");
const [followUp] = documentedSteps("Network review for forks");

test("the documented follow-up workflow posts what the fork's own run could not", async () => {
  const hub = await startHub(SHOP);
  hub.openPull(CLOSE_CACHE, { owner: "stranger" });
  const pull = hub.openPull(OPEN_DB, { owner: "stranger" });
  const first = await runAction(hub, pullRequest(pull), { ...check.with, token: "read-only-token" });
  expect(hub.comments).toEqual([]);

  const second = await runAction(hub, workflowRun(hub, pull), followUp.with, { workspace: folder() });
  expect([first.status, second.summary]).toEqual([1, first.summary]);
  expect(hub.comments).toMatchObject([{ issue: 2, body: expect.stringContaining("expect added=1") }]);
});

test("a follow-up of a run for an older commit does nothing", async () => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(OPEN_DB, { owner: "stranger" });
  const event = workflowRun(hub, pull);
  hub.push(pull, CLOSE_CACHE);
  expect(await runAction(hub, event, followUp.with)).toMatchObject({ status: 0, counts: "", summary: "" });
  expect(hub.comments).toEqual([]);
});
