import { describe, expect, test } from "vitest";
import { folder, writeFiles } from "../support/files.ts";
import { manual, mergeGroup, pullRequest, pullRequestTarget, push } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { checkOut, runAction } from "./support/runner.ts";
import { CLOSE_CACHE, DOCS, OPEN_DB, SHOP } from "./support/shop.ts";

const ZEROS = "0".repeat(40);

test("pull_request_target reviews the pull request, though the checkout holds nothing of it", async () => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(OPEN_DB, { owner: "stranger" });
  hub.origin.commit(CLOSE_CACHE);
  hub.testMerge(pull);
  expect((await runAction(hub, pullRequestTarget(hub, pull))).counts).toBe("1 0 0");
  expect(hub.comments).toHaveLength(1);
});

test("a pull request that was squashed and closed still shows its change", async () => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(OPEN_DB);
  hub.origin.git("update-ref", "-d", "refs/pull/1/merge");
  Object.assign(pull, { state: "closed", merge: hub.origin.commit(OPEN_DB) });
  expect((await runAction(hub, pullRequest(pull))).counts).toBe("1 0 0");
});

describe("merge_group", () => {
  const inputs = { "expect-from-description": true };

  test("needs no setup, reads the queued pull request's description, and does not comment", async () => {
    const hub = await startHub(SHOP);
    const pull = hub.openPull(OPEN_DB, { body: "netpol-review: expect added=1" });
    hub.origin.commit(CLOSE_CACHE);
    expect(await runAction(hub, mergeGroup(hub, pull), inputs)).toMatchObject({ status: 0, counts: "1 0 0" });
    expect(hub.comments).toEqual([]);
  });

  test("expects no change when its branch names no pull request", async () => {
    const hub = await startHub(SHOP);
    const pull = hub.openPull(OPEN_DB, { body: "netpol-review: expect added=1" });
    const run = await runAction(hub, mergeGroup(hub, pull, "refs/heads/queue"), inputs);
    expect(run).toMatchObject({ status: 1, warnings: expect.stringContaining("names no pull request") });
  });
});

describe("push", () => {
  test("compares before with after, and waits for no description", async () => {
    const hub = await startHub(SHOP);
    hub.origin.commit(OPEN_DB);
    hub.origin.commit(CLOSE_CACHE);
    const run = await runAction(hub, push(hub, "main", hub.first), { "expect-from-description": true });
    expect(run).toMatchObject({ status: 0, counts: "1 1 0" });
  });

  test("compares a new branch with where it left the default branch", async () => {
    const hub = await startHub(SHOP);
    hub.commitOn("topic", OPEN_DB);
    hub.origin.commit(CLOSE_CACHE);
    expect((await runAction(hub, push(hub, "topic", ZEROS, { created: true }))).counts).toBe("1 0 0");
  });

  test("audits the first commit of a repository", async () => {
    const hub = await startHub(SHOP);
    const run = await runAction(hub, push(hub, "main", ZEROS, { created: true }));
    expect(run).toMatchObject({ status: 0, counts: "", summary: expect.stringContaining("shop/db") });
  });

  test("skips a deletion", async () => {
    const hub = await startHub(SHOP);
    const run = await runAction(hub, push(hub, "main", hub.first, { ref: "refs/heads/topic", deleted: true }));
    expect(run).toMatchObject({ status: 0, counts: "", outputs: { passed: "true" } });
  });
});

test.each(["workflow_dispatch", "schedule"])("%s audits one commit into the summary", async (name) => {
  const hub = await startHub(SHOP);
  const run = await runAction(hub, manual(hub, name));
  expect(run).toMatchObject({ status: 0, counts: "", summary: expect.stringContaining("shop/db") });
  expect(Object.keys(JSON.parse(run.file("report-json")))).toEqual(
    expect.arrayContaining(["connections", "exposure", "unprotected"]),
  );
  expect(hub.requests).toEqual([]);
});

describe("the base and head inputs", () => {
  test.each([
    { base: "v1", counts: "1 1 0" },
    { base: "HEAD~2", counts: "0 1 0" },
    { base: "origin/main^^", head: "v1", counts: "0 1 0" },
    { base: "FIRST", head: "main~2", counts: "1 0 0" },
  ])("take revisions that a shallow clone lacks: $base to $head", async ({ base, head, counts }) => {
    const hub = await startHub(SHOP);
    hub.origin.git("tag", "--annotate", "--message", "First", "v1");
    for (const files of [OPEN_DB, CLOSE_CACHE, DOCS]) hub.origin.commit(files);
    const run = await runAction(hub, manual(hub), { base: base.replace("FIRST", hub.first.slice(0, 8)), head });
    expect(run).toMatchObject({ errors: "", counts });
  });

  test("take two folders, with no repository at all", async () => {
    const hub = await startHub(SHOP);
    const workspace = folder();
    writeFiles(`${workspace}/old`, SHOP);
    writeFiles(`${workspace}/new`, { ...SHOP, ...CLOSE_CACHE });
    const run = await runAction(hub, pullRequest(hub.openPull(DOCS)), { base: "old", head: "./new" }, { workspace });
    expect(run).toMatchObject({ status: 0, counts: "0 1 0" });
    expect(hub.comments).toMatchObject([{ body: expect.not.stringContaining("/blob/") }]);
  });

  test("refuse a name that a pull request has made a folder of", async () => {
    const hub = await startHub(SHOP);
    const pull = hub.openPull({ ...OPEN_DB, "main/all.yaml": Object.values(OPEN_DB) });
    const run = await runAction(hub, pullRequest(pull), { base: "main" });
    expect(run).toMatchObject({ status: 1, errors: expect.stringContaining("both a revision and a path") });
  });
});

describe("the checkout", () => {
  test("may be left out", async () => {
    const hub = await startHub(SHOP);
    const run = await runAction(hub, pullRequest(hub.openPull(OPEN_DB)), { paths: "k8s" }, { workspace: folder() });
    expect(run).toMatchObject({ errors: "", counts: "1 0 0" });
  });

  test("may be of another repository", async () => {
    const [hub, other] = [await startHub(SHOP), await startHub(DOCS)];
    const { root, git } = checkOut(other, other.first);
    git("remote", "set-url", "origin", `${other.url}/acme/tools`);
    expect((await runAction(hub, pullRequest(hub.openPull(OPEN_DB)), {}, { workspace: root })).counts).toBe("1 0 0");
    expect(other.requests).toEqual([]);
  });

  test("stays complete if it was, and needs no stored credentials", async () => {
    const hub = await startHub(SHOP);
    const { root, git } = checkOut(hub, hub.first, { complete: true, persistCredentials: false });
    const run = await runAction(hub, pullRequestTarget(hub, hub.openPull(OPEN_DB)), {}, { workspace: root });
    expect(run.counts).toBe("1 0 0");
    expect(git("rev-parse", "--is-shallow-repository")).toBe("false");
    expect(git("config", "--local", "--list")).not.toMatch(/authorization/i);
  });
});
