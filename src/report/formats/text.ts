import { styleText } from "node:util";
import { type Block, type Document, type Line, plainText, type Span, type Status, type Tone } from "../document.ts";
import { visible, withoutRunnerCommand } from "../escape.ts";
import type { Report } from "../reports.ts";
import { reportDocument } from "../sections/layout.ts";

export type TextOptions = { readonly colour?: boolean | undefined };

type Style = Parameters<typeof styleText>[0];

const TONES: Readonly<Record<Tone, Style>> = {
  added: "green",
  removed: "red",
  changed: "yellow",
  high: "red",
  medium: "yellow",
  low: "dim",
};
const STATUSES: Readonly<Record<Status, Style>> = {
  passed: ["bold", "green"],
  failed: ["bold", "red"],
  attention: ["bold", "yellow"],
  neutral: "bold",
};

/** A longer cell pushes the rest of its own row along, rather than widening every row. */
const WIDEST_COLUMN = 56;

class Writer {
  constructor(private readonly colour: boolean) {}

  *write(document: Document, indent: string): Generator<string> {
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

  private block(block: Exclude<Block, { kind: "section" | "diagram" }>): string[] {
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

  private table(rows: readonly (readonly Line[])[]): string[] {
    const lengths = rows.map((row) => row.map((cell) => visible(plainText(cell)).length));
    const widths = lengths.reduce<number[]>(
      (widest, row) => row.map((length, column) => Math.max(widest[column] ?? 0, Math.min(length, WIDEST_COLUMN))),
      [],
    );
    return rows.map((row, index) => {
      const padding = (column: number): string =>
        " ".repeat(Math.max(0, (widths[column] ?? 0) - (lengths[index]?.[column] ?? 0)));
      return row
        .map((cell, column) => this.line(cell) + padding(column))
        .join("  ")
        .trimEnd();
    });
  }

  private line(line: Line): string {
    return line.map((span) => this.span(span)).join("");
  }

  private span(span: Span): string {
    if (typeof span !== "string" && "folded" in span) return this.line(span.folded);
    if (typeof span !== "string" && "strong" in span) return this.styled("bold", this.line(span.strong));
    const text = visible(plainText([span]));
    if (typeof span === "string" || "prose" in span) return text;
    if ("tone" in span) return this.styled(TONES[span.tone], text);
    return this.styled("code" in span ? "cyan" : "underline", text);
  }

  private styled(style: Style, text: string): string {
    return this.colour ? styleText(style, text, { validateStream: false }) : text;
  }
}

/** For a terminal or a log, a line at a time. */
export function* documentText(document: Document, { colour = false }: TextOptions = {}): Generator<string> {
  for (const line of new Writer(colour).write(document, "")) yield `${withoutRunnerCommand(line)}\n`;
}

export function textPieces(report: Report, options: TextOptions = {}): Iterable<string> {
  return documentText(reportDocument(report, { forTerminal: true }), options);
}
