import { expect, test } from "vitest";
import { renderMarkdown } from "../../src/report/formats/markdown.ts";
import { deployment, networkPolicy } from "../support/objects.ts";
import { drawDot, parseMermaid } from "./parsers.ts";
import { admit, audit, diff, EVERY_ADDRESS, fleet, largeChange, render } from "./reports.ts";

const workloads = ["shop/web", "shop/api", "shop/db", "shop/end"].map((name) => deployment(name));
const base = [...workloads, admit("shop/db", ["web"], 5432), admit("shop/api", ["end"], 80)];
const head = [...workloads, admit("shop/db", [EVERY_ADDRESS], 5432), admit("shop/api", ["end"], 80, 9090)];

const graphIn = (report) => /```mermaid\n([^`]*)```/.exec(renderMarkdown(report))[1];

test("the comment's graph boxes namespaces, and tells changes apart by stroke and sign", async () => {
  const { boxes, arrows } = await parseMermaid(graphIn(diff(base, head)));
  expect(boxes).toEqual(["shop"]);
  expect(arrows.sort()).toEqual([
    ["anywhere outside", "db", "+ TCP 5432", "thick"],
    ["end", "api", "also TCP 9090", "normal"],
    ["web", "db", "− TCP 5432", "dotted"],
  ]);
});

test("many pairs with one story become groups", async () => {
  const all = fleet("shop/w", 40);
  const { arrows } = await parseMermaid(graphIn(diff(all, [...all, networkPolicy("shop/deny")])));
  const group = expect.stringMatching(/<br>and 38 more$/);
  expect(arrows.map(([from, to]) => [from, to]).sort()).toEqual([
    ["anywhere outside", group],
    [group, group],
  ]);
});

test("a huge change is drawn by namespace, within Mermaid's limits, and says what it leaves out", async () => {
  const report = largeChange(600);
  expect((await parseMermaid(graphIn(report))).arrows).toHaveLength(20);
  expect(renderMarkdown(report)).toContain("Each box is a namespace. 40 more arrows did not fit.");
  expect((await parseMermaid(await render(report, "mermaid"))).arrows).toHaveLength(60);
});

const reports = {
  "a diff": [diff(base, head), "also TCP 9090"],
  "a diff of policies alone": [diff([admit("shop/db", [])], [admit("shop/db", ["web"], 5432)]), "+ TCP 5432"],
  "a diff of several clusters": [diff({ dev: base, prod: base }, { dev: head, prod: head }), "prod: shop"],
  connections: [audit(head, { connections: true }), "TCP 80, 9090"],
  exposure: [audit(head, { exposure: true }), "any pod in the cluster"],
};

test.each(Object.keys(reports))("Mermaid and Graphviz both take %s", async (name) => {
  const [report, text] = reports[name];
  const { boxes, arrows } = await parseMermaid(await render(report, "mermaid"));
  expect([...boxes, ...arrows.flat()]).toContain(text);
  expect((await drawDot(await render(report, "dot"))).texts).toContain(text);
});

test("both take a report with nothing to draw", async () => {
  expect((await parseMermaid(await render(diff(base, base), "mermaid"))).arrows).toEqual([]);
  expect((await drawDot(await render(diff(base, base), "dot"))).arrows).toBe(0);
});

test("DOT names every workload, with arrows that grow with the workloads and not their pairs", async () => {
  const { texts, arrows } = await drawDot(await render(audit(fleet("shop/w", 30), { connections: true }), "dot"));
  expect(texts.filter((text) => /^w\d+$/.test(text))).toHaveLength(30);
  expect(arrows).toBe(4 * 30);
});
