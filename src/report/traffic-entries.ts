import { abridged } from "../sets/abridge.ts";
import { type Box, boxesOf } from "../sets/boxes.ts";
import { HTTP, isCondition, isPortName, PORT, PROTOCOL } from "../sets/dimensions.ts";
import * as intervals from "../sets/intervals.ts";
import { namedPort, PORT_PROTOCOLS, PROTOCOL_NUMBERS, portNamesIn, ports, replacePortNames } from "../sets/ports.ts";
import type { TextPattern } from "../sets/text-table.ts";
import { ALL, covers, intersect, NONE, subtract, type Traffic, unionAll } from "../sets/traffic.ts";
import { remember } from "../support/collections.ts";

/** Part of some traffic. It holds the connections that meet every key that is present. */
export type TrafficEntry = {
  /** A name, or protocol numbers in the form of `ports`. */
  protocol: string;
  /** As in `80,8000-8100`. */
  ports?: string;
  /** Ports beside `ports`, known only by the destination's names for them. */
  namedPorts?: string[];
  sourcePorts?: string;
  icmpTypes?: string;
  icmpCodes?: string;
  /** False for opaque TCP. */
  http?: boolean;
  methods?: string[];
  notMethods?: string[];
  hosts?: string[];
  notHosts?: string[];
  paths?: string[];
  notPaths?: string[];
  /** Facts that manifests cannot show, which must all be true, and all be false. */
  when?: string[];
  unless?: string[];
};

export const EVERY_PORT = `${PORT.min}-${PORT.max}`;

function formatRanges(values: intervals.Intervals): string {
  return intervals
    .runs(values)
    .map(([start, end]) => (end - start === 1 ? `${start}` : `${start}-${end - 1}`))
    .join();
}

function formatPattern(pattern: TextPattern): string {
  return "exact" in pattern ? pattern.exact : `${pattern.prefix}*${pattern.suffix}`;
}

function attributesOf(box: Box): Omit<TrafficEntry, "protocol"> {
  const entry: Record<string, string | string[] | boolean> & Pick<TrafficEntry, "when" | "unless"> = {};
  for (const { kind, dimension, values } of box) {
    const { name } = dimension;
    if (kind === "text") {
      const patterns = values.patterns.map(formatPattern);
      if (patterns[0] !== "*") entry[name] = patterns;
      if (values.except.length > 0)
        entry[`not${name[0]?.toUpperCase()}${name.slice(1)}`] = values.except.map(formatPattern);
    } else if (dimension.describe) {
      entry.when = [...(entry.when ?? []), dimension.describe(values)];
    } else if (isCondition(dimension) || isPortName(dimension)) {
      const key = intervals.has(values, 1) ? "when" : "unless";
      entry[key] = [...(entry[key] ?? []), isPortName(dimension) ? `the port is named ${name}` : name];
    } else if (dimension !== PROTOCOL) {
      entry[name] = dimension === HTTP ? intervals.has(values, 1) : formatRanges(values);
    }
  }
  return entry;
}

/** The entries of one of TCP, UDP and SCTP. */
function portEntries(all: Traffic, protocol: (typeof PORT_PROTOCOLS)[number]): TrafficEntry[] {
  const traffic = intersect(all, ports(protocol));
  const names = portNamesIn(traffic).filter((name) => covers(traffic, namedPort(name, protocol)));
  const unnamed = replacePortNames(traffic, () => NONE);
  const isSimple =
    names.length > 0 && unionAll([unnamed, ...names.map((name) => namedPort(name, protocol))]) === traffic;
  const entries = boxesOf(isSimple ? unnamed : traffic).map((box) => ({
    protocol,
    ports: EVERY_PORT,
    ...attributesOf(box),
  }));
  if (!isSimple) return entries;
  const plain = entries.find((entry) => Object.keys(entry).length === 2);
  return [{ protocol, ports: plain?.ports ?? "", namedPorts: names }, ...entries.filter((entry) => entry !== plain)];
}

function otherEntries(box: Box): TrafficEntry[] {
  const [first] = box;
  const numbers = first?.kind === "number" && first.dimension === PROTOCOL ? first.values : [];
  const named = Object.entries(PROTOCOL_NUMBERS).filter(([, number]) => intervals.has(numbers, number));
  const rest = intervals.subtract(numbers, intervals.unionAll(named.map(([, number]) => intervals.range(number))));
  const protocols = [...named.map(([name]) => name), ...(rest.length > 0 ? [formatRanges(rest)] : [])];
  return protocols.map((protocol) => ({ protocol, ...attributesOf(box) }));
}

/** Entries whose union is exactly the traffic, unless one says that its requests are too many to list. */
export function trafficEntries(whole: Traffic): TrafficEntry[] {
  const traffic = abridged(whole);
  const others = subtract(traffic, unionAll(PORT_PROTOCOLS.map((protocol) => ports(protocol))));
  return [
    ...PORT_PROTOCOLS.flatMap((protocol) => portEntries(traffic, protocol)),
    ...boxesOf(others).flatMap(otherEntries),
  ];
}

const known = new Map<Traffic, TrafficEntry[]>();

export function trafficJson(traffic: Traffic): "all" | TrafficEntry[] {
  return traffic === ALL ? "all" : remember(known, traffic, () => trafficEntries(traffic));
}
