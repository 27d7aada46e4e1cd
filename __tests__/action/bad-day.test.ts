import { describe, expect, test } from "vitest";
import { refusal } from "./support/api.ts";
import { pullRequest, pullRequestTarget, push } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { checkOut, runAction } from "./support/runner.ts";
import { CLOSE_CACHE, DOCS, OPEN_DB, SHOP } from "./support/shop.ts";

const NO_TEST_MERGE = "no current test merge";

test("rate limits, server errors and a lost answer in one run give the verdict and one comment", async () => {
  const hub = await startHub(SHOP);
  const event = pullRequest(hub.openPull(OPEN_DB));
  hub.intercept(/^git/, refusal(503, "Unavailable"));
  hub.intercept(/GET \/issues/, refusal(403, "secondary rate limit", { "retry-after": "0" }));
  hub.intercept(/GET \/pulls/, refusal(502, "Bad Gateway"));
  hub.intercept(/POST \/issues/, (normal) => void normal());
  const run = await runAction(hub, event, { "expected-added": 0 });
  expect(run).toMatchObject({ status: 1, errors: "Expected 0 added, found 1." });
  expect(hub.comments).toHaveLength(1);
  expect(hub.writes).toHaveLength(1);
});

test("an API that stays away does not change the verdict", async () => {
  const hub = await startHub(SHOP);
  hub.intercept(/^GET/, refusal(429, "rate limit", { "retry-after": "3600" }), Infinity);
  const run = await runAction(hub, pullRequest(hub.openPull(OPEN_DB)), { "expected-added": 1 });
  expect(run).toMatchObject({ status: 0, counts: "1 0 0", warnings: expect.stringContaining("rate limit") });
});

test("a base that cannot be fetched is an error, and the token is not shown", async () => {
  const hub = await startHub(SHOP);
  const run = await runAction(hub, pullRequest(hub.openPull(OPEN_DB)), { token: "revoked-token" });
  expect(run).toMatchObject({ status: 1, counts: "", errors: expect.stringContaining("contents: read") });
  const secrets = ["revoked-token", btoa("x-access-token:revoked-token")];
  expect(run.commands.filter(({ command }) => command === "add-mask").map(({ message }) => message)).toEqual(secrets);
  const shown = run.log.replace(/^::add-mask::.*/gm, "") + run.summary;
  expect(secrets.filter((secret) => shown.includes(secret))).toEqual([]);
});

test("a re-run for an old commit gives that commit's verdict, and leaves the comment alone", async () => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(OPEN_DB);
  const old = pullRequest(pull);
  await runAction(hub, pullRequest(hub.push(pull, CLOSE_CACHE)));
  expect((await runAction(hub, old, {}, { attempt: 2 })).counts).toBe("1 0 0");
  expect(hub.writes).toHaveLength(1);
});

test("a sparse checkout fetches the files that it lacks together, and no history", async () => {
  const many = Object.fromEntries(Array.from({ length: 25 }, (_, index) => [`k8s/${index}.yaml`, `# ${index}\n`]));
  const hub = await startHub({ "docs/index.md": "" });
  hub.origin.commit({ ...SHOP, ...many });
  const pull = hub.openPull(OPEN_DB);
  const { root, git } = checkOut(hub, pull.merge, { sparse: "docs", persistCredentials: false });
  expect(await runAction(hub, pullRequest(pull), {}, { workspace: root })).toMatchObject({
    errors: "",
    counts: "1 0 0",
  });
  expect(hub.requests.filter((line) => line === "git /info/refs").length).toBeLessThanOrEqual(5);
  expect(git("cat-file", "--batch-all-objects", "--batch-check")).not.toContain(hub.first);
});

describe("a force push", () => {
  test("to a rebased branch is not blamed for what the default branch gained", async () => {
    const hub = await startHub(SHOP);
    const before = hub.commitOn("topic", OPEN_DB);
    hub.origin.commit(CLOSE_CACHE);
    hub.origin.git("branch", "--force", "topic", "main");
    hub.commitOn("topic", OPEN_DB);
    expect((await runAction(hub, push(hub, "topic", before, { forced: true }))).counts).toBe("1 0 0");
  });

  test("to the default branch is compared with the old tip, and is an error if that is gone", async () => {
    const hub = await startHub(SHOP);
    const before = hub.origin.commit(OPEN_DB);
    hub.origin.git("reset", "--hard", hub.first);
    expect((await runAction(hub, push(hub, "main", before, { forced: true }))).counts).toBe("0 1 0");
    const run = await runAction(hub, push(hub, "main", "1".repeat(40), { forced: true }));
    expect(run).toMatchObject({ status: 1, counts: "", errors: expect.stringContaining("is gone") });
  });
});

describe("a stale test merge", () => {
  async function stalePull() {
    const hub = await startHub(SHOP);
    const pull = hub.openPull(DOCS);
    hub.origin.commit(CLOSE_CACHE);
    return { hub, pull: hub.push(pull, OPEN_DB, { merge: false }) };
  }

  test("gives way to the merge base, and the report says so", async () => {
    const { hub, pull } = await stalePull();
    const run = await runAction(hub, pullRequest(pull));
    expect(run).toMatchObject({ counts: "1 0 0", summary: expect.stringContaining(NO_TEST_MERGE) });
  });

  test("is waited for while GitHub is making the new one", async () => {
    const { hub, pull } = await stalePull();
    hub.intercept(/GET \/pulls/, () => {
      hub.testMerge(pull);
      return { body: { ...pull, mergeable: null } };
    });
    const run = await runAction(hub, pullRequestTarget(hub, pull));
    expect(run).toMatchObject({ counts: "1 0 0", summary: expect.not.stringContaining(NO_TEST_MERGE) });
  });

  test("does not blame a branch for the base's commits that it merged in", async () => {
    const { hub, pull } = await stalePull();
    hub.origin.git("checkout", pull.head.ref);
    hub.origin.git("merge", "--no-edit", "main");
    hub.push(pull, {}, { merge: false });
    expect((await runAction(hub, pullRequestTarget(hub, pull))).counts).toBe("1 0 0");
  });

  test("of the old base branch is not used after the base is switched", async () => {
    const hub = await startHub(SHOP);
    hub.origin.git("branch", "release");
    hub.origin.commit(CLOSE_CACHE);
    const pull = hub.openPull(OPEN_DB);
    pull.base = { ref: "release", sha: hub.first };
    const event = pullRequest(pull, { action: "edited", changes: { base: { ref: { from: "main" } } } });
    expect((await runAction(hub, event)).counts).toBe("1 1 0");
  });
});
