import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  EVERY_PORT,
  trafficEntries
} from "./chunk-3VF54PUW.js";
import {
  codes,
  joined,
  plainText
} from "./chunk-QAJFVQIA.js";
import {
  ALL,
  ALL_PORTS,
  NONE,
  covers2 as covers,
  intersect2 as intersect,
  ports,
  subtract2 as subtract
} from "./chunk-LFUZRV4W.js";
import {
  groupBy,
  remember
} from "./chunk-UIFFESXX.js";

// src/report/words/traffic.ts
function spaced(ranges) {
  return ranges.replaceAll(",", ", ");
}
function quoted(texts, separator = ", ") {
  return joined(codes(texts), separator);
}
function methodNames(methods) {
  return joined(methods.map((method) => [/^[A-Z]+$/.test(method) ? method : { code: method }]));
}
function textSet(noun, show, only, except) {
  if (only) return except ? [...show(only), " except ", ...show(except)] : show(only);
  return except ? [`any ${noun} but `, ...show(except)] : [];
}
function requestWords(entry) {
  const hosts = textSet("host", quoted, entry.hosts, entry.notHosts);
  const parts = [
    textSet("method", methodNames, entry.methods, entry.notMethods),
    textSet("path", quoted, entry.paths, entry.notPaths),
    hosts.length > 0 ? ["at ", ...hosts] : []
  ].filter((part) => part.length > 0);
  if (parts.length > 0) return [": ", ...joined(parts, entry.notMethods ? " on " : " ")];
  return entry.http === void 0 ? [] : [entry.http ? ": HTTP" : ": not HTTP"];
}
function detailWords(entry) {
  const { ports: ports2, namedPorts = [], sourcePorts, icmpTypes, icmpCodes, when, unless } = entry;
  const numbers = ports2 && ports2 !== EVERY_PORT ? [[spaced(ports2)]] : [];
  const destinations = joined([...numbers, ...namedPorts.map((code) => ["port ", { code }])]);
  return [
    ...destinations.length > 0 ? [" ", ...destinations] : [],
    ...sourcePorts ? [` from port ${spaced(sourcePorts)}`] : [],
    ...icmpTypes ? [` type ${spaced(icmpTypes)}`] : [],
    ...icmpCodes ? [` code ${spaced(icmpCodes)}`] : [],
    ...requestWords(entry),
    ...when ? [" if ", ...quoted(when, " and ")] : [],
    ...unless ? [" unless ", ...quoted(unless, " or ")] : []
  ];
}
function listed(traffic) {
  const entries = trafficEntries(traffic).map((entry) => ({
    protocol: /^\d/.test(entry.protocol) ? `protocol ${spaced(entry.protocol)}` : entry.protocol,
    details: detailWords(entry)
  }));
  const groups = [...groupBy(entries, ({ details }) => JSON.stringify(details)).values()].map((group) => {
    const protocols = group.map(({ protocol }) => protocol).join("/");
    const details = group[0]?.details ?? [];
    return details.length > 0 ? [protocols, ...details] : [`any ${protocols}`];
  });
  return joined(groups, "; ");
}
function shortest(traffic) {
  if (traffic === NONE) return ["none"];
  if (traffic === ALL) return ["all"];
  const direct = listed(traffic);
  const [whole, lead] = covers(ALL_PORTS, traffic) ? [ALL_PORTS, "all but "] : [ALL, "every protocol but "];
  const missing = subtract(whole, traffic);
  if (missing === NONE) return direct;
  const inverse = [lead, ...listed(missing)];
  return plainText(inverse).length < plainText(direct).length ? inverse : direct;
}
var UDP_AND_SCTP = subtract(ALL_PORTS, ports("TCP"));
function differsInTcpOnly(before, after) {
  return [before, after].every((side) => side === ALL || subtract(side, ports("TCP")) === UDP_AND_SCTP);
}
function tcpWords(traffic) {
  const [kept, missing] = [intersect(traffic, ports("TCP")), subtract(ports("TCP"), traffic)];
  if (kept === NONE || missing === NONE) return [kept === NONE ? "no TCP" : "any TCP"];
  const [direct, inverse] = [listed(kept), ["all but ", ...listed(missing)]];
  return plainText(inverse).length < plainText(direct).length ? inverse : direct;
}
var known = /* @__PURE__ */ new Map();
function trafficWords(traffic) {
  return remember(known, traffic, () => shortest(traffic));
}
function describeTraffic(traffic) {
  return plainText(trafficWords(traffic));
}

export {
  differsInTcpOnly,
  tcpWords,
  trafficWords,
  describeTraffic
};
