import { at, remember } from "../support/collections.ts";
import { isPortName, PORT, PROTOCOL, portName } from "./dimensions.ts";
import { range } from "./intervals.ts";
import { partition } from "./steps.ts";
import { valuesOf, zipTables } from "./text-table.ts";
import * as traffic from "./traffic.ts";
import { ALL, NONE, type Traffic } from "./traffic.ts";

export const PROTOCOL_NUMBERS = { ICMP: 1, TCP: 6, UDP: 17, ICMPv6: 58, SCTP: 132, UDPLite: 136 } as const;
export const PORT_PROTOCOLS = ["TCP", "UDP", "SCTP"] as const;
export type PortProtocol = (typeof PORT_PROTOCOLS)[number];

/** A port that a container declares. */
export type ContainerPort = { readonly name?: string; readonly protocol: PortProtocol; readonly port: number };

export function protocol(number: number): Traffic {
  return traffic.within(PROTOCOL, range(number));
}

const portRanges = new Map<string, Traffic>();

/** A range of destination ports; with no numbers, the whole protocol. */
export function ports(name: PortProtocol, first?: number, last: number | undefined = first): Traffic {
  return remember(portRanges, `${name}${first}-${last}`, () =>
    traffic.intersect(
      protocol(PROTOCOL_NUMBERS[name]),
      traffic.within(PORT, range(first ?? PORT.min, last ?? PORT.max)),
    ),
  );
}

/** Every TCP, UDP and SCTP port. */
export const ALL_PORTS: Traffic = traffic.unionAll(PORT_PROTOCOLS.map((name) => ports(name)));

/** The port that the destination calls `name`, provided that it has the given protocol. */
export function namedPort(name: string, onlyFor?: PortProtocol): Traffic {
  return traffic.intersect(onlyFor ? ports(onlyFor) : ALL_PORTS, traffic.when(portName(name)));
}

/** Drops the protocols that have no ports. Every port then counts as `ALL`, so that "all" has one spelling. */
export function portsOnly(set: Traffic): Traffic {
  const kept = traffic.intersect(set, ALL_PORTS);
  return kept === ALL_PORTS ? ALL : kept;
}

export function portNamesIn(set: Traffic): string[] {
  if (set.kind === "leaf" || !set.hasPortNames) return [];
  const branches = set.kind === "number" ? set.steps.values : valuesOf(set.table);
  const own = isPortName(set.dimension) ? [set.dimension.name] : [];
  return [...new Set([...own, ...[...new Set(branches)].flatMap(portNamesIn)])].sort();
}

/** Replaces each port name by the traffic that `meaning` gives for it. */
export function replacePortNames(set: Traffic, meaning: (name: string) => Traffic): Traffic {
  if (set.kind === "leaf" || !set.hasPortNames) return set;
  const replace = (branch: Traffic): Traffic => replacePortNames(branch, meaning);
  if (set.kind === "text") return replaceUnderText(set, meaning);
  if (isPortName(set.dimension)) {
    const named = meaning(set.dimension.name);
    const [no, yes] = [replace(at(set.steps.values, 0)), replace(at(set.steps.values, 1))];
    return traffic.union(traffic.intersect(yes, named), traffic.subtract(no, named));
  }
  const parts = [...partition(set.steps, set.dimension.max + 1)];
  return traffic.unionAll(
    parts.map(([branch, values]) => traffic.intersect(traffic.within(set.dimension, values), replace(branch))),
  );
}

function replaceUnderText(set: Traffic & { kind: "text" }, meaning: (name: string) => Traffic): Traffic {
  const leadingTo = (branch: Traffic): Traffic =>
    traffic.textNode(
      set.dimension,
      zipTables(set.table, set.table, (value) => (value === branch ? ALL : NONE)),
    );
  const branches = [...new Set(valuesOf(set.table))];
  return traffic.unionAll(branches.map((b) => traffic.intersect(leadingTo(b), replacePortNames(b, meaning))));
}

const resolved = new Map<string, Traffic>();

/** What `set` means for a destination that declares these ports. */
export function resolvePortNames(set: Traffic, declared: readonly ContainerPort[]): Traffic {
  if (!set.hasPortNames) return set;
  return remember(resolved, `${set.id} ${portNamesKey(declared)}`, () =>
    replacePortNames(set, (name) =>
      traffic.unionAll(declared.filter((port) => port.name === name).map((port) => ports(port.protocol, port.port))),
    ),
  );
}

/** Equal for two pods exactly when every port name means the same on both. */
export function portNamesKey(declared: readonly ContainerPort[]): string {
  return declared
    .flatMap(({ name, protocol, port }) => (name === undefined ? [] : [`${name}:${protocol}:${port}`]))
    .sort()
    .join();
}
