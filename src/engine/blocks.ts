import * as intervals from "../sets/intervals.ts";
import { partition, type Steps } from "../sets/steps.ts";
import { append, at, groupBy, remember } from "../support/collections.ts";
import type { Peers } from "./roster.ts";

/** Every one of `subjects` has `value` with every one of `peers`. In a connection the subjects are the sources. */
export type Block<V> = { readonly subjects: Peers; readonly peers: Peers; readonly value: V };

/** Joins the blocks that agree in their value and in one side. */
function mergeAlong<V>(blocks: readonly Block<V>[], same: "subjects" | "peers"): Block<V>[] {
  const other = same === "subjects" ? "peers" : "subjects";
  return [...groupBy(blocks, ({ value }) => value).values()].flatMap((equal) =>
    Array.from(groupBy(equal, (block) => block[same].join()).values(), (group) =>
      group.length === 1
        ? at(group, 0)
        : { ...at(group, 0), [other]: intervals.unionAll(group.map((block) => block[other])) },
    ),
  );
}

/** The same pairs in fewer blocks, in a fixed order. The blocks must not overlap. */
export function merged<V>(blocks: readonly Block<V>[]): Block<V>[] {
  const fewer = mergeAlong(mergeAlong(blocks, "subjects"), "peers");
  return fewer.sort((a, b) => at(a.subjects, 0) - at(b.subjects, 0) || at(a.peers, 0) - at(b.peers, 0));
}

/** Factors views into blocks. For each subject, all the peers in `within` that share a value are in one block. */
export function blocksOf<V>(
  views: ReadonlyMap<number, Steps<V>>,
  within: Peers,
  keep: (value: V) => boolean,
): Block<V>[] {
  const sharing = new Map<Steps<V>, number[]>();
  for (const [subject, view] of views) append(sharing, view, subject);
  const blocks: Block<V>[] = [];
  for (const [view, members] of sharing) {
    const subjects = intervals.fromAscending(members.sort((a, b) => a - b));
    for (const [value, all] of partition(view, within.at(-1) ?? 0)) {
      const peers = keep(value) ? intervals.intersect(all, within) : [];
      if (peers.length > 0) blocks.push({ subjects, peers, value });
    }
  }
  return mergeAlong(blocks, "peers");
}

/** The parts of the blocks that lie within these subjects and peers. */
export function restricted<V>(blocks: readonly Block<V>[], subjects: Peers, peers: Peers): Block<V>[] {
  return blocks
    .map((block) => ({
      subjects: intervals.intersect(block.subjects, subjects),
      peers: intervals.intersect(block.peers, peers),
      value: block.value,
    }))
    .filter((block) => block.subjects.length > 0 && block.peers.length > 0);
}

export function transposed<V>({ subjects, peers, value }: Block<V>): Block<V> {
  return { subjects: peers, peers: subjects, value };
}

/** Pairs of different peers. */
export function pairCount({ subjects, peers }: Block<unknown>): number {
  return intervals.size(subjects) * intervals.size(peers) - intervals.size(intervals.intersect(subjects, peers));
}

/** A side with no more peers than this is listed peer by peer. */
const NARROW = 32;

/** Finds the blocks that could share a pair with a given one, without trying them all. */
export class BlockIndex<V> {
  private readonly bySubject = new Map<number, Block<V>[]>();
  private readonly narrowByPeer = new Map<number, Block<V>[]>();
  private readonly wide: Block<V>[] = [];

  constructor(blocks: readonly Block<V>[]) {
    for (const block of blocks) {
      for (const subject of intervals.members(block.subjects)) append(this.bySubject, subject, block);
      if (intervals.size(block.peers) > NARROW) this.wide.push(block);
      else for (const peer of intervals.members(block.peers)) append(this.narrowByPeer, peer, block);
    }
  }

  near(subjects: Peers, peers: Peers): Set<Block<V>> {
    const listed = (index: Map<number, Block<V>[]>, keys: Peers): Block<V>[] =>
      intervals.members(keys).flatMap((key) => index.get(key) ?? []);
    if (intervals.size(subjects) <= NARROW) return new Set(listed(this.bySubject, subjects));
    return new Set([...this.wide, ...listed(this.narrowByPeer, peers)]);
  }
}

/** The pairs that an egress block and an ingress block both hold, wherever `meet` gives them a value. */
export function joinedWithSelves<V>(
  egress: readonly Block<V>[],
  ingress: readonly Block<V>[],
  meet: (a: V, b: V) => V | undefined,
): Block<V>[] {
  const index = new BlockIndex(ingress);
  const connections: Block<V>[] = [];
  for (const out of egress) {
    const targets = new Map<string, { subjects: Peers; parts: Map<V, Peers[]> }>();
    for (const into of index.near(out.peers, out.subjects)) {
      const subjects = intervals.intersect(out.subjects, into.peers);
      const peers = subjects.length > 0 ? intervals.intersect(out.peers, into.subjects) : [];
      const value = peers.length > 0 ? meet(out.value, into.value) : undefined;
      if (value === undefined) continue;
      append(remember(targets, subjects.join(), () => ({ subjects, parts: new Map() })).parts, value, peers);
    }
    for (const { subjects, parts } of targets.values()) {
      for (const [value, peers] of parts) connections.push({ subjects, peers: intervals.unionAll(peers), value });
    }
  }
  return connections;
}

/** Connections: the same, less the blocks that only pair a peer with itself. */
export function joined<V>(
  egress: readonly Block<V>[],
  ingress: readonly Block<V>[],
  meet: (a: V, b: V) => V | undefined,
): Block<V>[] {
  return joinedWithSelves(egress, ingress, meet).filter((block) => pairCount(block) > 0);
}
