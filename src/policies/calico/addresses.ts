import { type Addresses, formatAddresses, IPV4, IPV6, parseCidr } from "../../sets/addresses.ts";
import { measuredCondition } from "../../sets/dimensions.ts";
import * as intervals from "../../sets/intervals.ts";
import { EVERYTHING } from "../../sets/selector.ts";
import { ALL, NONE, type Traffic, within } from "../../sets/traffic.ts";
import { addressed, anyOf, everyOf, labelled, type Match, not } from "../match.ts";
import { type Part, tidied } from "./parts.ts";
import type { End } from "./read/rule.ts";

/** Who has which addresses. */
export type Addressing = {
  /** The family that pods of unknown address use with each other. */
  readonly podFamily: Addresses;
  /** Whoever has one of these addresses, as this end of a connection. */
  owners(addresses: Addresses, end: End): Part[];
  /** Outside addresses of this family, and everything inside the cluster. */
  insideOr(family: Addresses): Match;
};

const PRIVATE: Addresses = intervals.unionAll(
  ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16"].map((cidr) => parseCidr(cidr) ?? []),
);
/** A range that is only guessed counts in /16 blocks, so that a rule for one server or subnet raises no question. */
const GUESSED_BLOCK_BITS = 16n;
/** Block numbers must be exact as doubles. */
const MOST_BITS = 48;

/**
 * An address that is only known to be in some range, as a dimension of traffic. Rules that cover the range between them
 * then add up to one that does. The range counts in blocks, and a set has the blocks whose last address it has.
 */
class UnknownAddress {
  private readonly blocks: Addresses;

  constructor(
    private readonly range: Addresses,
    private readonly blockBits: bigint,
  ) {
    this.blocks = this.blocksIn(range);
  }

  isIn(addresses: Addresses, end: End): Traffic {
    const held = intervals.intersect(this.blocksIn(addresses), this.blocks);
    if (held.length === 0) return NONE;
    if (intervals.equal(held, this.blocks)) return ALL;
    const name = `the ${end}'s address within ${formatAddresses(this.range).join()}`;
    const last = this.numbered(this.blocks).at(-1) ?? 0;
    const dimension = measuredCondition(name, last - 1, (values) => this.describe(values, end));
    return within(dimension, this.numbered(held));
  }

  private blocksIn(addresses: Addresses): Addresses {
    const runs = intervals.runs(addresses.map((boundary) => boundary >> this.blockBits));
    return intervals.unionAll(runs.filter(([start, end]) => start < end));
  }

  /** Blocks by their positions in the range, which leave no gaps. */
  private numbered(blocks: Addresses): intervals.Intervals {
    const below = (block: bigint): number =>
      intervals.runs(intervals.intersect(this.blocks, [0n, block])).reduce((sum, [a, b]) => sum + Number(b - a), 0);
    return intervals.unionAll(intervals.runs(blocks).map((run) => run.map(below)));
  }

  private describe(values: intervals.Intervals, end: End): string {
    const parts = intervals.runs(this.blocks).map((run) => {
      const positions = this.numbered(run);
      const shift = run[0] - BigInt(positions[0] ?? 0);
      return intervals.intersect(values, positions).map((position) => (BigInt(position) + shift) << this.blockBits);
    });
    const inside = intervals.unionAll(parts);
    const [listed, others] = [formatAddresses(inside), formatAddresses(intervals.subtract(this.range, inside))];
    const isShorterNegated = others.join().length < listed.join().length;
    return `the ${end}'s address is ${isShorterNegated ? "not in" : "in"} ${(isShorterNegated ? others : listed).join(", ")}`;
  }
}

function exactly(range: Addresses): UnknownAddress {
  const span = (range.at(-1) ?? 0n) - (range[0] ?? 0n);
  return new UnknownAddress(range, BigInt(Math.max(0, span.toString(2).length - MOST_BITS)));
}

/** With no pod range to cover, the empty set of addresses takes in just the pods that have none. */
const UNADDRESSED_PODS = addressed([], []);
const HOSTS = labelled(EVERYTHING, EVERYTHING, ["host", "host-network"]);
export const INSIDE = labelled(EVERYTHING, EVERYTHING, ["pod", "host", "host-network"]);

/** Leaves out the pods of unknown address. */
function known(addresses: Addresses): Match {
  return addressed(addresses, [-1n, 0n]);
}

function unaddressedHosts(addresses: Addresses): Match {
  return everyOf([HOSTS, not(known(addresses)), not(known(intervals.subtract(IPV4, addresses)))]);
}

/** Pods and hosts of unknown address are somewhere in private IPv4 space, unless `podRange` says where pods are. */
export function addressingOf(podRange: Addresses): Addressing {
  const podFamily = podRange.length === 0 || intervals.overlaps(podRange, IPV4) ? IPV4 : IPV6;
  const guessed = new UnknownAddress(PRIVATE, GUESSED_BLOCK_BITS);
  const pods = podRange.length === 0 ? guessed : exactly(intervals.intersect(podRange, podFamily));
  const rest = intervals.subtract(PRIVATE, podRange);
  const hosts = rest.length === 0 ? guessed : new UnknownAddress(rest, GUESSED_BLOCK_BITS);
  return {
    podFamily,
    owners(addresses, end) {
      if (addresses.length === 0) return [];
      const ofPods = pods.isIn(addresses, end);
      const ofHosts = intervals.covers(addresses, IPV4) ? NONE : hosts.isIn(addresses, end);
      return tidied([
        { match: ofPods === ALL ? addressed(addresses, []) : known(addresses), traffic: ALL },
        { match: UNADDRESSED_PODS, traffic: ofPods === ALL ? NONE : ofPods },
        { match: unaddressedHosts(addresses), traffic: ofHosts },
      ]);
    },
    insideOr: (family) => anyOf([INSIDE, known(family)]),
  };
}
