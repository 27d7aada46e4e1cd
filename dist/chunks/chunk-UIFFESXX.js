import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/support/collections.ts
function remember(cache, key, make) {
  let value = cache.get(key);
  if (value === void 0) {
    value = make();
    cache.set(key, value);
  }
  return value;
}
function append(lists, key, value) {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
function groupBy(values, keyOf) {
  const groups = /* @__PURE__ */ new Map();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}
function uniqueBy(values, keyOf) {
  const first = /* @__PURE__ */ new Map();
  for (const value of values) {
    const key = keyOf(value);
    if (!first.has(key)) first.set(key, value);
  }
  return [...first.values()];
}
function compare(a, b) {
  return a < b ? -1 : a > b ? 1 : 0;
}
function sortBy(values, keyOf) {
  return [...values].sort((a, b) => compare(keyOf(a), keyOf(b)));
}
function at(values, index) {
  return values[index];
}
function reduceInPairs(values, combine, empty) {
  const merge = (from, to) => {
    if (to - from === 1) return at(values, from);
    const middle = from + to >> 1;
    return combine(merge(from, middle), merge(middle, to));
  };
  return values.length === 0 ? empty : merge(0, values.length);
}
function without(all, some) {
  const left = new Set(some);
  return all.filter((item) => !left.has(item));
}
function inTurns(queues, limit) {
  const rounds = Array.from({ length: limit }, (_, round) => queues.flatMap((queue) => queue.slice(round, round + 1)));
  return rounds.flat().slice(0, limit);
}

export {
  remember,
  append,
  groupBy,
  uniqueBy,
  compare,
  sortBy,
  at,
  reduceInPairs,
  without,
  inTurns
};
