import { describe, expect, test } from "vitest";
import { listingMarker, replyMarker, reportMarker } from "../../src/action/comment/marker.ts";
import { Thread } from "../../src/action/comment/thread.ts";
import { refusal, TOKENS } from "./support/api.ts";
import { clientOf } from "./support/client.ts";
import { startHub } from "./support/hub.ts";
import { DOCS } from "./support/shop.ts";

const MARKER = reportMarker("");
const BOT = TOKENS["workflow-token"].user;

async function setUp(token = "workflow-token") {
  const hub = await startHub();
  const pull = hub.openPull(DOCS);
  const { github } = clientOf(hub, token);
  const upsert = (text, more = {}) =>
    new Thread(github, 1).upsert({ marker: MARKER, text: () => text, create: true, head: pull.head.sha, ...more });
  const texts = () => hub.comments.map(({ body }) => body.replace(`${MARKER}\n`, ""));
  return { hub, pull, upsert, texts };
}

test("the markers are stable, and no name can end one early", () => {
  expect(MARKER).toBe("<!-- netpol-review:report: -->");
  expect(reportMarker("é -->")).toBe("<!-- netpol-review:report:c3a9202d2d3e -->");
  expect(listingMarker("")).toBe("<!-- netpol-review:clusters: -->");
  expect(replyMarker(12, "")).toBe("<!-- netpol-review:reply:12: -->");
});

test("a comment after the first pages is found", async () => {
  const { hub, upsert, texts } = await setUp();
  for (let index = 0; index < 230; index++) hub.comment("Nice");
  await upsert("first");
  await upsert("second");
  expect(texts().slice(229)).toEqual(["Nice", "second"]);
});

describe.each(["workflow-token", "app-token", "personal-token"])("with a %s", (token) => {
  test("it knows its own comment", async () => {
    const { hub, upsert, texts } = await setUp(token);
    await upsert("first");
    await upsert("second");
    expect(texts()).toEqual(["second"]);
    expect(hub.writes).toHaveLength(2);
  });

  test("a forged or quoted marker is left alone", async () => {
    const { hub, upsert, texts } = await setUp(token);
    hub.comment(`${MARKER}\nforged`);
    hub.comment(`${MARKER}\nby a ghost`, null);
    hub.comment(`${MARKER}\nby another bot`, { login: "other[bot]", type: "Bot" });
    hub.comment("> <!-- netpol-review:report: --> quoted", TOKENS[token].user);
    const before = texts();
    await upsert("real");
    expect(texts()).toEqual([...before, "real"]);
  });
});

test.each(["workflow-token", "personal-token"])("a %s knows its own comment without GraphQL", async (token) => {
  const { hub, upsert, texts } = await setUp(token);
  hub.intercept(/graphql/, { body: { errors: [{ type: "RATE_LIMITED" }] } }, Infinity);
  hub.comment(`${MARKER}\nold`, TOKENS[token].user);
  await upsert("new");
  expect(texts()).toEqual(["new"]);
  expect(hub.writes).toHaveLength(1);
});

test("when another run posts first, the older comment is kept and the newer deleted", async () => {
  const { hub, upsert, texts } = await setUp();
  hub.intercept(/POST \/issues/, (normal) => {
    hub.comment(`${MARKER}\ntheirs`, BOT);
    return normal();
  });
  await upsert("ours");
  expect(texts()).toEqual(["ours"]);
  expect(hub.writes.slice(1)).toEqual([
    `PATCH /issues/comments/${hub.comments[0].id}`,
    `DELETE /issues/comments/${hub.comments[0].id + 1}`,
  ]);
});

test.each([
  { name: "a dropped connection", answer: undefined },
  { name: "a 502", answer: refusal(502, "Bad Gateway") },
])("a comment that was stored before $name is not posted again", async ({ answer }) => {
  const { hub, upsert, texts } = await setUp();
  hub.intercept(/POST \/issues/, (normal) => normal() && answer);
  await upsert("report");
  expect(texts()).toEqual(["report"]);
  expect(hub.writes).toHaveLength(1);
});

test("a comment that was not stored is posted again", async () => {
  const { hub, upsert, texts } = await setUp();
  hub.intercept(/POST \/issues/, refusal(503, "Unavailable"));
  await upsert("report");
  expect(texts()).toEqual(["report"]);
});

test("nothing is posted when the old comments cannot be read", async () => {
  const { hub, upsert } = await setUp();
  hub.intercept(/GET \/issues/, refusal(500, "Server Error"), Infinity);
  await expect(upsert("report")).rejects.toThrow("Could not read the comments");
  expect(hub.writes).toEqual([]);
});

test("a comment that is deleted during the run is posted anew", async () => {
  const { hub, upsert, texts } = await setUp();
  hub.comment(`${MARKER}\nold`, BOT);
  hub.intercept(/PATCH/, (normal) => hub.comments.pop() && normal());
  await upsert("new");
  expect(texts()).toEqual(["new"]);
});

test("a stale run leaves the newer run's comment alone", async () => {
  const { hub, pull, upsert, texts } = await setUp();
  const head = pull.head.sha;
  hub.push(pull, { "README.md": "newer" });
  await upsert("newer");
  await upsert("stale", { head });
  expect(texts()).toEqual(["newer"]);
});
