import type { Block } from "../engine/blocks.ts";
import { arrivingAt } from "../engine/decide.ts";
import type { Peers } from "../engine/roster.ts";
import { type Clause, originOf } from "../engine/rulebook.ts";
import { placeOf } from "../manifests/origin.ts";
import type { Endpoint } from "../policies/endpoint.ts";
import { describePolicy } from "../policies/policy.ts";
import { formatAddresses } from "../sets/addresses.ts";
import * as intervals from "../sets/intervals.ts";
import { overlaps, type Traffic } from "../sets/traffic.ts";
import { at, uniqueBy } from "../support/collections.ts";
import type { Exhibit, Section } from "./queries/answer.ts";
import type { Answered } from "./queries/queries.ts";
import type { ConnectionEvidence, ConnectionRow, Evidence, RunResult } from "./results.ts";
import type { Side } from "./scene.ts";

type Detail = { readonly full: boolean; readonly byPod: boolean };

export function cited({ text, origin }: Exhibit): Evidence {
  return { text, ...(origin && placeOf(origin)) };
}

export function evidenceText({ text, file, line }: Evidence): string {
  return file === undefined ? text : `${text} (${file}:${line})`;
}

export function nameOf({ network, operand }: Side, peer: number, byPod: boolean): string {
  const name = network.endpoint(peer)?.name ?? at(network.roster.namesOf(intervals.range(peer)), 0);
  return byPod ? name : (operand.config.owners.get(name)?.workload ?? name);
}

/** Sorted, with neighbouring address ranges joined. */
export function namesOf(side: Side, peers: Peers, byPod: boolean): string[] {
  const { roster } = side.network;
  const named = intervals.members(intervals.subtract(peers, roster.outside)).map((peer) => nameOf(side, peer, byPod));
  return [...[...new Set(named)].sort(), ...formatAddresses(roster.addressesOf(peers))];
}

export function aboutClause(clause: Clause): Exhibit {
  const verb = { allow: "allowed", deny: "denied", pass: "passed on" }[clause.action];
  const policy = describePolicy(clause.policy);
  return {
    text: clause.rule ? `${clause.direction} ${verb} by ${policy}` : `${clause.direction} isolated by ${policy}`,
    origin: originOf(clause),
  };
}

/** At each end and in each layer, the first clause that allows some of the traffic, or denies it if it is denied. */
export function decidingClauses({ allowed }: Side, from: number, to: number, traffic: Traffic): Clause[] {
  const { network } = allowed;
  const [source, destination] = [network.endpoint(from), network.endpoint(to)];
  if (!source || !destination) return [];
  const ends = [
    ["egress", from, source, destination],
    ["ingress", to, destination, source],
  ] as const;
  const governed = ends.filter(([, number]) => intervals.has(network.roster.workloads, number));
  const isAllowed = governed.every(([direction, , subject, peer]) =>
    overlaps(network.decider.side(subject, direction, peer), traffic),
  );
  return governed.flatMap(
    ([direction, , subject, peer]: readonly [Clause["direction"], number, Endpoint, Endpoint]) => {
      const felt = network.decider
        .matching(subject, direction, peer)
        .filter((clause) => clause.action !== "pass" && overlaps(arrivingAt(destination, clause.traffic), traffic));
      if (isAllowed)
        return uniqueBy(
          felt.filter(({ action }) => action === "allow"),
          ({ tier }) => tier.layer,
        );
      const isOpenHere = overlaps(network.decider.side(subject, direction, peer), traffic);
      return isOpenHere ? [] : felt.filter(({ action }) => action === "deny").slice(0, 1);
    },
  );
}

/** A pair of different peers, if the block has one. */
function firstPair({ subjects, peers }: Block<unknown>): [from: number, to: number] {
  const [first, firstPeer] = [at(subjects, 0), at(peers, 0)];
  const [otherPeer] = intervals.subtract(peers, intervals.range(first));
  if (otherPeer !== undefined) return [first, otherPeer];
  return [intervals.subtract(subjects, intervals.range(firstPeer))[0] ?? first, firstPeer];
}

function rowOf({ side }: Section, block: Block<Traffic>, byPod: boolean): ConnectionRow {
  const rules = decidingClauses(side, ...firstPair(block), block.value).map((clause) => cited(aboutClause(clause)));
  return {
    from: namesOf(side, block.subjects, byPod),
    to: namesOf(side, block.peers, byPod),
    traffic: block.value,
    rules,
  };
}

export function exampleOf(section: Section, byPod: boolean): ConnectionEvidence {
  const { heading, side, connections } = section;
  const isSelf = (block: Block<Traffic>): boolean =>
    new Set(firstPair(block).map((peer) => nameOf(side, peer, byPod))).size === 1;
  const block = connections.find((candidate) => !isSelf(candidate)) ?? at(connections, 0);
  const whole = rowOf(section, block, byPod);
  const [from, to] = firstPair(block);
  const end = (peer: number, names: readonly string[]): string[] =>
    intervals.has(side.network.roster.outside, peer) ? names.slice(0, 1) : [nameOf(side, peer, byPod)];
  const complete = connections.length === 1 && whole.from.length === 1 && whole.to.length === 1;
  return { heading, rows: [{ ...whole, from: end(from, whole.from), to: end(to, whole.to) }], complete };
}

function connectionsOf(section: Section, { full, byPod }: Detail): ConnectionEvidence {
  if (!full) return exampleOf(section, byPod);
  return {
    heading: section.heading,
    rows: section.connections.map((block) => rowOf(section, block, byPod)),
    complete: true,
  };
}

export function runResult(
  { operands, executed, number, summary, exhibits, sections }: Answered,
  explanation: readonly Evidence[],
  detail: Detail,
): RunResult {
  return {
    configs: operands.map(({ label }) => label),
    executed,
    result: number,
    summary,
    evidence: [...exhibits.map(cited), ...explanation],
    connections: sections.map((section) => connectionsOf(section, detail)),
  };
}
