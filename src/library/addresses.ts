import { type Addresses, formatAddresses, parseAddresses } from "../sets/addresses.ts";
import * as intervals from "../sets/intervals.ts";
import { UserError } from "../support/notice.ts";

function parsed(blocks: readonly string[]): Addresses {
  const sets = blocks.map((block) => {
    const addresses = parseAddresses(block);
    if (addresses) return addresses;
    throw new UserError(`${JSON.stringify(block)} is not an address block. Give an address, a CIDR or first-last.`);
  });
  return intervals.unionAll(sets);
}

/** The same addresses in the fewest blocks, in order. Each is a CIDR where it can be, and otherwise `first-last`. */
export function mergeAddresses(blocks: readonly string[]): string[] {
  return formatAddresses(parsed(blocks));
}

/** All the addresses of the sets as disjoint blocks, in order, which each set holds either whole or not at all. */
export function splitAddresses(sets: readonly (readonly string[])[]): string[] {
  const parts = sets.map(parsed);
  return intervals.pieces(intervals.unionAll(parts), parts.flat()).flatMap(formatAddresses);
}
