import { expect, test } from "vitest";
import { refusal } from "./support/api.ts";
import { pullRequest } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { runAction } from "./support/runner.ts";
import { DOCS, OPEN_DB, SHOP } from "./support/shop.ts";

const FROM_DESCRIPTION = { "expect-from-description": true };
const LINE = "netpol-review: expect added=1 removed=0 changed=0 exposure=0";

test.each([
  { files: OPEN_DB, inputs: { "expected-added": "0..2", "expected-removed": 0 }, errors: "" },
  { files: OPEN_DB, inputs: { "expected-added": "2..3" }, errors: "Expected 2..3 added, found 1." },
  { files: DOCS, inputs: { "expected-exposure": 1 }, errors: "Expected 1 exposure, found 0." },
])("$inputs gives $errors", async ({ files, inputs, errors }) => {
  const hub = await startHub(SHOP);
  const run = await runAction(hub, pullRequest(hub.openPull(files)), inputs);
  expect(run).toMatchObject({ errors, status: errors ? 1 : 0, outputs: { passed: String(!errors) } });
  expect(hub.comments).toHaveLength(1);
});

test("a failed check prints the line to paste, and a re-run of the old event sees it pasted", async () => {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(OPEN_DB, { body: null });
  const event = pullRequest(pull);
  const first = await runAction(hub, event, FROM_DESCRIPTION);
  expect(first.status).toBe(1);
  expect(first.errors.split("\n").at(-1)).toBe(LINE);
  expect(hub.comments[0].body).toContain(LINE);

  pull.body = `Lets the site read orders.\r\n\r\n${LINE}\r\n`;
  expect((await runAction(hub, event, FROM_DESCRIPTION, { attempt: 2 })).status).toBe(0);
  expect(hub.comments).toMatchObject([{ body: expect.not.stringContaining("❌") }]);
});

test("the description is ignored unless the workflow asks for it", async () => {
  const hub = await startHub(SHOP);
  const run = await runAction(hub, pullRequest(hub.openPull(OPEN_DB, { body: LINE })), { "expected-added": 0 });
  expect(run.status).toBe(1);
});

test("when the description cannot be read, only a first attempt trusts the event's copy", async () => {
  const hub = await startHub(SHOP);
  const event = pullRequest(hub.openPull(OPEN_DB, { body: LINE }));
  hub.intercept(/GET \/pulls/, refusal(403, "Resource not accessible by integration"), Infinity);
  expect(await runAction(hub, event, FROM_DESCRIPTION)).toMatchObject({ status: 0, counts: "1 0 0" });
  expect(await runAction(hub, event, FROM_DESCRIPTION, { attempt: 2 })).toMatchObject({ status: 1, counts: "" });
});

test("an edit to a policy that is not modelled fails until the line accepts it", async () => {
  const hub = await startHub(SHOP);
  const cilium = { apiVersion: "cilium.io/v2", kind: "CiliumNetworkPolicy", metadata: { name: "db" }, spec: {} };
  const pull = hub.openPull({ "k8s/cilium.yaml": cilium });
  const first = await runAction(hub, pullRequest(pull), FROM_DESCRIPTION);
  expect(first.status).toBe(1);
  pull.body = first.errors.split("\n").at(-1);
  expect(pull.body).toMatch(/ not-modelled=ok$/);
  expect((await runAction(hub, pullRequest(pull), FROM_DESCRIPTION)).status).toBe(0);
});
