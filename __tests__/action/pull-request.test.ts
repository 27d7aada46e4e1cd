import { expect, test } from "vitest";
import { pullRequest } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { checkOut, runAction } from "./support/runner.ts";
import { admits, CLOSE_CACHE, DOCS, OPEN_DB, SHOP } from "./support/shop.ts";

test("a change gets a comment, a summary, outputs and report files, from a depth-1 checkout", async () => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(OPEN_DB);
  const { root, git } = checkOut(hub, pull.merge);
  const run = await runAction(hub, pullRequest(pull), {}, { workspace: root });

  expect(run).toMatchObject({ status: 0, counts: "1 0 0", errors: "", outputs: { exposure: "0", passed: "true" } });
  expect(run.summary).toMatch(/^### .*1 added/);
  expect(run.file("report-markdown")).toBe(run.summary);
  expect(JSON.parse(run.file("report-json")).changes).toMatchObject([
    { type: "added", from: ["shop/web[Deployment]"], to: ["shop/db[Deployment]"] },
  ]);
  expect(run.outputs["report-json"].startsWith(run.temp)).toBe(true);
  expect(hub.comments.map(({ body }) => body)).toEqual([`<!-- netpol-review:report: -->\n${run.summary.trimEnd()}`]);
  expect([git("status", "--porcelain"), git("rev-parse", "HEAD"), git("for-each-ref")]).toEqual(["", pull.merge, ""]);
});

test("the comment is updated in place, left alone when it is right, and corrected when the change is undone", async () => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(OPEN_DB);
  await runAction(hub, pullRequest(pull));
  await runAction(hub, pullRequest(hub.push(pull, CLOSE_CACHE)));
  expect(hub.comments).toMatchObject([{ body: expect.stringMatching(/1 added, 1 removed/) }]);

  await runAction(hub, pullRequest(pull));
  expect(hub.writes.map((line) => line.split(" ")[0])).toEqual(["POST", "PATCH"]);

  await runAction(hub, pullRequest(hub.push(pull, SHOP)));
  expect(hub.comments).toHaveLength(1);
  expect(hub.comments[0].body).not.toMatch(/1 added|shop\/db/);
});

test.each([
  { name: "a docs edit", files: DOCS, comment: "on-change", comments: 0 },
  { name: "a docs edit", files: DOCS, comment: "always", comments: 1 },
  { name: "an unrelated manifest", files: { "k8s/map.yaml": "kind: ConfigMap\n" }, comment: "", comments: 0 },
  { name: "a new connection", files: OPEN_DB, comment: "never", comments: 0 },
])("$name with comment: $comment leaves $comments", async ({ files, comment, comments }) => {
  const hub = await startHub(SHOP);
  const run = await runAction(hub, pullRequest(hub.openPull(files)), { comment });
  expect(run).toMatchObject({ status: 0, warnings: "", counts: files === OPEN_DB ? "1 0 0" : "0 0 0" });
  expect(hub.comments).toHaveLength(comments);
});

test("what the base branch gained is not blamed on the pull request", async () => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(OPEN_DB);
  hub.origin.commit(CLOSE_CACHE);
  hub.testMerge(pull);
  hub.origin.commit(admits("api", ["web"]));
  expect((await runAction(hub, pullRequest(pull))).counts).toBe("1 0 0");
});

test("the analysis options reach the analysis", async () => {
  const hub = await startHub({ ...SHOP, "other/readme.txt": "" });
  const pull = hub.openPull({ ...OPEN_DB, "other/broken.yaml": "kind: NetworkPolicy\nspec: [\n" });
  expect((await runAction(hub, pullRequest(pull), { paths: "k8s\n" })).counts).toBe("1 0 0");
  expect((await runAction(hub, pullRequest(pull), { "allow-incomplete": true })).counts).toBe("1 0 0");
});

test("a read-only token gives a warning, and still the summary and the verdict", async () => {
  const hub = await startHub(SHOP);
  const event = pullRequest(hub.openPull(OPEN_DB, { owner: "stranger" }));
  const passing = await runAction(hub, event, { token: "read-only-token", "expected-added": 1 });
  expect(passing).toMatchObject({ status: 0, summary: expect.stringContaining("1 added") });
  expect(passing.warnings).toContain("pull-requests: write");
  const failing = await runAction(hub, event, { token: "read-only-token", "expected-added": 0 });
  expect(failing).toMatchObject({ status: 1, errors: "Expected 0 added, found 1." });
  expect(hub.writes).toHaveLength(2);
  expect(hub.comments).toEqual([]);
});
