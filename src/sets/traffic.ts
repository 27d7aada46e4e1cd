import { reduceInPairs, remember } from "../support/collections.ts";
import {
  compareDimensions,
  type Dimension,
  isPortName,
  type NumberDimension,
  type TextDimension,
} from "./dimensions.ts";
import * as intervals from "./intervals.ts";
import { type Steps, StepsBuilder, zipSteps } from "./steps.ts";
import {
  constantTable,
  patternTable,
  type Row,
  type TextPattern,
  type TextTable,
  valuesOf,
  zipTables,
} from "./text-table.ts";

/**
 * A set of connections, as a decision diagram over dimensions. Nodes are interned, so equal sets are the same object,
 * and a set pays only for the dimensions that it tests.
 */
export type Traffic = { readonly id: number; readonly hasPortNames: boolean } & (
  | { readonly kind: "leaf" }
  | { readonly kind: "number"; readonly dimension: NumberDimension; readonly steps: Steps<Traffic> }
  | { readonly kind: "text"; readonly dimension: TextDimension; readonly table: TextTable<Traffic> }
);

export const NONE: Traffic = { id: 0, kind: "leaf", hasPortNames: false };
export const ALL: Traffic = { id: 1, kind: "leaf", hasPortNames: false };

const interned = new Map<string, Traffic>();

function numberNode(dimension: NumberDimension, steps: Steps<Traffic>): Traffic {
  const { cuts, values } = steps;
  if (values.length === 1) return values[0] as Traffic;
  const key = `${dimension.rank} ${cuts.join()} ${values.map(({ id }) => id).join()} ${dimension.name}`;
  return remember(interned, key, () => ({
    id: interned.size + 2,
    kind: "number",
    hasPortNames: isPortName(dimension) || values.some((value) => value.hasPortNames),
    dimension,
    steps,
  }));
}

type SharedRow = { readonly id: number; readonly row: Row<Traffic> };
const rowsByContent = new Map<string, SharedRow>();
const rowsSeen = new WeakMap<Row<Traffic>, SharedRow>();

function idsOf(entries: ReadonlyMap<string, { readonly id: number }>): string {
  const parts = [];
  for (const [text, { id }] of entries) parts.push(id, text.length, text);
  return parts.join();
}

/** Rows are interned too, so that a table costs its prefixes plus its suffixes, and not their product. */
function sharedRow(row: Row<Traffic>): SharedRow {
  return remember(rowsSeen, row, () => remember(rowsByContent, idsOf(row), () => ({ id: rowsByContent.size, row })));
}

export function textNode(dimension: TextDimension, table: TextTable<Traffic>): Traffic {
  const values = valuesOf(table);
  if (values.length === 1) return values[0] as Traffic;
  const shared = new Map<string, SharedRow>();
  for (const [prefix, row] of table.rows) shared.set(prefix, sharedRow(row));
  return remember(interned, `${dimension.rank} ${shared.size} ${idsOf(shared)} ${idsOf(table.exact)}`, () => ({
    id: interned.size + 2,
    kind: "text",
    hasPortNames: values.some((value) => value.hasPortNames),
    dimension,
    table: { exact: table.exact, rows: new Map(Array.from(shared, ([prefix, { row }]) => [prefix, row])) },
  }));
}

/** The connections whose `dimension` is among `values`. */
export function within(dimension: NumberDimension, values: intervals.Intervals): Traffic {
  const steps = new StepsBuilder<Traffic>();
  for (const cut of [dimension.min, ...values.filter((value) => value > dimension.min && value <= dimension.max)]) {
    steps.add(cut, intervals.has(values, cut) ? ALL : NONE);
  }
  return numberNode(dimension, steps);
}

/** The connections for which a yes-or-no dimension is yes. */
export function when(dimension: NumberDimension): Traffic {
  return within(dimension, intervals.range(1));
}

/** The connections whose `dimension` matches `pattern`. */
export function matching(dimension: TextDimension, pattern: TextPattern): Traffic {
  return textNode(dimension, patternTable(pattern, ALL, NONE));
}

type Operation = (a: Traffic, b: Traffic) => Traffic;

function firstDimension(a: Traffic, b: Traffic): Dimension {
  const [first] = [a, b].flatMap((node) => (node.kind === "leaf" ? [] : [node.dimension])).sort(compareDimensions);
  return first as Dimension;
}

function branchwise(a: Traffic, b: Traffic, operation: Operation): Traffic {
  const dimension = firstDimension(a, b);
  if (dimension.kind === "text") {
    const table = (node: Traffic): TextTable<Traffic> =>
      node.kind === "text" && node.dimension === dimension ? node.table : constantTable(node);
    return textNode(dimension, zipTables(table(a), table(b), operation));
  }
  const steps = (node: Traffic): Steps<Traffic> =>
    node.kind === "number" && node.dimension === dimension ? node.steps : { cuts: [dimension.min], values: [node] };
  return numberNode(dimension, zipSteps(steps(a), steps(b), operation));
}

/** `shortcut` must answer whenever both operands are leaves. */
function memoised(shortcut: (a: Traffic, b: Traffic) => Traffic | undefined): Operation {
  const results: Map<Traffic, Traffic>[] = [];
  const operation: Operation = (a, b) => {
    const known = shortcut(a, b) ?? results[a.id]?.get(b);
    if (known) return known;
    const result = branchwise(a, b, operation);
    results[a.id] = (results[a.id] ?? new Map()).set(b, result);
    return result;
  };
  return operation;
}

export const union: Operation = memoised((a, b) => {
  if (a === ALL || b === NONE || a === b) return a;
  return b === ALL || a === NONE ? b : undefined;
});

export const intersect: Operation = memoised((a, b) => {
  if (a === NONE || b === ALL || a === b) return a;
  return b === NONE || a === ALL ? b : undefined;
});

export const subtract: Operation = memoised((a, b) => {
  if (a === NONE || b === ALL || a === b) return NONE;
  return b === NONE ? a : undefined;
});

export function unionAll(sets: readonly Traffic[]): Traffic {
  return reduceInPairs(sets, union, NONE);
}

export function intersectAll(sets: readonly Traffic[]): Traffic {
  return reduceInPairs(sets, intersect, ALL);
}

export function covers(whole: Traffic, part: Traffic): boolean {
  return subtract(part, whole) === NONE;
}

export function overlaps(a: Traffic, b: Traffic): boolean {
  return intersect(a, b) !== NONE;
}
