import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  reportDocument
} from "./chunk-JTLM2YO6.js";
import {
  plainText
} from "./chunk-QAJFVQIA.js";
import {
  visible,
  withoutRunnerCommand
} from "./chunk-EDZPLSQV.js";

// src/report/formats/text.ts
import { styleText } from "node:util";
var TONES = {
  added: "green",
  removed: "red",
  changed: "yellow",
  high: "red",
  medium: "yellow",
  low: "dim"
};
var STATUSES = {
  passed: ["bold", "green"],
  failed: ["bold", "red"],
  attention: ["bold", "yellow"],
  neutral: "bold"
};
var WIDEST_COLUMN = 56;
var Writer = class {
  constructor(colour) {
    this.colour = colour;
  }
  colour;
  *write(document, indent) {
    let first = true;
    for (const block of document) {
      if (block.kind === "diagram") continue;
      if (!first) yield "";
      first = false;
      if (block.kind === "section" && block.fold === "overflow") {
        yield* this.write(block.blocks, indent);
      } else if (block.kind === "section" && block.fold === "aside") {
        yield indent + this.styled("dim", `${visible(plainText(block.summary))} (shown by --format markdown)`);
      } else if (block.kind === "section") {
        yield indent + this.styled("bold", visible(plainText(block.summary)));
        yield* this.write(block.blocks, `${indent}  `);
      } else {
        for (const line of this.block(block)) yield indent + line;
      }
    }
  }
  block(block) {
    switch (block.kind) {
      case "title":
        return [this.styled(STATUSES[block.status], visible(plainText(block.line)))];
      case "paragraph":
        return [this.line(block.line)];
      case "footer":
        return [this.styled("dim", visible(plainText(block.line)))];
      case "snippet":
        return [`    ${visible(block.text)}`];
      case "listing":
        return block.lines.map((line) => visible(line));
      case "list":
        return block.items.map((item) => `- ${this.line(item)}`);
      case "table":
        return this.table([block.head.map((name) => [{ tone: "low", words: name.toUpperCase() }]), ...block.rows]);
    }
  }
  table(rows) {
    const lengths = rows.map((row) => row.map((cell) => visible(plainText(cell)).length));
    const widths = lengths.reduce(
      (widest, row) => row.map((length, column) => Math.max(widest[column] ?? 0, Math.min(length, WIDEST_COLUMN))),
      []
    );
    return rows.map((row, index) => {
      const padding = (column) => " ".repeat(Math.max(0, (widths[column] ?? 0) - (lengths[index]?.[column] ?? 0)));
      return row.map((cell, column) => this.line(cell) + padding(column)).join("  ").trimEnd();
    });
  }
  line(line) {
    return line.map((span) => this.span(span)).join("");
  }
  span(span) {
    if (typeof span !== "string" && "folded" in span) return this.line(span.folded);
    if (typeof span !== "string" && "strong" in span) return this.styled("bold", this.line(span.strong));
    const text = visible(plainText([span]));
    if (typeof span === "string" || "prose" in span) return text;
    if ("tone" in span) return this.styled(TONES[span.tone], text);
    return this.styled("code" in span ? "cyan" : "underline", text);
  }
  styled(style, text) {
    return this.colour ? styleText(style, text, { validateStream: false }) : text;
  }
};
function* documentText(document, { colour = false } = {}) {
  for (const line of new Writer(colour).write(document, "")) yield `${withoutRunnerCommand(line)}
`;
}
function textPieces(report, options = {}) {
  return documentText(reportDocument(report, { forTerminal: true }), options);
}

export {
  documentText,
  textPieces
};
