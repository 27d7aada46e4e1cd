import { expect, test } from "vitest";
import { TOKENS } from "./support/api.ts";
import { pullRequest } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { runAction } from "./support/runner.ts";
import { admits, DOCS, OPEN_DB, SHOP } from "./support/shop.ts";

const BAD_PORT = admits("db", ["api"], 70000);

test.each([
  { name: "a broken manifest", files: BAD_PORT, error: /k8s\/db-policy.yaml:\d+: .*70000/ },
  { name: "a count that is no number", inputs: { "expected-added": "few" }, error: /expected-added is "few"/ },
  { name: "a misspelt finding", inputs: { "fail-on": "dns-lost, dnslost" }, error: /fail-on has "dnslost"/ },
  { name: "a switch that says yes", inputs: { ipv6: "yes" }, error: /ipv6 is "yes"/ },
  { name: "an unknown mode", inputs: { comment: "often" }, error: /comment is "often"/ },
  { name: "a wrong path", files: DOCS, inputs: { paths: "k9s" }, error: /k9s does not exist/ },
  { name: "an unknown base", inputs: { base: "mian" }, error: /base is "mian"/ },
  {
    name: "a malformed expectation line",
    body: "netpol-review: expect aded=1",
    inputs: { "expect-from-description": true },
    error: /"aded=1"/,
  },
])("$name fails with no counts, and corrects the old comment", async ({ files = OPEN_DB, body, inputs, error }) => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(files, { body });
  hub.comment("<!-- netpol-review:report: -->\nAll is well", TOKENS["workflow-token"].user);
  const run = await runAction(hub, pullRequest(pull), inputs);
  expect(run).toMatchObject({ status: 1, counts: "", outputs: { passed: "false" } });
  expect(run.errors).toMatch(error);
  expect(run.log).not.toContain("    at ");
  expect(run.summary).toContain("could not run");
  expect(hub.comments).toMatchObject([{ body: expect.stringContaining("could not run") }]);
});

test("an error is put on its line, and starts no comment of its own", async () => {
  const hub = await startHub(SHOP);
  const run = await runAction(hub, pullRequest(hub.openPull(BAD_PORT)));
  expect(run.commands).toContainEqual(
    expect.objectContaining({ command: "error", file: "k8s/db-policy.yaml", line: "16" }),
  );
  expect(hub.comments).toEqual([]);
});

test("an event that lacks a field is named", async () => {
  const hub = await startHub(SHOP);
  const event = pullRequest(hub.openPull(OPEN_DB));
  event.payload.pull_request.head.sha = "--upload-pack=true";
  expect(await runAction(hub, event)).toMatchObject({ status: 1, errors: expect.stringContaining("head.sha") });
});
