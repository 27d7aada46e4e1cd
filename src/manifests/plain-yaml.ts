import { BoundedCache } from "../support/bounded-cache.ts";
import { resolveScalar, type Scalar } from "./scalars.ts";

/*
 * Parsing is most of the cost of a review, and most manifests use a small part of YAML: block maps, block lists and
 * one-line scalars. This reads that part several times as fast as a full parser, and declines everything else.
 */

type Line = {
  readonly indent: number;
  /** Where the content starts: after the dash, if there is one. */
  readonly column: number;
  readonly key: string | undefined;
  /** Absent when the value is on the lines that follow. */
  readonly value: Scalar | typeof EMPTY_MAP | typeof EMPTY_LIST | undefined;
};

const EMPTY_MAP = Symbol("{}");
const EMPTY_LIST = Symbol("[]");
const BLANK = Symbol("blank");
const UNUSUAL = Symbol("unusual");

const LINE_START = /^( *)(- +)?(?:([A-Za-z][-\w./]{0,252}):(?: +|$))?/;
const QUOTED = /^(?:"([^"\\]*)"|'([^']*)')$/;
const PLAIN = /^(?:[\w/$]|--?\w)(?:[^:#]|:(?=[^ ]))*$/;
const MOST_DEPTH = 40;

function parseValue(text: string): Line["value"] | typeof UNUSUAL {
  if (text === "") return undefined;
  if (text === "{}") return EMPTY_MAP;
  if (text === "[]") return EMPTY_LIST;
  const quoted = QUOTED.exec(text);
  if (quoted) return quoted[1] ?? quoted[2];
  return PLAIN.test(text) ? resolveScalar(text) : UNUSUAL;
}

function parseLine(text: string): Line | typeof BLANK | typeof UNUSUAL {
  if (text.length > 1024 || /[^ -~]/.test(text)) return UNUSUAL;
  if (/^ *(#|$)/.test(text)) return BLANK;
  const [start = "", margin = "", dash = "", key] = LINE_START.exec(text) ?? [];
  const value = parseValue(text.slice(start.length).trimEnd());
  const isWhole = key === undefined ? dash !== "" && value !== undefined : resolveScalar(key) === key;
  if (value === UNUSUAL || !isWhole) return UNUSUAL;
  return { indent: margin.length, column: margin.length + dash.length, key, value };
}

/** Manifests repeat their lines, so each distinct line is parsed once. */
const seen = new BoundedCache<string, ReturnType<typeof parseLine>>(200_000);

function linesOf(text: string): Line[] | undefined {
  const lines: Line[] = [];
  for (const source of (text.startsWith("---\n") ? text.slice(4) : text).split("\n")) {
    let line = seen.get(source);
    if (line === undefined) {
      line = parseLine(source);
      seen.set(source, line);
    }
    if (line === UNUSUAL) return undefined;
    if (line !== BLANK) lines.push(line);
  }
  return lines;
}

function inlineValue({ value }: Line): unknown {
  return value === EMPTY_MAP ? {} : value === EMPTY_LIST ? [] : value;
}

function isItem(line: Line | undefined, indent: number): line is Line {
  return line !== undefined && line.indent === indent && line.column > indent;
}

/** A line that fits nowhere is left unread, which makes the whole document unusual. */
class BlockReader {
  next = 0;

  constructor(private readonly lines: readonly Line[]) {}

  map(first: Line, depth: number): Record<string, unknown> {
    const map: Record<string, unknown> = {};
    const { column } = first;
    let line: Line | undefined = first;
    do {
      this.next++;
      map[line.key ?? ""] = line.value === undefined ? this.nested(column, depth + 1) : inlineValue(line);
      line = this.lines[this.next];
    } while (line?.indent === column && line.column === column);
    return map;
  }

  private list(indent: number, depth: number): unknown[] {
    const list: unknown[] = [];
    for (let line = this.lines[this.next]; isItem(line, indent); line = this.lines[this.next]) {
      if (line.key === undefined) this.next++;
      list.push(line.key === undefined ? inlineValue(line) : this.map(line, depth + 1));
    }
    return list;
  }

  /** The value of a key in this column, when it is on the following lines. */
  private nested(column: number, depth: number): unknown {
    const line = this.lines[this.next];
    if (!line || depth > MOST_DEPTH) return null;
    if (line.column > line.indent) return line.indent >= column ? this.list(line.indent, depth) : null;
    return line.indent > column ? this.map(line, depth) : null;
  }
}

/** The document's value, or nothing if it needs a full parser. */
export function parsePlainYaml(text: string): Record<string, unknown> | undefined {
  const lines = linesOf(text);
  if (lines?.[0]?.column !== 0) return undefined;
  const reader = new BlockReader(lines);
  const value = reader.map(lines[0], 0);
  return reader.next === lines.length ? value : undefined;
}
