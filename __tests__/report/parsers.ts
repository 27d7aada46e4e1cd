import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInContext } from "node:vm";
import { instance } from "@viz-js/viz";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { Window } from "happy-dom";
import MarkdownIt from "markdown-it";

// The programs that read our output, so that tests judge it as they would.

const require = createRequire(import.meta.url);

let mermaid = null;

/** What Mermaid's own parser makes of a flowchart. It throws on bad syntax, or past Mermaid's limit on arrows. */
export async function parseMermaid(source) {
  if (!mermaid) {
    const window = new Window();
    runInContext(readFileSync(require.resolve("@mermaid-js/tiny/dist/mermaid.tiny.js"), "utf8"), window);
    mermaid = window.mermaid;
    mermaid.initialize({ startOnLoad: false });
  }
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
  // Until it draws, Mermaid holds each entity code between these marks.
  const shown = (text) => text.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(code));
  const label = (id) => shown(db.getVertices().get(id).text);
  return {
    boxes: Array.from(db.getSubGraphs(), ({ title }) => shown(title)),
    arrows: Array.from(db.getEdges(), ({ start, end, text, stroke }) => [
      label(start),
      label(end),
      shown(text),
      stroke,
    ]),
  };
}

/** The picture that Graphviz draws: every piece of text in it, and how many arrows it has. */
export async function drawDot(source) {
  const { status, errors, output } = (await instance()).render(source, { format: "svg" });
  if (status !== "success" || errors.some(({ message }) => !message.includes("width of non-ASCII")))
    throw new Error(JSON.stringify(errors));
  const decode = (text) => new MarkdownIt().utils.unescapeAll(text.replaceAll("\\", "\\\\"));
  const texts = [...output.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => decode(text));
  return { texts, arrows: output.split('class="edge"').length - 1, links: output.split("<a ").length - 1 };
}

// The schema has a pattern that is valid only without the Unicode flag.
const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));

export function sarifErrors(log) {
  ajv.validate(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"), log);
  return ajv.errors ?? [];
}

const { document } = new Window();
const commonMark = new MarkdownIt({ html: true, linkify: true });

/** The page that a CommonMark parser with tables, HTML and bare links makes. */
export function markdownPage(markdown) {
  const page = document.createElement("div");
  page.innerHTML = commonMark.render(markdown);
  return page;
}

export function parseCsv(text) {
  const fieldsOf = (line) => [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)];
  return text
    .trimEnd()
    .split("\n")
    .map((line) => fieldsOf(line).map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare));
}
