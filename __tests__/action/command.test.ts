import { expect, test } from "vitest";
import { findCommand } from "../../src/action/command/parse.ts";
import { folder } from "../support/files.ts";
import { deployment } from "../support/objects.ts";
import { refusal } from "./support/api.ts";
import { issueComment } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { runAction } from "./support/runner.ts";
import { OPEN_DB, SHOP } from "./support/shop.ts";

const COMMAND = "/netpol-review check web db tcp/5432";

test.each([
  { name: "after other lines, with CRLF", body: `Let me see.\r\n${COMMAND}\r\nThanks`, isCommand: true },
  { name: "with names in backticks", body: "/netpol-review  check `web` `db` tcp/5432", isCommand: true },
  { name: "after a closed fence", body: `~~~\n\`\`\`\n~~~\n${COMMAND}`, isCommand: true },
  { name: "in a sentence", body: `Try ${COMMAND}`, isCommand: false },
  { name: "quoted", body: `> ${COMMAND}`, isCommand: false },
  { name: "indented as code", body: `    ${COMMAND}`, isCommand: false },
  { name: "fenced", body: `\`\`\`\`\n\`\`\`\n${COMMAND}\n\`\`\`\``, isCommand: false },
  { name: "hidden", body: `<!--\n${COMMAND}\n-->`, isCommand: false },
  { name: "in one of our own comments", body: `<!-- netpol-review:reply:1: -->\n${COMMAND}`, isCommand: false },
  { name: "for another bot", body: "/netpol-reviewer check web db", isCommand: false },
])("a command $name: $isCommand", ({ body, isCommand }) => {
  expect(findCommand(body)).toEqual(isCommand ? ["check", "web", "db", "tcp/5432"] : undefined);
});

async function ask(body, { files = OPEN_DB, user = undefined, prepare = () => {} } = {}) {
  const hub = await startHub(SHOP);
  const pull = hub.openPull(files, { owner: "stranger" });
  const event = issueComment(hub, pull, body, user);
  prepare(hub, event);
  const again = () => runAction(hub, event, {}, { workspace: folder() });
  return { run: await again(), again, hub, pull, reply: hub.comments[1]?.body };
}

test("a collaborator gets the answer at the head and at the base, once", async () => {
  const { run, reply, again, hub, pull } = await ask(COMMAND);
  expect(run.status).toBe(0);
  const [head, base] = reply.split("Without it");
  expect(head).toMatch(/Allowed/);
  expect(head).toContain(`/blob/${pull.merge}/k8s/db-policy.yaml#L`);
  expect(base).toMatch(/Denied/);
  expect(base).toContain(`/blob/${hub.first}/k8s/db-policy.yaml#L`);
  await again();
  expect(hub.writes).toHaveLength(1);
});

test.each([
  {
    name: "a workload that is new",
    body: "/netpol-review check report web",
    reply: /Allowed[\s\S]*Without it[\s\S]*report/,
  },
  { name: "a misspelt name", body: "/netpol-review check cachee db", reply: /shop\/cache/ },
  {
    name: "a bad port",
    body: "/netpol-review check web db @team/99999",
    reply: /could not be checked.*`@team\/99999`/,
  },
  { name: "an unknown command", body: "/netpol-review approve", reply: /check FROM TO \[PORT\]/ },
])("$name gets a helpful reply", async ({ body, reply }) => {
  const asked = await ask(body, { files: { "k8s/report.yaml": deployment("shop/report") } });
  expect(asked.reply).toMatch(reply);
  expect(findCommand(asked.reply)).toBeUndefined();
});

test.each([
  { name: "a stranger", user: { login: "visitor", type: "User" } },
  { name: "a bot", user: { login: "maintainer", type: "Bot" } },
  { name: "an edited comment", prepare: (_, { payload }) => Object.assign(payload, { action: "edited" }) },
  { name: "a comment on an issue", prepare: (_, { payload }) => Object.assign(payload, { issue: { number: 1 } }) },
  { name: "an unknown permission", prepare: (hub) => hub.intercept(/permission/, refusal(404, "Not Found")) },
])("$name gets no reply, and nothing is fetched", async (options) => {
  const { hub } = await ask(COMMAND, options);
  expect(hub.requests.filter((line) => !line.endsWith("/permission"))).toEqual([]);
});
