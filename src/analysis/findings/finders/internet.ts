import type { Peers, Roster } from "../../../engine/roster.ts";
import type { Direction } from "../../../policies/policy.ts";
import { formatAddresses, publicPart } from "../../../sets/addresses.ts";
import * as intervals from "../../../sets/intervals.ts";
import { PROTOCOL_NUMBERS, protocol } from "../../../sets/ports.ts";
import { covers, union } from "../../../sets/traffic.ts";
import type { Phrase } from "../../results.ts";
import { DNS_PORTS } from "../dns.ts";
import type { Draft } from "../draft.ts";
import { type Opening, openings, reasonWords } from "../openings.ts";
import { peersWhere, type Scene } from "../scene.ts";
import { code, listed, phrase, portWords, REACH } from "../words.ts";

/** A range as large as a /8 is the internet at large; a smaller one is a partner or a provider. */
const WIDE = 1n << 24n;

/** Ping and the like get to no service. */
const ICMP = union(protocol(PROTOCOL_NUMBERS.ICMP), protocol(PROTOCOL_NUMBERS.ICMPv6));

function addressWords(roster: Roster, peers: Peers): { words: Phrase; isWide: boolean } {
  const addresses = publicPart(roster.addressesOf(peers));
  const isWide = intervals.runs(addresses).some(([start, end]) => end - start >= (start >> 32n ? 1n << 112n : WIDE));
  const ranges = listed(formatAddresses(addresses).map(code));
  return { words: isWide ? ["the internet"] : phrase`the internet (${ranges})`, isWide };
}

function opened(scene: Scene, direction: Direction, { clause, ...opening }: Opening): Draft {
  const { words, isWide } = addressWords(scene.roster, opening.peers);
  const isSlight =
    covers(ICMP, opening.traffic) || (direction === "egress" && (!isWide || covers(DNS_PORTS, opening.traffic)));
  return {
    ...opening,
    direction,
    severity: isSlight ? "low" : isWide && (clause || scene.edit) ? undefined : "medium",
    foldsInto: ["unprotected"],
    onlyIfStaying: !clause,
    say: (who) =>
      phrase`${who} can ${scene.now}${REACH[direction]} ${words} on ${portWords(opening.traffic)}, ${reasonWords(clause)}.`,
  };
}

function find(scene: Scene, direction: Direction): Draft[] {
  const { roster } = scene;
  const window = peersWhere(roster.outside, (peer) => publicPart(roster.addressesOf(intervals.range(peer))).length > 0);
  const found = openings(scene, direction, window);
  return [
    ...found.opened.map((opening) => opened(scene, direction, opening)),
    ...found.closed.map(
      (blamed): Draft => ({
        ...blamed,
        direction,
        cleared: true,
        foldsInto: ["unprotected"],
        say: (who) => phrase`${who} can no longer ${REACH[direction]} the internet.`,
      }),
    ),
  ];
}

export function internetIngress(scene: Scene): Draft[] {
  return find(scene, "ingress");
}

export function internetEgress(scene: Scene): Draft[] {
  return find(scene, "egress");
}
