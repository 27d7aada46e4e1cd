import type { Side } from "../analysis/results.ts";

// What a report says to a person, before it is laid out as markdown or for a terminal.

/** A file, and a line in it if that is known. With no side, it is at the head. */
export type Cited = { readonly file: string; readonly line?: number | undefined; readonly side?: Side | undefined };

export type Tone = "added" | "removed" | "changed" | "high" | "medium" | "low";

/** A string is our own words. Users' text goes in `code`, or in `prose` when it is somewhere inside a sentence. */
export type Span =
  | string
  | { readonly code: string }
  | { readonly prose: string }
  | { readonly place: Cited }
  | { readonly strong: Line }
  | { readonly tone: Tone; readonly words: string };

export type Line = readonly Span[];

export type Status = "passed" | "failed" | "attention" | "neutral";

export type Block =
  | { readonly kind: "title"; readonly status: Status; readonly line: Line }
  | { readonly kind: "paragraph" | "footer"; readonly line: Line }
  /** One line for the reader to copy. */
  | { readonly kind: "snippet"; readonly text: string }
  | { readonly kind: "list"; readonly items: readonly Line[] }
  /** A column that is empty in every row is left out. */
  | { readonly kind: "table"; readonly head: readonly string[]; readonly rows: readonly (readonly Line[])[] }
  /** Mermaid source, which only markdown shows. */
  | { readonly kind: "diagram"; readonly source: string }
  /** Markdown folds it away unless it is `open`. The summary is our own words. */
  | { readonly kind: "section"; readonly summary: string; readonly open?: boolean; readonly blocks: Document };

export type Document = readonly Block[];

export function paragraph(...line: Line): Block {
  return { kind: "paragraph", line };
}

export function list(items: readonly Line[]): Block[] {
  return items.length > 0 ? [{ kind: "list", items }] : [];
}

export function table(head: readonly string[], rows: readonly (readonly Line[])[]): Block[] {
  const used = head.map((_, column) => rows.some((row) => row[column]?.length));
  const kept = <T>(cells: readonly T[]): T[] => cells.filter((_, column) => used[column]);
  return rows.length > 0 ? [{ kind: "table", head: kept(head), rows: rows.map(kept) }] : [];
}

export function section(summary: string, blocks: Document, open = false): Block[] {
  return blocks.length > 0 ? [{ kind: "section", summary, open, blocks }] : [];
}

export function describePlace({ file, line }: Cited): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** The words alone, with nothing escaped. */
export function plainText(line: Line): string {
  const textOf = (span: Span): string => {
    if (typeof span === "string") return span;
    if ("code" in span) return span.code;
    if ("prose" in span) return span.prose;
    if ("place" in span) return describePlace(span.place);
    return "strong" in span ? plainText(span.strong) : span.words;
  };
  return line.map(textOf).join("");
}
