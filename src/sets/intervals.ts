import { at, compare, reduceInPairs } from "../support/collections.ts";

/**
 * A set of integers as ascending boundaries: each even entry starts a run, and the next entry is one past its end.
 * The form is canonical, and serves ports, addresses and peer numbers alike.
 */
export type Intervals<T extends number | bigint = number> = readonly T[];

/** How many of the ascending `boundaries` are at or below `value`. */
export function rank<T extends number | bigint>(boundaries: ArrayLike<T>, value: T): number {
  let low = 0;
  let high = boundaries.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (at(boundaries, middle) <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function has<T extends number | bigint>(set: Intervals<T>, value: T): boolean {
  return rank(set, value) % 2 === 1;
}

function merge<T extends number | bigint>(
  a: Intervals<T>,
  b: Intervals<T>,
  keep: (inA: boolean, inB: boolean) => boolean,
): Intervals<T> {
  const result: T[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    const next = j === b.length || (i < a.length && at(a, i) < at(b, j)) ? at(a, i) : at(b, j);
    if (i < a.length && a[i] === next) i++;
    if (j < b.length && b[j] === next) j++;
    if (keep(i % 2 === 1, j % 2 === 1) !== (result.length % 2 === 1)) result.push(next);
  }
  return result;
}

export function union<T extends number | bigint>(a: Intervals<T>, b: Intervals<T>): Intervals<T> {
  if (a.length === 0 || a === b) return b;
  return b.length === 0 ? a : merge(a, b, (inA, inB) => inA || inB);
}

export function unionAll<T extends number | bigint>(sets: readonly Intervals<T>[]): Intervals<T> {
  return reduceInPairs(sets, union, []);
}

export function subtract<T extends number | bigint>(a: Intervals<T>, b: Intervals<T>): Intervals<T> {
  const common = intersect(a, b);
  return common.length === 0 ? a : merge(a, common, (inA, inB) => inA && !inB);
}

/** Searches the longer set for the runs of the shorter, so a small set stays cheap beside a huge one. */
export function intersect<T extends number | bigint>(a: Intervals<T>, b: Intervals<T>): Intervals<T> {
  if (a.length > b.length) return intersect(b, a);
  const result: T[] = [];
  for (let i = 0; i < a.length; i += 2) {
    const end = at(a, i + 1);
    let j = rank(b, at(a, i));
    if (j % 2 === 1) result.push(at(a, i));
    for (; j < b.length && at(b, j) < end; j++) result.push(at(b, j));
    if (j % 2 === 1) result.push(end);
  }
  return result;
}

export function overlaps<T extends number | bigint>(a: Intervals<T>, b: Intervals<T>): boolean {
  if (a.length > b.length) return overlaps(b, a);
  for (let i = 0; i < a.length; i += 2) {
    const j = rank(b, at(a, i));
    if (j % 2 === 1 || (j < b.length && at(b, j) < at(a, i + 1))) return true;
  }
  return false;
}

export function equal<T extends number | bigint>(a: Intervals<T>, b: Intervals<T>): boolean {
  return a.length === b.length && a.every((boundary, index) => boundary === b[index]);
}

export function covers<T extends number | bigint>(whole: Intervals<T>, part: Intervals<T>): boolean {
  return equal(intersect(whole, part), part);
}

/** Each run as its start and one past its end. */
export function runs<T extends number | bigint>(set: Intervals<T>): [start: T, end: T][] {
  return Array.from({ length: set.length / 2 }, (_, run) => [at(set, 2 * run), at(set, 2 * run + 1)]);
}

/** The runs of a set in order, cut further at each of `boundaries`. */
export function pieces<T extends number | bigint>(set: Intervals<T>, boundaries: readonly T[]): Intervals<T>[] {
  const cuts = [...new Set([...set, ...boundaries])].sort(compare);
  return cuts.flatMap((cut, index) => (has(set, cut) ? [[cut, at(cuts, index + 1)]] : []));
}

/** The integers from `first` to `last`, both included. */
export function range(first: number, last: number = first): Intervals {
  return first <= last ? [first, last + 1] : [];
}

/** Adds a run to a set under construction. It must start at or after the end of the last run. */
export function extend(set: number[], start: number, end: number = start + 1): void {
  if (set.length > 0 && set[set.length - 1] === start) set[set.length - 1] = end;
  else set.push(start, end);
}

export function fromAscending(values: Iterable<number>): Intervals {
  const set: number[] = [];
  for (const value of values) extend(set, value);
  return set;
}

const FEW_RUNS = 32;

/** A superset with few runs. Each view pays for every run of its window, so a scattered one would be quadratic. */
export function coarsened(set: Intervals): Intervals {
  return set.length > 2 * FEW_RUNS ? [at(set, 0), at(set, set.length - 1)] : set;
}

/** The numbers may come in any order, and repeat. */
export function fromNumbers(values: Iterable<number>): Intervals {
  return fromAscending(Int32Array.from(new Set(values)).sort());
}

export function members(set: Intervals): number[] {
  const values: number[] = [];
  for (let i = 0; i < set.length; i += 2) {
    for (let value = at(set, i); value < at(set, i + 1); value++) values.push(value);
  }
  return values;
}

export function size(set: Intervals): number {
  let total = 0;
  for (let i = 0; i < set.length; i += 2) total += at(set, i + 1) - at(set, i);
  return total;
}
