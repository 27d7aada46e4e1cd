import type { Decider } from "../../engine/decide.ts";
import { bareEndpoint, type Endpoint } from "../../policies/endpoint.ts";
import { leavesOf, type Match, matches } from "../../policies/match.ts";
import { type Direction, opposite } from "../../policies/policy.ts";
import { type Addresses, formatAddresses } from "../../sets/addresses.ts";
import * as intervals from "../../sets/intervals.ts";
import { portNamesKey } from "../../sets/ports.ts";
import { at, groupBy, sortBy } from "../../support/collections.ts";
import type { NamedPeer } from "./peers.ts";

/** Endpoints that one check cannot tell apart, and one of them to speak for all. */
export type Alike = { readonly names: readonly string[]; readonly sample: Endpoint };

/** Cuts addresses into ranges that each match takes whole or not at all. */
function rangesOf(addresses: Addresses, tests: readonly Match[]): Endpoint[] {
  const boundaries = tests.flatMap(leavesOf).flatMap((leaf) => (leaf.kind === "addresses" ? leaf.addresses : []));
  const ranges = intervals.pieces(addresses, boundaries);
  return ranges.map((range) => bareEndpoint(formatAddresses(range).join(), "outside", { addresses: range }));
}

/**
 * Divides a peer where the rules do: a range of addresses, or the pods of a workload. `direction` is that of its own
 * side, and `other` is the other end.
 */
export function casesOf(decider: Decider, peer: NamedPeer, direction: Direction, other: NamedPeer): Alike[] {
  const first = at(peer.endpoints, 0);
  if (peer.endpoints.length === 1 && first.role !== "outside") return [{ names: [peer.name], sample: first }];
  const facing = new Set(other.endpoints.flatMap((endpoint) => decider.governing(endpoint, opposite(direction))));
  const tests = Array.from(facing, ({ peers }) => peers);
  const isOutside = first.role === "outside";
  const members = isOutside ? rangesOf(first.addresses, tests) : sortBy(peer.endpoints, ({ name }) => name);
  const signatureOf = (member: Endpoint): string =>
    [
      decider.governing(member, direction).map(({ position }) => position),
      tests.map((test) => matches(test, member)),
      direction === "ingress" ? portNamesKey(member.ports) : "",
    ].join("\n");
  const groups = [...groupBy(members, signatureOf).values()];
  const namesOf = (group: readonly Endpoint[]): string[] =>
    isOutside
      ? formatAddresses(intervals.unionAll(group.map(({ addresses }) => addresses)))
      : group.map(({ name }) => name);
  return groups.map((group) => ({ names: groups.length === 1 ? [peer.name] : namesOf(group), sample: at(group, 0) }));
}
