import { markdownTable } from "markdown-table";
import type { Side } from "../../analysis/results.ts";
import { remember } from "../../support/collections.ts";
import { type Block, type Cited, type Document, describePlace, type Line, type Span, type Tone } from "../document.ts";
import { codeBlock, codeSpan, html, plainMarkdown, prose, tableCell, visible } from "../escape.ts";
import type { Report } from "../reports.ts";
import { type DocumentOptions, reportDocument } from "../sections/layout.ts";
import { counted } from "../words/lists.ts";

export type MarkdownOptions = Omit<DocumentOptions, "forTerminal"> & {
  /** The most that the result may measure. Rows are dropped whole to meet it, and totals stay as they are. */
  readonly limit?: { readonly characters: number } | { readonly bytes: number } | undefined;
  /** The address of a file, and of a line if one is given, on one side. Without one a place is plain text. */
  readonly link?: ((place: Pick<Cited, "file" | "line">, side: Side) => string | undefined) | undefined;
  /** The address of a longer report, which a shortened one points to. */
  readonly fullReport?: string | undefined;
};

const STATUS_ICONS = { passed: "✅ ", failed: "❌ ", attention: "⚠️ ", neutral: "" } as const;
const TONE_ICONS: Partial<Record<Tone, string>> = { high: "🔴 ", medium: "🟠 ", low: "⚪ " };

/** About forty names, so that no one cell can use up a comment. */
const FOLDED_SPANS = 80;
const LONGEST_PATH = 22;

function linkTo(label: string, address: string): string {
  const encode = (found: string): string => `%${found.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `[${label}](${address.replace(/[\s()<>|`\\"]/g, encode)})`;
}

/** A link leads to the whole path, so a long one can give its room to the other columns. */
function tailOf(file: string): string {
  const parts = file.split("/");
  const tails = [file, parts.slice(-2).join("/"), parts.slice(-1).join()];
  return tails.find((tail) => tail.length <= LONGEST_PATH) ?? `…${file.slice(1 - LONGEST_PATH)}`;
}

/** A fold takes lines of its own, which separate it well enough. */
function isSeparatorAtFold(line: Line, index: number): boolean {
  const isFold = (span: Span | undefined): boolean => typeof span === "object" && "folded" in span;
  return (line[index] === ", " || line[index] === "; ") && (isFold(line[index - 1]) || isFold(line[index + 1]));
}

class Writer {
  private readonly lines = new WeakMap<Line, string>();

  constructor(private readonly options: MarkdownOptions) {}

  /** With at most `rows` rows of each table and list. */
  write(document: Document, rows: number, diagrams: boolean): string {
    const parts = document.map((block) => this.block(block, rows, diagrams));
    return parts.filter((part) => part !== "").join("\n\n");
  }

  private block(block: Block, rows: number, diagrams: boolean): string {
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
        return this.shortened(block.lines, rows, (lines) =>
          codeBlock(lines.map((line) => visible(line, 2000)).join("\n"), block.language),
        );
      case "diagram":
        return diagrams ? `${codeBlock(block.source, "mermaid")}\n\n${plainMarkdown(block.caption)}`.trim() : "";
      case "list":
        return this.shortened(block.items, rows, (items) => items.map((item) => `- ${this.line(item)}`).join("\n"));
      case "table":
        return this.shortened(block.rows, rows, (shown) => {
          const cells = shown.map((row) => row.map((cell) => tableCell(this.line(cell))));
          return markdownTable([block.head, ...cells], { alignDelimiters: false });
        });
      case "section": {
        const body = this.write(block.blocks, rows, diagrams);
        const summary = block.summary.map((part) =>
          typeof part === "string" ? html(part) : `<code>${html(part.code)}</code>`,
        );
        const opening = `<details${block.fold === "open" ? " open" : ""}><summary>${summary.join("")}</summary>`;
        return body && `${opening}\n\n${body}\n\n</details>`;
      }
    }
  }

  private shortened<Row>(all: readonly Row[], rows: number, write: (shown: readonly Row[]) => string): string {
    if (all.length <= rows) return write(all);
    const { fullReport } = this.options;
    const rest = fullReport ? `in ${linkTo("the full report", fullReport)}` : "left out to fit";
    const note = `_${counted(all.length - rows, rows > 0 ? "more row" : "row")} ${rest}._`;
    return rows > 0 ? `${write(all.slice(0, rows))}\n\n${note}` : note;
  }

  private line(line: Line): string {
    return remember(this.lines, line, () =>
      line.map((span, index) => (isSeparatorAtFold(line, index) ? " " : this.span(span))).join(""),
    );
  }

  private span(span: Span): string {
    if (typeof span === "string") return plainMarkdown(span);
    if ("code" in span) return codeSpan(span.code);
    if ("prose" in span) return prose(span.prose);
    if ("strong" in span) return `**${this.line(span.strong)}**`;
    if ("folded" in span) {
      const shown = this.line(span.folded.slice(0, FOLDED_SPANS)) + (span.folded.length > FOLDED_SPANS ? " …" : "");
      return `<details><summary>${html(span.summary)}</summary>${shown}</details>`;
    }
    if ("tone" in span) return (TONE_ICONS[span.tone] ?? "") + plainMarkdown(span.words);
    const { side = "head", ...place } = span.place;
    const address = this.options.link?.(place, side);
    if (!address) return codeSpan(describePlace(place));
    return linkTo(codeSpan(describePlace({ ...place, file: tailOf(place.file) })), address);
  }
}

function fits(text: string, limit: MarkdownOptions["limit"]): boolean {
  if (!limit) return true;
  return "bytes" in limit ? Buffer.byteLength(text) <= limit.bytes : text.length <= limit.characters;
}

/** The longest form that fits: diagrams go only when few rows are left, and whole blocks only when none is. */
export function documentMarkdown(document: Document, options: MarkdownOptions = {}): string {
  const writer = new Writer(options);
  const attempt = (rows: number, diagrams: boolean, blocks = document): string | undefined => {
    const text = `${writer.write(blocks, rows, diagrams)}\n`;
    return fits(text, options.limit) ? text : undefined;
  };
  const whole = attempt(Number.POSITIVE_INFINITY, true);
  if (whole !== undefined) return whole;

  const diagrams = attempt(10, true) !== undefined;
  let [fitting, tooMany] = [0, 1];
  while (attempt(tooMany, diagrams) !== undefined && tooMany < 1 << 20) [fitting, tooMany] = [tooMany, tooMany * 2];
  while (tooMany - fitting > 1) {
    const middle = (fitting + tooMany) >> 1;
    if (attempt(middle, diagrams) === undefined) tooMany = middle;
    else fitting = middle;
  }
  for (let count = document.length; count > 0; count--) {
    const text = attempt(fitting, diagrams, document.slice(0, count));
    if (text !== undefined) return text;
  }
  return "";
}

/** The comment, the job summary and `--format markdown`. */
export function renderMarkdown(report: Report, options: MarkdownOptions = {}): string {
  return documentMarkdown(reportDocument(report, options), options);
}
