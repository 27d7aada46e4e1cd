import { describeTraffic } from "../../report/words/traffic.ts";
import type { Traffic } from "../../sets/traffic.ts";
import { sortBy } from "../../support/collections.ts";
import { namesOf } from "../evidence.ts";
import type { Section } from "../queries/answer.ts";

export type Pair = { readonly from: string; readonly to: string; readonly traffic: Traffic };

function keyOf({ from, to, traffic }: Pair): string {
  return `${from}\n${to}\n${describeTraffic(traffic)}`;
}

/** The connections one by one, sorted, less those between two peers of one name. */
export function pairsOf({ side, connections }: Section, byPod: boolean): Pair[] {
  const pairs = connections.flatMap(({ subjects, peers, value }) => {
    const destinations = namesOf(side, peers, byPod);
    return namesOf(side, subjects, byPod).flatMap((from) =>
      destinations.filter((to) => to !== from).map((to) => ({ from, to, traffic: value })),
    );
  });
  return sortBy(new Map(pairs.map((pair) => [keyOf(pair), pair])), ([key]) => key).map(([, pair]) => pair);
}
