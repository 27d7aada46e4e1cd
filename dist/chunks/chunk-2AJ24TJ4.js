import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  markdownTable
} from "./chunk-3HWOJKXN.js";
import {
  reportDocument
} from "./chunk-JTLM2YO6.js";
import {
  counted,
  describePlace
} from "./chunk-QAJFVQIA.js";
import {
  codeBlock,
  codeSpan,
  html,
  plainMarkdown,
  prose,
  tableCell,
  visible
} from "./chunk-EDZPLSQV.js";
import {
  remember
} from "./chunk-UIFFESXX.js";

// src/report/formats/markdown.ts
var STATUS_ICONS = { passed: "\u2705 ", failed: "\u274C ", attention: "\u26A0\uFE0F ", neutral: "" };
var TONE_ICONS = { high: "\u{1F534} ", medium: "\u{1F7E0} ", low: "\u26AA " };
var FOLDED_SPANS = 80;
var LONGEST_PATH = 22;
function linkTo(label, address) {
  const encode = (found) => `%${found.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `[${label}](${address.replace(/[\s()<>|`\\"]/g, encode)})`;
}
function tailOf(file) {
  const parts = file.split("/");
  const tails = [file, parts.slice(-2).join("/"), parts.slice(-1).join()];
  return tails.find((tail) => tail.length <= LONGEST_PATH) ?? `\u2026${file.slice(1 - LONGEST_PATH)}`;
}
function isSeparatorAtFold(line, index) {
  const isFold = (span) => typeof span === "object" && "folded" in span;
  return (line[index] === ", " || line[index] === "; ") && (isFold(line[index - 1]) || isFold(line[index + 1]));
}
var Writer = class {
  constructor(options) {
    this.options = options;
  }
  options;
  lines = /* @__PURE__ */ new WeakMap();
  /** With at most `rows` rows of each table and list. */
  write(document, rows, diagrams) {
    const parts = document.map((block) => this.block(block, rows, diagrams));
    return parts.filter((part) => part !== "").join("\n\n");
  }
  block(block, rows, diagrams) {
    switch (block.kind) {
      case "title":
        return `### ${STATUS_ICONS[block.status]}${this.line(block.line)}`;
      case "paragraph":
        return this.line(block.line);
      case "footer":
        return `<sub>${this.line(block.line)}</sub>`;
      case "snippet":
        return codeBlock(block.text);
      case "listing":
        return this.shortened(
          block.lines,
          rows,
          (lines) => codeBlock(lines.map((line) => visible(line, 2e3)).join("\n"), block.language)
        );
      case "diagram":
        return diagrams ? `${codeBlock(block.source, "mermaid")}

${plainMarkdown(block.caption)}`.trim() : "";
      case "list":
        return this.shortened(block.items, rows, (items) => items.map((item) => `- ${this.line(item)}`).join("\n"));
      case "table":
        return this.shortened(block.rows, rows, (shown) => {
          const cells = shown.map((row) => row.map((cell) => tableCell(this.line(cell))));
          return markdownTable([block.head, ...cells], { alignDelimiters: false });
        });
      case "section": {
        const body = this.write(block.blocks, rows, diagrams);
        const summary = block.summary.map(
          (part) => typeof part === "string" ? html(part) : `<code>${html(part.code)}</code>`
        );
        const opening = `<details${block.fold === "open" ? " open" : ""}><summary>${summary.join("")}</summary>`;
        return body && `${opening}

${body}

</details>`;
      }
    }
  }
  shortened(all, rows, write) {
    if (all.length <= rows) return write(all);
    const { fullReport } = this.options;
    const rest = fullReport ? `in ${linkTo("the full report", fullReport)}` : "left out to fit";
    const note = `_${counted(all.length - rows, rows > 0 ? "more row" : "row")} ${rest}._`;
    return rows > 0 ? `${write(all.slice(0, rows))}

${note}` : note;
  }
  line(line) {
    return remember(
      this.lines,
      line,
      () => line.map((span, index) => isSeparatorAtFold(line, index) ? " " : this.span(span)).join("")
    );
  }
  span(span) {
    if (typeof span === "string") return plainMarkdown(span);
    if ("code" in span) return codeSpan(span.code);
    if ("prose" in span) return prose(span.prose);
    if ("strong" in span) return `**${this.line(span.strong)}**`;
    if ("folded" in span) {
      const shown = this.line(span.folded.slice(0, FOLDED_SPANS)) + (span.folded.length > FOLDED_SPANS ? " \u2026" : "");
      return `<details><summary>${html(span.summary)}</summary>${shown}</details>`;
    }
    if ("tone" in span) return (TONE_ICONS[span.tone] ?? "") + plainMarkdown(span.words);
    const { side = "head", ...place } = span.place;
    const address = this.options.link?.(place, side);
    if (!address) return codeSpan(describePlace(place));
    return linkTo(codeSpan(describePlace({ ...place, file: tailOf(place.file) })), address);
  }
};
function fits(text, limit) {
  if (!limit) return true;
  return "bytes" in limit ? Buffer.byteLength(text) <= limit.bytes : text.length <= limit.characters;
}
function documentMarkdown(document, options = {}) {
  const writer = new Writer(options);
  const attempt = (rows, diagrams2, blocks = document) => {
    const text = `${writer.write(blocks, rows, diagrams2)}
`;
    return fits(text, options.limit) ? text : void 0;
  };
  const whole = attempt(Number.POSITIVE_INFINITY, true);
  if (whole !== void 0) return whole;
  const diagrams = attempt(10, true) !== void 0;
  let [fitting, tooMany] = [0, 1];
  while (attempt(tooMany, diagrams) !== void 0 && tooMany < 1 << 20) [fitting, tooMany] = [tooMany, tooMany * 2];
  while (tooMany - fitting > 1) {
    const middle = fitting + tooMany >> 1;
    if (attempt(middle, diagrams) === void 0) tooMany = middle;
    else fitting = middle;
  }
  for (let count = document.length; count > 0; count--) {
    const text = attempt(fitting, diagrams, document.slice(0, count));
    if (text !== void 0) return text;
  }
  return "";
}
function renderMarkdown(report, options = {}) {
  return documentMarkdown(reportDocument(report, options), options);
}

export {
  documentMarkdown,
  renderMarkdown
};
