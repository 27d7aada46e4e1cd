import { type Addresses, formatAddresses } from "../../sets/addresses.ts";
import { measuredCondition } from "../../sets/dimensions.ts";
import * as intervals from "../../sets/intervals.ts";
import { ALL, NONE, type Traffic, within } from "../../sets/traffic.ts";
import type { End } from "./read/rule.ts";

/** Positions must be exact as doubles, so a wide IPv6 range counts in blocks. */
const MOST_BITS = 48;

/** The numbers of the aligned blocks whose last address the set has. */
export function blocksIn(addresses: Addresses, blockBits: bigint): Addresses {
  const runs = intervals.runs(addresses.map((boundary) => boundary >> blockBits));
  return intervals.unionAll(runs.filter(([start, end]) => start < end));
}

/**
 * An address that is only known to be in some range, as a dimension of traffic. Rules that cover the range between them
 * then add up to one that does.
 */
export class UnknownAddress {
  private readonly blockBits: bigint;
  private readonly blocks: Addresses;

  constructor(private readonly range: Addresses) {
    const span = (range.at(-1) ?? 0n) - (range[0] ?? 0n);
    this.blockBits = BigInt(Math.max(0, span.toString(2).length - MOST_BITS));
    this.blocks = blocksIn(range, this.blockBits);
  }

  isIn(addresses: Addresses, end: End): Traffic {
    const held = intervals.intersect(blocksIn(addresses, this.blockBits), this.blocks);
    if (held.length === 0) return NONE;
    if (intervals.equal(held, this.blocks)) return ALL;
    const name = `the ${end}'s address within ${formatAddresses(this.range).join()}`;
    const count = this.positionsOf(this.blocks).at(-1) ?? 0;
    const describe = (values: intervals.Intervals): string => `the ${end}'s address is ${this.describe(values)}`;
    return within(measuredCondition(name, count - 1, describe), this.positionsOf(held));
  }

  /** Positions leave no gaps between the parts of the range. */
  private positionsOf(blocks: Addresses): intervals.Intervals {
    const below = (block: bigint): number =>
      intervals.runs(intervals.intersect(this.blocks, [0n, block])).reduce((sum, [a, b]) => sum + Number(b - a), 0);
    return intervals.unionAll(intervals.runs(blocks).map((run) => run.map(below)));
  }

  private describe(values: intervals.Intervals): string {
    const parts = intervals.runs(this.blocks).map((run) => {
      const positions = this.positionsOf(run);
      const shift = run[0] - BigInt(positions[0] ?? 0);
      return intervals.intersect(values, positions).map((position) => (BigInt(position) + shift) << this.blockBits);
    });
    const inside = intervals.unionAll(parts);
    const list = (addresses: Addresses): string => formatAddresses(addresses).join(", ");
    const [direct, inverse] = [`in ${list(inside)}`, `not in ${list(intervals.subtract(this.range, inside))}`];
    return inverse.length < direct.length ? inverse : direct;
  }
}
