import { parseAddresses } from "../../src/sets/addresses.ts";
import { covers } from "../../src/sets/intervals.ts";
import { ports } from "../../src/sets/ports.ts";
import { overlaps } from "../../src/sets/traffic.ts";

// Reads the engine's rows in the terms of the naive evaluator.

function holds(names, end) {
  if ("namespace" in end) return names.includes(end.name);
  return names.some((name) => covers(parseAddresses(name) ?? [], parseAddresses(end.ip)));
}

export function rowsFor(rows, from, to) {
  return rows.filter((row) => holds(row.from, from) && holds(row.to, to));
}

export function carries(traffic, { protocol, port }) {
  return traffic !== undefined && overlaps(traffic, ports(protocol, port));
}

/** The ordered pairs of different ends, at least one of them a pod. */
export function pairsOf(pods, outside) {
  const ends = [...pods, ...outside];
  return ends.flatMap((from) =>
    ends.filter((to) => to !== from && (pods.includes(from) || pods.includes(to))).map((to) => [from, to]),
  );
}
