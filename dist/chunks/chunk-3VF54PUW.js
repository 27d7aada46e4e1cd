import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  abridged,
  boxesOf
} from "./chunk-TO6XC4BG.js";
import {
  ALL,
  HTTP,
  NONE,
  PORT,
  PORT_PROTOCOLS,
  PROTOCOL,
  PROTOCOL_NUMBERS,
  covers2 as covers,
  has,
  intersect2 as intersect,
  isCondition,
  isPortName,
  namedPort,
  portNamesIn,
  ports,
  range,
  replacePortNames,
  runs,
  subtract,
  subtract2,
  unionAll,
  unionAll2
} from "./chunk-LFUZRV4W.js";
import {
  remember
} from "./chunk-UIFFESXX.js";

// src/report/traffic-entries.ts
var EVERY_PORT = `${PORT.min}-${PORT.max}`;
function formatRanges(values) {
  return runs(values).map(([start, end]) => end - start === 1 ? `${start}` : `${start}-${end - 1}`).join();
}
function formatPattern(pattern) {
  return "exact" in pattern ? pattern.exact : `${pattern.prefix}*${pattern.suffix}`;
}
function attributesOf(box) {
  const entry = {};
  for (const { kind, dimension, values } of box) {
    const { name } = dimension;
    if (kind === "text") {
      const patterns = values.patterns.map(formatPattern);
      if (patterns[0] !== "*") entry[name] = patterns;
      if (values.except.length > 0)
        entry[`not${name[0]?.toUpperCase()}${name.slice(1)}`] = values.except.map(formatPattern);
    } else if (dimension.describe) {
      entry.when = [...entry.when ?? [], dimension.describe(values)];
    } else if (isCondition(dimension) || isPortName(dimension)) {
      const key = has(values, 1) ? "when" : "unless";
      entry[key] = [...entry[key] ?? [], isPortName(dimension) ? `the port is named ${name}` : name];
    } else if (dimension !== PROTOCOL) {
      entry[name] = dimension === HTTP ? has(values, 1) : formatRanges(values);
    }
  }
  return entry;
}
function portEntries(all, protocol) {
  const traffic = intersect(all, ports(protocol));
  const names = portNamesIn(traffic).filter((name) => covers(traffic, namedPort(name, protocol)));
  const unnamed = replacePortNames(traffic, () => NONE);
  const isSimple = names.length > 0 && unionAll2([unnamed, ...names.map((name) => namedPort(name, protocol))]) === traffic;
  const entries = boxesOf(isSimple ? unnamed : traffic).map((box) => ({
    protocol,
    ports: EVERY_PORT,
    ...attributesOf(box)
  }));
  if (!isSimple) return entries;
  const plain = entries.find((entry) => Object.keys(entry).length === 2);
  return [{ protocol, ports: plain?.ports ?? "", namedPorts: names }, ...entries.filter((entry) => entry !== plain)];
}
function otherEntries(box) {
  const [first] = box;
  const numbers = first?.kind === "number" && first.dimension === PROTOCOL ? first.values : [];
  const named = Object.entries(PROTOCOL_NUMBERS).filter(([, number]) => has(numbers, number));
  const rest = subtract(numbers, unionAll(named.map(([, number]) => range(number))));
  const protocols = [...named.map(([name]) => name), ...rest.length > 0 ? [formatRanges(rest)] : []];
  return protocols.map((protocol) => ({ protocol, ...attributesOf(box) }));
}
function trafficEntries(whole) {
  const traffic = abridged(whole);
  const others = subtract2(traffic, unionAll2(PORT_PROTOCOLS.map((protocol) => ports(protocol))));
  return [
    ...PORT_PROTOCOLS.flatMap((protocol) => portEntries(traffic, protocol)),
    ...boxesOf(others).flatMap(otherEntries)
  ];
}
var known = /* @__PURE__ */ new Map();
function trafficJson(traffic) {
  return traffic === ALL ? "all" : remember(known, traffic, () => trafficEntries(traffic));
}

export {
  EVERY_PORT,
  trafficEntries,
  trafficJson
};
