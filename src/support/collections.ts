/** The value stored under `key`, which `make` creates on first use. */
export function remember<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    cache.set(key, value);
  }
  return value;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** The first value for each key, in the order given. */
export function uniqueBy<V>(values: Iterable<V>, keyOf: (value: V) => unknown): V[] {
  const first = new Map<unknown, V>();
  for (const value of values) {
    const key = keyOf(value);
    if (!first.has(key)) first.set(key, value);
  }
  return [...first.values()];
}

/** Orders by code unit, because `localeCompare` would make output depend on the machine. */
export function compare<T extends string | number | bigint>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sortBy<V>(values: Iterable<V>, keyOf: (value: V) => string): V[] {
  return [...values].sort((a, b) => compare(keyOf(a), keyOf(b)));
}

/** Reads an index that the caller knows to be in range. */
export function at<V>(values: ArrayLike<V>, index: number): V {
  return values[index] as V;
}

/** Combines neighbours in rounds, so that merging many growing values costs n log n rather than n². */
export function reduceInPairs<V>(values: readonly V[], combine: (a: V, b: V) => V, empty: V): V {
  const merge = (from: number, to: number): V => {
    if (to - from === 1) return at(values, from);
    const middle = (from + to) >> 1;
    return combine(merge(from, middle), merge(middle, to));
  };
  return values.length === 0 ? empty : merge(0, values.length);
}

export function without<T>(all: readonly T[], some: readonly T[]): T[] {
  const left = new Set(some);
  return all.filter((item) => !left.has(item));
}

/** At most `limit` items, taken from each queue in turn, so that a long queue cannot crowd out a short one. */
export function inTurns<T>(queues: readonly (readonly T[])[], limit: number): T[] {
  const rounds = Array.from({ length: limit }, (_, round) => queues.flatMap((queue) => queue.slice(round, round + 1)));
  return rounds.flat().slice(0, limit);
}
