import { ALL_PORTS, ports } from "../../sets/ports.ts";
import { ALL, covers, intersect, NONE, subtract, type Traffic } from "../../sets/traffic.ts";
import { groupBy, remember } from "../../support/collections.ts";
import { codes, plainText, type Words } from "../document.ts";
import { EVERY_PORT, type TrafficEntry, trafficEntries } from "../traffic-entries.ts";
import { joined } from "./lists.ts";

function spaced(ranges: string): string {
  return ranges.replaceAll(",", ", ");
}

function quoted(texts: readonly string[], separator = ", "): Words {
  return joined(codes(texts), separator);
}

/** Methods are users' text too, so only those that look like one go unquoted. */
function methodNames(methods: readonly string[]): Words {
  return joined(methods.map((method): Words => [/^[A-Z]+$/.test(method) ? method : { code: method }]));
}

/** As in "`/api/*` except `/api/admin`" or "any path but `/admin`". */
function textSet(noun: string, show: typeof methodNames, only?: readonly string[], except?: readonly string[]): Words {
  if (only) return except ? [...show(only), " except ", ...show(except)] : show(only);
  return except ? [`any ${noun} but `, ...show(except)] : [];
}

function requestWords(entry: TrafficEntry): Words {
  const hosts = textSet("host", quoted, entry.hosts, entry.notHosts);
  const parts = [
    textSet("method", methodNames, entry.methods, entry.notMethods),
    textSet("path", quoted, entry.paths, entry.notPaths),
    hosts.length > 0 ? ["at ", ...hosts] : [],
  ].filter((part) => part.length > 0);
  if (parts.length > 0) return [": ", ...joined(parts, entry.notMethods ? " on " : " ")];
  return entry.http === undefined ? [] : [entry.http ? ": HTTP" : ": not HTTP"];
}

/** Everything but the protocol. */
function detailWords(entry: TrafficEntry): Words {
  const { ports, namedPorts = [], sourcePorts, icmpTypes, icmpCodes, when, unless } = entry;
  const numbers = ports && ports !== EVERY_PORT ? [[spaced(ports)]] : [];
  const destinations = joined<Words[number]>([...numbers, ...namedPorts.map((code) => ["port ", { code }])]);
  return [
    ...(destinations.length > 0 ? [" ", ...destinations] : []),
    ...(sourcePorts ? [` from port ${spaced(sourcePorts)}`] : []),
    ...(icmpTypes ? [` type ${spaced(icmpTypes)}`] : []),
    ...(icmpCodes ? [` code ${spaced(icmpCodes)}`] : []),
    ...requestWords(entry),
    ...(when ? [" if ", ...quoted(when, " and ")] : []),
    ...(unless ? [" unless ", ...quoted(unless, " or ")] : []),
  ];
}

/** Protocols with the same details share them, as in `TCP/UDP 53`. */
function listed(traffic: Traffic): Words {
  const entries = trafficEntries(traffic).map((entry) => ({
    protocol: /^\d/.test(entry.protocol) ? `protocol ${spaced(entry.protocol)}` : entry.protocol,
    details: detailWords(entry),
  }));
  const groups = [...groupBy(entries, ({ details }) => JSON.stringify(details)).values()].map((group): Words => {
    const protocols = group.map(({ protocol }) => protocol).join("/");
    const details = group[0]?.details ?? [];
    return details.length > 0 ? [protocols, ...details] : [`any ${protocols}`];
  });
  return joined(groups, "; ");
}

function shortest(traffic: Traffic): Words {
  if (traffic === NONE) return ["none"];
  if (traffic === ALL) return ["all"];
  const direct = listed(traffic);
  const [whole, lead] = covers(ALL_PORTS, traffic) ? [ALL_PORTS, "all but "] : [ALL, "every protocol but "];
  const missing = subtract(whole, traffic);
  if (missing === NONE) return direct;
  const inverse = [lead, ...listed(missing)];
  return plainText(inverse).length < plainText(direct).length ? inverse : direct;
}

const UDP_AND_SCTP = subtract(ALL_PORTS, ports("TCP"));

/** A mesh governs only TCP. Where the other protocols are open on both sides, to repeat them would only be noise. */
export function differsInTcpOnly(before: Traffic, after: Traffic): boolean {
  return [before, after].every((side) => side === ALL || subtract(side, ports("TCP")) === UDP_AND_SCTP);
}

/** The TCP part alone. */
export function tcpWords(traffic: Traffic): Words {
  const [kept, missing] = [intersect(traffic, ports("TCP")), subtract(ports("TCP"), traffic)];
  if (kept === NONE || missing === NONE) return [kept === NONE ? "no TCP" : "any TCP"];
  const [direct, inverse] = [listed(kept), ["all but ", ...listed(missing)]];
  return plainText(inverse).length < plainText(direct).length ? inverse : direct;
}

const known = new Map<Traffic, Words>();

/** As a person would say it: `TCP 80, 443`, `all but UDP 53` or `TCP 8080: GET, POST /api/*`. */
export function trafficWords(traffic: Traffic): Words {
  return remember(known, traffic, () => shortest(traffic));
}

/** The same as plain text, which still needs escaping for wherever it goes. */
export function describeTraffic(traffic: Traffic): string {
  return plainText(trafficWords(traffic));
}
