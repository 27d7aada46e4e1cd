import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { logLine, visible } from "../../src/report/escape.ts";
import { documentMarkdown } from "../../src/report/formats/markdown.ts";
import { FORMATS } from "../../src/report/formats/registry.ts";
import { deployment, networkPolicy } from "../support/objects.ts";
import { drawDot, markdownPage, parseCsv, parseMermaid, sarifErrors } from "./parsers.ts";
import { diff, EVERY_ADDRESS, render } from "./reports.ts";

const NAMES = [
  "a|b\\|c",
  "`` `x` ```",
  "</details></code><img src=x>",
  "[x](https://example.com) www.example.com",
  "@octocat #1 GH-2 :tada:",
  "**b** _i_ ~~s~~ $m$ &amp;",
  "x\n\n# title\r\n::error::y",
  "::stop-commands::x ##[error]y",
  "\u001b[2J\u009b1m\u202eevil\u2028",
  '"] --> n9["x"]; click n0 "y"',
  "direction TB %%{init:{}}%% end",
  '\\" URL="x"] \\N &lt;',
  '=1+1,"x";@y',
  "a{0} [x](1)",
];

/** The name is that of a workload, its namespace, a label, a port, a policy, a field, a cluster and the file. */
function reportNaming(name) {
  const metadata = { name, namespace: name };
  const workload = (own) => ({ ...deployment("a/b", { labels: { app: own } }), metadata: { ...metadata, name: own } });
  const policy = (spec) => ({
    ...networkPolicy("a/b", { podSelector: { matchLabels: { app: name } }, ...spec }),
    metadata,
  });
  const peers = [{ podSelector: { matchLabels: { [name]: name } } }, EVERY_ADDRESS];
  const base = [workload(name), policy({})];
  const head = [
    workload(name),
    workload(`${name}2`),
    policy({ ingress: [{ from: peers }], egress: [{ to: peers, ports: [{ port: name }] }], [name]: 1 }),
  ];
  return diff({ [name]: base, other: base }, { [name]: head, other: head }, { file: name, allowIncomplete: true });
}

/** The elements that we write ourselves. */
const OURS = "h3 p ul li table thead tbody tr th td details summary code pre strong em sub a".split(" ");

function expectInert(markdown) {
  const page = markdownPage(markdown);
  const all = (selector) => [...page.querySelectorAll(selector)];
  expect(
    all("*")
      .filter(({ localName }) => !OURS.includes(localName))
      .map(String),
  ).toEqual([]);
  expect(
    all("a")
      .filter((link) => !link.getAttribute("href").startsWith("https://ours.test/"))
      .map(String),
  ).toEqual([]);
  const text = page.textContent;
  for (const code of all("code")) code.remove();
  expect(page.textContent).not.toMatch(/[@#`|$*]|:\w+:|GH-\d|www\./);
  return text;
}

describe.each(NAMES)("%j", (name) => {
  const report = reportNaming(name);
  const shown = visible(name);

  test("stays text in markdown", async () => {
    const markdown = await render(report, "markdown", { name, link: ({ file }) => `https://ours.test/${file}` });
    expect(expectInert(markdown)).toContain(`${shown}/${shown}2`);
    const lastCells = [...markdownPage(markdown).querySelectorAll("table")][0].querySelectorAll("td:last-child");
    expect(lastCells[0].querySelector("a")).not.toBeNull();
  });

  test("stays text in Mermaid and DOT", async () => {
    const { boxes, arrows } = await parseMermaid(await render(report, "mermaid"));
    expect(boxes).toContain(`other: ${shown.split("/")[0]}`);
    const { texts, links } = await drawDot(await render(report, "dot"));
    expect(links).toBe(0);
    expect(texts).toContain(`other: ${shown.split("/")[0]}`);
    expect(arrows.filter(([from]) => from === "anywhere outside")).toHaveLength(4);
  });

  test("stays one field in CSV, and no formula", async () => {
    const rows = parseCsv(await render(report, "csv"));
    expect(new Set(rows.map((row) => row.length))).toEqual(new Set([7]));
    expect(rows.flat().filter((field) => /^\s*[=+\-@]/.test(field))).toEqual([]);
    expect(rows.map((row) => row[6].replace(/^'/, ""))).toContain(shown);
  });

  test("comes back unchanged from JSON and YAML", async () => {
    const json = JSON.parse(await render(report, "json"));
    expect(json.changes.map(({ cluster }) => cluster)).toContain(name);
    expect(parse(await render(report, "yaml"))).toEqual(json);
  });

  test("makes no link or placeholder in SARIF", async () => {
    const log = JSON.parse(await render(report, "sarif"));
    expect(sarifErrors(log)).toEqual([]);
    const messages = [...log.runs[0].results, ...log.runs[0].invocations[0].toolExecutionNotifications];
    expect(messages.length).toBeGreaterThan(0);
    for (const { message } of messages) expect(message.text.replace(/\\.|\{\{|\}\}/g, "")).not.toMatch(/[[\]{}]/);
  });

  test.each(FORMATS)("gives a terminal or a runner no command as %s", async (format) => {
    const lines = (await render(report, format)).split("\n");
    expect(lines.filter((line) => /[\p{Cc}\u202e\u2028]|^\s*::|##\[/u.test(line))).toEqual([]);
  });
});

test("no mix of markdown's special characters gets out of a name or a sentence", () => {
  const pieces = [..."`\\|*_[]()<>!#@&$~\"' \n.:-+1a", "```", "<b>", "www.a.b", "http://a.b", "a@b.c"];
  const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 12 }).map((parts) => parts.join(""));
  const property = fc.property(texts, (text) => {
    const line = [{ prose: text }, " and ", { code: text }];
    const markdown = documentMarkdown([
      { kind: "list", items: [line] },
      { kind: "table", head: ["A", "B"], rows: [[line, ["last"]]] },
      { kind: "section", summary: [{ code: text }], fold: "closed", blocks: [{ kind: "paragraph", line }] },
    ]);
    expectInert(markdown);
    const page = markdownPage(markdown);
    expect(page.querySelector("td:last-child").textContent).toBe("last");
    expect(page.querySelectorAll("li")).toHaveLength(1);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ["  ::add-mask::x", "  : :add-mask::x"],
  ["::/0  shop/db", "::/0  shop/db"],
  ["::1/128  shop/db", "::1/128  shop/db"],
])("in a log, %j is %j", (text, line) => {
  expect(logLine(text)).toBe(line);
});
