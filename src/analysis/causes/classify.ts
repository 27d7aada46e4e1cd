import type { Peers } from "../../engine/roster.ts";
import * as intervals from "../../sets/intervals.ts";
import { at, remember } from "../../support/collections.ts";

/** Peers that the same items take in. */
type PeerClass<T> = { readonly peers: Peers; readonly items: readonly T[] };

type Chain<T> = { readonly last: T; readonly earlier: Chain<T> } | undefined;

/** Divides `within` by which of the items take each peer in. It works on runs, so a class of any size costs the same. */
export function classify<T>(within: Peers, items: Iterable<T>, peersOf: (item: T) => Peers): PeerClass<T>[] {
  const sets = Array.from(items, (item) => ({ item, peers: intervals.intersect(peersOf(item), within) }));
  const cuts = Int32Array.from(new Set([...within, ...sets.flatMap(({ peers }) => peers)])).sort();
  const eachStep = (peers: Peers, visit: (step: number) => void): void => {
    for (const [start, end] of intervals.runs(peers)) {
      for (let step = intervals.rank(cuts, start) - 1; at(cuts, step) < end; step++) visit(step);
    }
  };
  const chains: Chain<T>[] = Array.from(cuts, () => undefined);
  for (const { item, peers } of sets) {
    const longer = new Map<Chain<T>, Chain<T>>();
    eachStep(peers, (step) => {
      chains[step] = remember(longer, chains[step], () => ({ last: item, earlier: chains[step] }));
    });
  }
  const classes = new Map<Chain<T>, number[]>();
  eachStep(within, (step) => {
    const peers = remember(classes, chains[step], () => []);
    intervals.extend(peers, at(cuts, step), at(cuts, step + 1));
  });
  return Array.from(classes, ([chain, peers]) => {
    const members: T[] = [];
    for (let link = chain; link; link = link.earlier) members.push(link.last);
    return { peers, items: members.reverse() };
  });
}
