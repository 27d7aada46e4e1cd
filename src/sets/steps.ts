import { at } from "../support/collections.ts";
import { extend, type Intervals, rank } from "./intervals.ts";

/** A function of the integers that is constant between cuts: `values[i]` holds from `cuts[i]` up to the next cut. */
export type Steps<V> = { readonly cuts: readonly number[]; readonly values: readonly V[] };

/** Builds steps from left to right, joining equal neighbours so that the form is canonical. */
export class StepsBuilder<V> implements Steps<V> {
  readonly cuts: number[] = [];
  readonly values: V[] = [];

  add(cut: number, value: V): void {
    if (this.values.length > 0 && this.values[this.values.length - 1] === value) return;
    this.cuts.push(cut);
    this.values.push(value);
  }
}

export function valueAt<V>(steps: Steps<V>, point: number): V {
  return at(steps.values, rank(steps.cuts, point) - 1);
}

export function mapSteps<A, V>(steps: Steps<A>, map: (value: A) => V): Steps<V> {
  const result = new StepsBuilder<V>();
  for (let i = 0; i < steps.cuts.length; i++) result.add(at(steps.cuts, i), map(at(steps.values, i)));
  return result;
}

/** Combines two functions that start at the same point. */
export function zipSteps<A, B, V>(a: Steps<A>, b: Steps<B>, combine: (a: A, b: B) => V): Steps<V> {
  const result = new StepsBuilder<V>();
  let i = 0;
  let j = 0;
  while (i < a.cuts.length || j < b.cuts.length) {
    const cut = Math.min(a.cuts[i] ?? Infinity, b.cuts[j] ?? Infinity);
    if (a.cuts[i] === cut) i++;
    if (b.cuts[j] === cut) j++;
    result.add(cut, combine(at(a.values, i - 1), at(b.values, j - 1)));
  }
  return result;
}

/** For each value, the points below `end` that have it. */
export function partition<V>(steps: Steps<V>, end: number): Map<V, Intervals> {
  const parts = new Map<V, number[]>();
  for (let i = 0; i < steps.cuts.length; i++) {
    const start = at(steps.cuts, i);
    if (start >= end) break;
    const stop = steps.cuts[i + 1] ?? end;
    const part = parts.get(at(steps.values, i));
    if (part) extend(part, start, stop);
    else parts.set(at(steps.values, i), [start, stop]);
  }
  return parts;
}
