import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  BoundedCache
} from "./chunk-OSDUC4VB.js";
import {
  append,
  at,
  compare,
  reduceInPairs,
  remember,
  sortBy,
  uniqueBy
} from "./chunk-UIFFESXX.js";

// src/sets/selector.ts
function term(key, test, values = [], negated = false) {
  return { key, test, values: values.length > 1 ? [...new Set(values)].sort() : values, negated };
}
function negate(original) {
  return { ...original, negated: !original.negated };
}
function termId({ key, test, values, negated }) {
  return `${key}\0${negated ? "!" : ""}${test}\0${values.join("\0")}
`;
}
var selectors = new BoundedCache(5e5);
function selector(terms) {
  const sorted = terms.length > 1 ? sortBy(uniqueBy(terms, termId), termId) : terms;
  const id = sorted.map(termId).join("");
  return remember(selectors, id, () => ({ terms: sorted, id }));
}
var EVERYTHING = selector([]);
function withLabels(labels) {
  return selector(Array.from(labels, ([key, value]) => term(key, "in", [value])));
}
function both(a, b) {
  if (a.terms.length === 0) return b;
  return b.terms.length === 0 ? a : selector([...a.terms, ...b.terms]);
}
function isPlain({ test, values, negated }) {
  return test === "in" && !negated && values.length === 1;
}
function plainValue({ terms }, key) {
  return terms.find((candidate) => candidate.key === key && isPlain(candidate))?.values[0];
}
function holds({ test, values, negated }, value) {
  if (value === void 0) return negated;
  switch (test) {
    case "in":
      return values.includes(value) !== negated;
    case "exists":
      return !negated;
    case "startsWith":
      return value.startsWith(values[0] ?? "") !== negated;
    case "endsWith":
      return value.endsWith(values[0] ?? "") !== negated;
    case "contains":
      return value.includes(values[0] ?? "") !== negated;
  }
}
function describeTerm({ key, test, values, negated }) {
  if (test === "exists") return `${negated ? "!" : ""}${key}`;
  if (test === "in" && values.length !== 1) return `${key} ${negated ? "notin" : "in"} (${values.join(",")})`;
  const before = test === "endsWith" || test === "contains" ? "*" : "";
  const after = test === "startsWith" || test === "contains" ? "*" : "";
  return `${key}${negated ? "!=" : "="}${before}${values[0]}${after}`;
}
function describeSelector({ terms }) {
  return terms.map(describeTerm).join(",");
}

// src/sets/dimensions.ts
var PROTOCOL = { kind: "number", name: "protocol", rank: 0, min: 0, max: 255 };
var PORT = { kind: "number", name: "ports", rank: 1, min: 1, max: 65535 };
var SOURCE_PORT = { kind: "number", name: "sourcePorts", rank: 2, min: 1, max: 65535 };
var ICMP_TYPE = { kind: "number", name: "icmpTypes", rank: 3, min: 0, max: 255 };
var ICMP_CODE = { kind: "number", name: "icmpCodes", rank: 4, min: 0, max: 255 };
var HTTP = { kind: "number", name: "http", rank: 5, min: 0, max: 1 };
var METHOD = { kind: "text", name: "methods", rank: 6 };
var HOST = { kind: "text", name: "hosts", rank: 7 };
var PATH = { kind: "text", name: "paths", rank: 8 };
var SWITCH_RANK = 4.5;
var PORT_NAME_RANK = 20;
var CONDITION_RANK = 21;
var flags = /* @__PURE__ */ new Map();
function flag(name, rank2) {
  return remember(flags, `${rank2} ${name}`, () => ({ kind: "number", name, rank: rank2, min: 0, max: 1 }));
}
function portName(name) {
  return flag(name, PORT_NAME_RANK);
}
function condition(text) {
  return flag(text, CONDITION_RANK);
}
function inspectionSwitch(text) {
  return flag(text, SWITCH_RANK);
}
function measuredCondition(name, max, describe) {
  const rank2 = CONDITION_RANK;
  return remember(flags, `${rank2} ${name}`, () => ({ kind: "number", name, rank: rank2, min: 0, max, describe }));
}
function isPortName(dimension) {
  return dimension.rank === PORT_NAME_RANK;
}
function isCondition(dimension) {
  return dimension.rank === CONDITION_RANK || dimension.rank === SWITCH_RANK;
}
function compareDimensions(a, b) {
  return a.rank - b.rank || compare(a.name, b.name);
}

// src/sets/intervals.ts
function rank(boundaries, value) {
  let low = 0;
  let high = boundaries.length;
  while (low < high) {
    const middle = low + high >> 1;
    if (at(boundaries, middle) <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
function has(set, value) {
  return rank(set, value) % 2 === 1;
}
function merge(a, b, keep) {
  const result = [];
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    const next = j === b.length || i < a.length && at(a, i) < at(b, j) ? at(a, i) : at(b, j);
    if (i < a.length && a[i] === next) i++;
    if (j < b.length && b[j] === next) j++;
    if (keep(i % 2 === 1, j % 2 === 1) !== (result.length % 2 === 1)) result.push(next);
  }
  return result;
}
function union(a, b) {
  if (a.length === 0 || a === b) return b;
  return b.length === 0 ? a : merge(a, b, (inA, inB) => inA || inB);
}
function unionAll(sets) {
  return reduceInPairs(sets, union, []);
}
function subtract(a, b) {
  const common = intersect(a, b);
  return common.length === 0 ? a : merge(a, common, (inA, inB) => inA && !inB);
}
function intersect(a, b) {
  if (a.length > b.length) return intersect(b, a);
  const result = [];
  for (let i = 0; i < a.length; i += 2) {
    const end = at(a, i + 1);
    let j = rank(b, at(a, i));
    if (j % 2 === 1) result.push(at(a, i));
    for (; j < b.length && at(b, j) < end; j++) result.push(at(b, j));
    if (j % 2 === 1) result.push(end);
  }
  return result;
}
function overlaps(a, b) {
  if (a.length > b.length) return overlaps(b, a);
  for (let i = 0; i < a.length; i += 2) {
    const j = rank(b, at(a, i));
    if (j % 2 === 1 || j < b.length && at(b, j) < at(a, i + 1)) return true;
  }
  return false;
}
function equal(a, b) {
  return a.length === b.length && a.every((boundary, index) => boundary === b[index]);
}
function covers(whole, part) {
  return equal(intersect(whole, part), part);
}
function runs(set) {
  return Array.from({ length: set.length / 2 }, (_, run) => [at(set, 2 * run), at(set, 2 * run + 1)]);
}
function pieces(set, boundaries) {
  const cuts = [.../* @__PURE__ */ new Set([...set, ...boundaries])].sort(compare);
  return cuts.flatMap((cut, index) => has(set, cut) ? [[cut, at(cuts, index + 1)]] : []);
}
function range(first, last = first) {
  return first <= last ? [first, last + 1] : [];
}
function extend(set, start, end = start + 1) {
  if (set.length > 0 && set[set.length - 1] === start) set[set.length - 1] = end;
  else set.push(start, end);
}
function fromAscending(values) {
  const set = [];
  for (const value of values) extend(set, value);
  return set;
}
var FEW_RUNS = 32;
function coarsened(set) {
  return set.length > 2 * FEW_RUNS ? [at(set, 0), at(set, set.length - 1)] : set;
}
function fromNumbers(values) {
  return fromAscending(Int32Array.from(new Set(values)).sort());
}
function members(set) {
  const values = [];
  for (let i = 0; i < set.length; i += 2) {
    for (let value = at(set, i); value < at(set, i + 1); value++) values.push(value);
  }
  return values;
}
function size(set) {
  let total = 0;
  for (let i = 0; i < set.length; i += 2) total += at(set, i + 1) - at(set, i);
  return total;
}

// src/sets/steps.ts
var StepsBuilder = class {
  cuts = [];
  values = [];
  add(cut, value) {
    if (this.values.length > 0 && this.values[this.values.length - 1] === value) return;
    this.cuts.push(cut);
    this.values.push(value);
  }
};
function valueAt(steps, point) {
  return at(steps.values, rank(steps.cuts, point) - 1);
}
function mapSteps(steps, map) {
  const result = new StepsBuilder();
  for (let i = 0; i < steps.cuts.length; i++) result.add(at(steps.cuts, i), map(at(steps.values, i)));
  return result;
}
function zipSteps(a, b, combine) {
  const result = new StepsBuilder();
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
function partition(steps, end) {
  const parts = /* @__PURE__ */ new Map();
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

// src/sets/text-table.ts
function byLongestPrefix(entries, text) {
  for (let length = text.length; length > 0; length--) {
    const value = entries.get(text.slice(0, length));
    if (value !== void 0) return value;
  }
  return entries.get("");
}
function byLongestSuffix(row, text) {
  for (let start = 0; row.size > 1 && start < text.length; start++) {
    const value = row.get(text.slice(start));
    if (value !== void 0) return value;
  }
  return row.get("");
}
function lookUp(table, text) {
  return table.exact.get(text) ?? byLongestSuffix(byLongestPrefix(table.rows, text), text);
}
function constantTable(value) {
  return { exact: /* @__PURE__ */ new Map(), rows: /* @__PURE__ */ new Map([["", /* @__PURE__ */ new Map([["", value]])]]) };
}
function patternTable(pattern, inside, outside) {
  const { exact, rows } = constantTable(outside);
  if ("exact" in pattern) return { exact: /* @__PURE__ */ new Map([[pattern.exact, inside]]), rows };
  const row = (/* @__PURE__ */ new Map([["", outside]])).set(pattern.suffix, inside);
  return { exact, rows: new Map(rows).set(pattern.prefix, row) };
}
function keysOf(a, b) {
  const keys = [...a.keys()];
  for (const key of b.keys()) if (!a.has(key)) keys.push(key);
  return keys.length === a.size ? keys : keys.sort((x, y) => x.length - y.length || compare(x, y));
}
function sameRow(a, b) {
  if (a === b || a.size !== b.size) return a === b;
  for (const [suffix, value] of a) if (b.get(suffix) !== value) return false;
  return true;
}
function zipRows(a, b, combine) {
  const row = /* @__PURE__ */ new Map();
  for (const suffix of keysOf(a, b)) {
    const value = combine(byLongestSuffix(a, suffix), byLongestSuffix(b, suffix));
    if (suffix === "" || value !== byLongestSuffix(row, suffix)) row.set(suffix, value);
  }
  return row;
}
var zippedRows = /* @__PURE__ */ new WeakMap();
function zipTables(a, b, combine) {
  const rows = /* @__PURE__ */ new Map();
  const zipped = remember(zippedRows, combine, () => /* @__PURE__ */ new Map());
  const identity = (row) => row.size === 1 ? row.get("") : row;
  for (const prefix of keysOf(a.rows, b.rows)) {
    const [rowA, rowB] = [byLongestPrefix(a.rows, prefix), byLongestPrefix(b.rows, prefix)];
    const withA = remember(zipped, identity(rowA), () => /* @__PURE__ */ new Map());
    const row = remember(withA, identity(rowB), () => zipRows(rowA, rowB, combine));
    if (prefix === "" || !sameRow(row, byLongestPrefix(rows, prefix))) rows.set(prefix, row);
  }
  const exact = /* @__PURE__ */ new Map();
  for (const text of keysOf(a.exact, b.exact)) {
    const value = combine(lookUp(a, text), lookUp(b, text));
    if (value !== byLongestSuffix(byLongestPrefix(rows, text), text)) exact.set(text, value);
  }
  return { exact, rows };
}
function valuesOf(table) {
  const values = new Set(table.exact.values());
  for (const row of new Set(table.rows.values())) for (const value of row.values()) values.add(value);
  return [...values];
}
function classesOf(table) {
  const simple = /* @__PURE__ */ new Map();
  const withExceptions = [];
  for (const [exact, value] of table.exact) append(simple, value, { exact });
  for (const [prefix, row] of table.rows) {
    for (const [suffix, value] of row) {
      const except = exceptionsTo(table, prefix, suffix, value);
      if (except.length === 0) append(simple, value, { prefix, suffix });
      else withExceptions.push([{ patterns: [{ prefix, suffix }], except }, value]);
    }
  }
  return [
    ...[...simple].map(([value, patterns]) => [{ patterns, except: [] }, value]),
    ...withExceptions
  ];
}
function exceptionsTo(table, prefix, suffix, value) {
  const prefixes = [...table.rows.keys()].filter((other) => other !== prefix && other.startsWith(prefix));
  const suffixes = [...table.rows.get(prefix)?.keys() ?? []].filter((s) => s !== suffix && s.endsWith(suffix));
  const texts = [...table.exact].filter(([t, other]) => other !== value && t.startsWith(prefix) && t.endsWith(suffix));
  return [
    ...texts.map(([exact]) => ({ exact })),
    ...prefixes.map((longer) => ({ prefix: longer, suffix: "" })),
    ...suffixes.map((longer) => ({ prefix: "", suffix: longer }))
  ];
}

// src/sets/traffic.ts
var NONE = { id: 0, kind: "leaf", hasPortNames: false };
var ALL = { id: 1, kind: "leaf", hasPortNames: false };
var interned = /* @__PURE__ */ new Map();
function numberNode(dimension, steps) {
  const { cuts, values } = steps;
  if (values.length === 1) return values[0];
  const key = `${dimension.rank} ${cuts.join()} ${values.map(({ id }) => id).join()} ${dimension.name}`;
  return remember(interned, key, () => ({
    id: interned.size + 2,
    kind: "number",
    hasPortNames: isPortName(dimension) || values.some((value) => value.hasPortNames),
    dimension,
    steps
  }));
}
var rowsByContent = /* @__PURE__ */ new Map();
var rowsSeen = /* @__PURE__ */ new WeakMap();
function idsOf(entries) {
  const parts = [];
  for (const [text, { id }] of entries) parts.push(id, text.length, text);
  return parts.join();
}
function sharedRow(row) {
  return remember(rowsSeen, row, () => remember(rowsByContent, idsOf(row), () => ({ id: rowsByContent.size, row })));
}
function textNode(dimension, table) {
  const values = valuesOf(table);
  if (values.length === 1) return values[0];
  const shared = /* @__PURE__ */ new Map();
  for (const [prefix, row] of table.rows) shared.set(prefix, sharedRow(row));
  return remember(interned, `${dimension.rank} ${shared.size} ${idsOf(shared)} ${idsOf(table.exact)}`, () => ({
    id: interned.size + 2,
    kind: "text",
    hasPortNames: values.some((value) => value.hasPortNames),
    dimension,
    table: { exact: table.exact, rows: new Map(Array.from(shared, ([prefix, { row }]) => [prefix, row])) }
  }));
}
function within(dimension, values) {
  const steps = new StepsBuilder();
  for (const cut of [dimension.min, ...values.filter((value) => value > dimension.min && value <= dimension.max)]) {
    steps.add(cut, has(values, cut) ? ALL : NONE);
  }
  return numberNode(dimension, steps);
}
function when(dimension) {
  return within(dimension, range(1));
}
function matching(dimension, pattern) {
  return textNode(dimension, patternTable(pattern, ALL, NONE));
}
function firstDimension(a, b) {
  const [first] = [a, b].flatMap((node) => node.kind === "leaf" ? [] : [node.dimension]).sort(compareDimensions);
  return first;
}
function branchwise(a, b, operation) {
  const dimension = firstDimension(a, b);
  if (dimension.kind === "text") {
    const table = (node) => node.kind === "text" && node.dimension === dimension ? node.table : constantTable(node);
    return textNode(dimension, zipTables(table(a), table(b), operation));
  }
  const steps = (node) => node.kind === "number" && node.dimension === dimension ? node.steps : { cuts: [dimension.min], values: [node] };
  return numberNode(dimension, zipSteps(steps(a), steps(b), operation));
}
function memoised(shortcut) {
  const results = [];
  const operation = (a, b) => {
    const known = shortcut(a, b) ?? results[a.id]?.get(b);
    if (known) return known;
    const result = branchwise(a, b, operation);
    results[a.id] = (results[a.id] ?? /* @__PURE__ */ new Map()).set(b, result);
    return result;
  };
  return operation;
}
var union2 = memoised((a, b) => {
  if (a === ALL || b === NONE || a === b) return a;
  return b === ALL || a === NONE ? b : void 0;
});
var intersect2 = memoised((a, b) => {
  if (a === NONE || b === ALL || a === b) return a;
  return b === NONE || a === ALL ? b : void 0;
});
var subtract2 = memoised((a, b) => {
  if (a === NONE || b === ALL || a === b) return NONE;
  return b === NONE ? a : void 0;
});
function unionAll2(sets) {
  return reduceInPairs(sets, union2, NONE);
}
function intersectAll(sets) {
  return reduceInPairs(sets, intersect2, ALL);
}
function covers2(whole, part) {
  return subtract2(part, whole) === NONE;
}
function overlaps2(a, b) {
  return intersect2(a, b) !== NONE;
}

// src/sets/ports.ts
var PROTOCOL_NUMBERS = { ICMP: 1, TCP: 6, UDP: 17, ICMPv6: 58, SCTP: 132, UDPLite: 136 };
var PORT_PROTOCOLS = ["TCP", "UDP", "SCTP"];
function protocol(number) {
  return within(PROTOCOL, range(number));
}
var portRanges = /* @__PURE__ */ new Map();
function ports(name, first, last = first) {
  return remember(
    portRanges,
    `${name}${first}-${last}`,
    () => intersect2(
      protocol(PROTOCOL_NUMBERS[name]),
      within(PORT, range(first ?? PORT.min, last ?? PORT.max))
    )
  );
}
var ALL_PORTS = unionAll2(PORT_PROTOCOLS.map((name) => ports(name)));
function namedPort(name, onlyFor) {
  return intersect2(onlyFor ? ports(onlyFor) : ALL_PORTS, when(portName(name)));
}
function portsOnly(set) {
  const kept = intersect2(set, ALL_PORTS);
  return kept === ALL_PORTS ? ALL : kept;
}
function portNamesIn(set) {
  if (set.kind === "leaf" || !set.hasPortNames) return [];
  const branches = set.kind === "number" ? set.steps.values : valuesOf(set.table);
  const own = isPortName(set.dimension) ? [set.dimension.name] : [];
  return [.../* @__PURE__ */ new Set([...own, ...[...new Set(branches)].flatMap(portNamesIn)])].sort();
}
function replacePortNames(set, meaning) {
  if (set.kind === "leaf" || !set.hasPortNames) return set;
  const replace = (branch) => replacePortNames(branch, meaning);
  if (set.kind === "text") return replaceUnderText(set, meaning);
  if (isPortName(set.dimension)) {
    const named = meaning(set.dimension.name);
    const [no, yes] = [replace(at(set.steps.values, 0)), replace(at(set.steps.values, 1))];
    return union2(intersect2(yes, named), subtract2(no, named));
  }
  const parts = [...partition(set.steps, set.dimension.max + 1)];
  return unionAll2(
    parts.map(([branch, values]) => intersect2(within(set.dimension, values), replace(branch)))
  );
}
function replaceUnderText(set, meaning) {
  const leadingTo = (branch) => textNode(
    set.dimension,
    zipTables(set.table, set.table, (value) => value === branch ? ALL : NONE)
  );
  const branches = [...new Set(valuesOf(set.table))];
  return unionAll2(branches.map((b) => intersect2(leadingTo(b), replacePortNames(b, meaning))));
}
var resolved = /* @__PURE__ */ new Map();
function resolvePortNames(set, declared) {
  if (!set.hasPortNames) return set;
  return remember(
    resolved,
    `${set.id} ${portNamesKey(declared)}`,
    () => replacePortNames(
      set,
      (name) => unionAll2(declared.filter((port) => port.name === name).map((port) => ports(port.protocol, port.port)))
    )
  );
}
function portNamesKey(declared) {
  return declared.flatMap(({ name, protocol: protocol2, port }) => name === void 0 ? [] : [`${name}:${protocol2}:${port}`]).sort().join();
}

export {
  PROTOCOL,
  PORT,
  SOURCE_PORT,
  ICMP_TYPE,
  ICMP_CODE,
  HTTP,
  METHOD,
  HOST,
  PATH,
  condition,
  inspectionSwitch,
  measuredCondition,
  isPortName,
  isCondition,
  rank,
  has,
  union,
  unionAll,
  subtract,
  intersect,
  overlaps,
  equal,
  covers,
  runs,
  pieces,
  range,
  extend,
  fromAscending,
  coarsened,
  fromNumbers,
  members,
  size,
  StepsBuilder,
  valueAt,
  mapSteps,
  zipSteps,
  partition,
  valuesOf,
  classesOf,
  NONE,
  ALL,
  within,
  when,
  matching,
  union2,
  intersect2,
  subtract2,
  unionAll2,
  intersectAll,
  covers2,
  overlaps2,
  term,
  negate,
  selector,
  EVERYTHING,
  withLabels,
  both,
  isPlain,
  plainValue,
  holds,
  describeSelector,
  PROTOCOL_NUMBERS,
  PORT_PROTOCOLS,
  protocol,
  ports,
  ALL_PORTS,
  namedPort,
  portsOnly,
  portNamesIn,
  replacePortNames,
  resolvePortNames,
  portNamesKey
};
