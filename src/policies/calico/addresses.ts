import { noticeAt } from "../../manifests/field.ts";
import { type Addresses, IPV4, IPV6, parseCidr } from "../../sets/addresses.ts";
import * as intervals from "../../sets/intervals.ts";
import { EVERYTHING } from "../../sets/selector.ts";
import { ALL, NONE } from "../../sets/traffic.ts";
import type { Notice } from "../../support/notice.ts";
import { addressed, anyOf, everyOf, labelled, leavesOf, type Match, not } from "../match.ts";
import type { Policy } from "../policy.ts";
import { type Part, tidied, whole } from "./parts.ts";
import type { NetworkSet } from "./read/objects.ts";
import type { End, RuleSide } from "./read/rule.ts";
import { blocksIn, UnknownAddress } from "./unknown-address.ts";

/** Who has which addresses. */
export type Addressing = {
  /** The family that pods of unknown address use with each other. */
  readonly podFamily: Addresses;
  /** Whether nothing says where pods get their addresses. */
  readonly isGuess: boolean;
  /** Whoever has one of these addresses, as this end of a connection. */
  owners(addresses: Addresses, end: End): Part[];
  /** The addresses that a side gets from the sets that it selects. */
  ofSets(sets: readonly NetworkSet[], side: RuleSide): Addresses;
};

export const PRIVATE: Addresses = intervals.unionAll(
  ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16"].map((cidr) => parseCidr(cidr) ?? []),
);
/** Private space is weighed in /16 blocks, so that one server or subnet more or less makes no difference. */
const BLOCK_BITS = 16n;
const PRIVATE_BLOCKS = blocksIn(PRIVATE, BLOCK_BITS);

export function shareOfPrivateSpace(addresses: Addresses): "none" | "some" | "all" {
  const held = intervals.intersect(blocksIn(addresses, BLOCK_BITS), PRIVATE_BLOCKS);
  return held.length === 0 ? "none" : intervals.equal(held, PRIVATE_BLOCKS) ? "all" : "some";
}

export const INSIDE: Match = labelled(EVERYTHING, EVERYTHING, ["pod", "host", "host-network"]);
const HOSTS = labelled(EVERYTHING, EVERYTHING, ["host", "host-network"]);
/** A pod range that every set of addresses covers, and one that none does. */
const [ALWAYS, NEVER]: [Addresses, Addresses] = [[], [-1n, 0n]];
const UNADDRESSED_PODS = addressed([], ALWAYS);

/** Outside addresses of this family, and everything inside the cluster. */
export function insideOr(family: Addresses): Match {
  return anyOf([INSIDE, addressed(family, NEVER)]);
}

/** The hosts that are not known to have another address. */
function hostsPerhapsIn(addresses: Addresses): Match {
  return everyOf([HOSTS, not(addressed(intervals.subtract(IPV4, addresses), NEVER))]);
}

/**
 * A pod of unknown address is somewhere in `podRange`. Where that is empty, and for hosts, only a set that takes in all
 * of private IPv4 space matches: making every private range a condition would bury a review in maybes.
 */
export function addressingOf(podRange: Addresses): Addressing {
  const isGuess = podRange.length === 0;
  const podFamily = isGuess || intervals.overlaps(podRange, IPV4) ? IPV4 : IPV6;
  const address = new UnknownAddress(intervals.intersect(podRange, podFamily));
  return {
    podFamily,
    isGuess,
    owners(addresses, end) {
      if (addresses.length === 0) return [];
      const isAllPrivate = shareOfPrivateSpace(addresses) === "all";
      const ofPods = isGuess ? (isAllPrivate ? ALL : NONE) : address.isIn(addresses, end);
      return tidied([
        ...whole(addressed(addresses, ofPods === ALL ? ALWAYS : NEVER)),
        ...(isAllPrivate && !intervals.covers(addresses, IPV4) ? whole(hostsPerhapsIn(addresses)) : []),
        { match: UNADDRESSED_PODS, traffic: ofPods === ALL ? NONE : ofPods },
      ]);
    },
    ofSets: (sets) => intervals.unionAll(sets.map(({ nets }) => nets)),
  };
}

/** One warning, at the first rule whose addresses may well hold the pod range and are read as not doing so. */
export function noticeOfPodRange(policies: readonly Policy[]): Notice[] {
  const isDoubtful = (leaf: Match): boolean =>
    leaf.kind === "addresses" && leaf.pods === "addressed" && shareOfPrivateSpace(leaf.addresses) === "some";
  const rule = policies.flatMap(({ rules }) => rules).find(({ peers }) => leavesOf(peers).some(isDoubtful));
  const message =
    "Calico matches pods by address too. Rules such as this one name private ranges, and are read as not matching pods. If the pods are in one, set --pod-cidr or add the IPPool to the paths.";
  return rule ? [noticeAt(rule.origin, "warning", "unknown-pod-range", message)] : [];
}
