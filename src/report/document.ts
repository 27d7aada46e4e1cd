import type { Phrase, Side } from "../analysis/results.ts";
import type { Notice } from "../support/notice.ts";
import { joined, numeral } from "./words/lists.ts";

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
  /** The tail of a long cell. Markdown folds it under `summary`, which is our own words. */
  | { readonly folded: Line; readonly summary: string }
  | { readonly tone: Tone; readonly words: string };

/** Our words and users' text, and nothing else. It is both a `Phrase` and a `Line`. */
export type Words = readonly (string | { readonly code: string })[];

export type Line = readonly Span[];

export type Status = "passed" | "failed" | "attention" | "neutral";

export type Block =
  | { readonly kind: "title"; readonly status: Status; readonly line: Line }
  | { readonly kind: "paragraph" | "footer"; readonly line: Line }
  /** One line for the reader to copy. */
  | { readonly kind: "snippet"; readonly text: string }
  /** Users' text, line for line. `language` is ours. */
  | { readonly kind: "listing"; readonly language: string; readonly lines: readonly string[] }
  | { readonly kind: "list"; readonly items: readonly Line[] }
  /** A column that is empty in every row is left out. */
  | { readonly kind: "table"; readonly head: readonly string[]; readonly rows: readonly (readonly Line[])[] }
  /** Mermaid source, which only markdown shows. */
  | { readonly kind: "diagram"; readonly source: string; readonly caption: string }
  | { readonly kind: "section"; readonly summary: Words; readonly fold: Fold; readonly blocks: Document };

/**
 * Markdown folds every section that is not `open`. A terminal cannot fold, so it shows only the summary of an `aside`,
 * and only the content of an `overflow`, which carries on from the block before it.
 */
type Fold = "open" | "closed" | "aside" | "overflow";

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

export function section(summary: string | Words, blocks: Document, fold: Fold = "closed"): Block[] {
  return blocks.length > 0 ? [{ kind: "section", summary: [summary].flat(), fold, blocks }] : [];
}

/** The first `limit` parts, with the rest folded. One more is shown, as it takes no more room than the fold. */
export function firstOf(parts: readonly Line[], limit: number, separator = ", "): Line {
  if (parts.length <= limit + 1) return joined(parts, separator);
  const rest = { folded: joined(parts.slice(limit), separator), summary: `${numeral(parts.length - limit)} more` };
  return [...joined(parts.slice(0, limit), separator), separator, rest];
}

export function codes(texts: Iterable<string>): Words[] {
  return Array.from(texts, (code) => [{ code }]);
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
    if ("folded" in span) return plainText(span.folded);
    return "strong" in span ? plainText(span.strong) : span.words;
  };
  return line.map(textOf).join("");
}

/** Peers keep their full names, as in the rows. */
export function phraseText(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === "string" ? part : "code" in part ? part.code : part.peer)).join("");
}

export function noticeLine({ file, line, side, message }: Notice): Line {
  const where: Line =
    file === undefined ? [] : [{ place: { file, line, side } }, side === "base" ? " at the base: " : ": "];
  return [...where, { prose: message }];
}
