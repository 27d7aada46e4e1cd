import { append, compare, remember } from "../support/collections.ts";

/**
 * A function of all strings that exact, prefix and suffix patterns can describe. An exact entry wins; otherwise the
 * longest prefix picks a row, and the longest suffix in that row gives the value. The empty prefix and suffix are
 * always present. Entries are sorted and none is redundant, so the form is canonical.
 */
export type TextTable<V> = {
  readonly exact: ReadonlyMap<string, V>;
  readonly rows: ReadonlyMap<string, Row<V>>;
};
export type Row<V> = ReadonlyMap<string, V>;

/** One string, or every string with this start and this end. */
export type TextPattern = { readonly exact: string } | { readonly prefix: string; readonly suffix: string };

/** The strings that match one of `patterns` and none of `except`. */
export type TextClass = { readonly patterns: readonly TextPattern[]; readonly except: readonly TextPattern[] };

function byLongestPrefix<V>(entries: ReadonlyMap<string, V>, text: string): V {
  for (let length = text.length; length > 0; length--) {
    const value = entries.get(text.slice(0, length));
    if (value !== undefined) return value;
  }
  return entries.get("") as V;
}

function byLongestSuffix<V>(row: Row<V>, text: string): V {
  for (let start = 0; row.size > 1 && start < text.length; start++) {
    const value = row.get(text.slice(start));
    if (value !== undefined) return value;
  }
  return row.get("") as V;
}

export function lookUp<V>(table: TextTable<V>, text: string): V {
  return table.exact.get(text) ?? byLongestSuffix(byLongestPrefix(table.rows, text), text);
}

export function constantTable<V>(value: V): TextTable<V> {
  return { exact: new Map(), rows: new Map([["", new Map([["", value]])]]) };
}

export function patternTable<V>(pattern: TextPattern, inside: V, outside: V): TextTable<V> {
  const { exact, rows } = constantTable(outside);
  if ("exact" in pattern) return { exact: new Map([[pattern.exact, inside]]), rows };
  const row = new Map([["", outside]]).set(pattern.suffix, inside);
  return { exact, rows: new Map(rows).set(pattern.prefix, row) };
}

/** Shortest first, so that an entry is judged after those it could fall back on. Each map is in that order already. */
function keysOf(a: ReadonlyMap<string, unknown>, b: ReadonlyMap<string, unknown>): string[] {
  const keys = [...a.keys()];
  for (const key of b.keys()) if (!a.has(key)) keys.push(key);
  return keys.length === a.size ? keys : keys.sort((x, y) => x.length - y.length || compare(x, y));
}

function sameRow<V>(a: Row<V>, b: Row<V>): boolean {
  if (a === b || a.size !== b.size) return a === b;
  for (const [suffix, value] of a) if (b.get(suffix) !== value) return false;
  return true;
}

function zipRows<A, B, V>(a: Row<A>, b: Row<B>, combine: (a: A, b: B) => V): Row<V> {
  const row = new Map<string, V>();
  for (const suffix of keysOf(a, b)) {
    const value = combine(byLongestSuffix(a, suffix), byLongestSuffix(b, suffix));
    if (suffix === "" || value !== byLongestSuffix(row, suffix)) row.set(suffix, value);
  }
  return row;
}

/** By the function that combined them. Prefixes share rows, and so do the tables of many hosts. */
const zippedRows = new WeakMap<object, Map<unknown, Map<unknown, Row<unknown>>>>();

/** `combine` must be pure. */
export function zipTables<A, B, V>(a: TextTable<A>, b: TextTable<B>, combine: (a: A, b: B) => V): TextTable<V> {
  const rows = new Map<string, Row<V>>();
  const zipped = remember(zippedRows, combine, () => new Map()) as Map<unknown, Map<unknown, Row<V>>>;
  const identity = (row: Row<unknown>): unknown => (row.size === 1 ? row.get("") : row);
  for (const prefix of keysOf(a.rows, b.rows)) {
    const [rowA, rowB] = [byLongestPrefix(a.rows, prefix), byLongestPrefix(b.rows, prefix)];
    const withA = remember(zipped, identity(rowA), () => new Map<unknown, Row<V>>());
    const row = remember(withA, identity(rowB), () => zipRows(rowA, rowB, combine));
    if (prefix === "" || !sameRow(row, byLongestPrefix(rows, prefix))) rows.set(prefix, row);
  }
  const exact = new Map<string, V>();
  for (const text of keysOf(a.exact, b.exact)) {
    const value = combine(lookUp(a, text), lookUp(b, text));
    if (value !== byLongestSuffix(byLongestPrefix(rows, text), text)) exact.set(text, value);
  }
  return { exact, rows };
}

/** Each value once. */
export function valuesOf<V>(table: TextTable<V>): V[] {
  const values = new Set(table.exact.values());
  for (const row of new Set(table.rows.values())) for (const value of row.values()) values.add(value);
  return [...values];
}

/** Classes that between them hold every string, each with the one value that all its strings have. */
export function classesOf<V>(table: TextTable<V>): [TextClass, V][] {
  const simple = new Map<V, TextPattern[]>();
  const withExceptions: [TextClass, V][] = [];
  for (const [exact, value] of table.exact) append(simple, value, { exact });
  for (const [prefix, row] of table.rows) {
    for (const [suffix, value] of row) {
      const except = exceptionsTo(table, prefix, suffix, value);
      if (except.length === 0) append(simple, value, { prefix, suffix });
      else withExceptions.push([{ patterns: [{ prefix, suffix }], except }, value]);
    }
  }
  return [
    ...[...simple].map(([value, patterns]): [TextClass, V] => [{ patterns, except: [] }, value]),
    ...withExceptions,
  ];
}

function exceptionsTo<V>(table: TextTable<V>, prefix: string, suffix: string, value: V): TextPattern[] {
  const prefixes = [...table.rows.keys()].filter((other) => other !== prefix && other.startsWith(prefix));
  const suffixes = [...(table.rows.get(prefix)?.keys() ?? [])].filter((s) => s !== suffix && s.endsWith(suffix));
  const texts = [...table.exact].filter(([t, other]) => other !== value && t.startsWith(prefix) && t.endsWith(suffix));
  return [
    ...texts.map(([exact]) => ({ exact })),
    ...prefixes.map((longer) => ({ prefix: longer, suffix: "" })),
    ...suffixes.map((longer) => ({ prefix: "", suffix: longer })),
  ];
}
