import { pairCount, restricted } from "../../engine/blocks.ts";
import type { Peers } from "../../engine/roster.ts";
import * as intervals from "../../sets/intervals.ts";
import { subtract } from "../../sets/traffic.ts";
import { type Relation, relate, touching } from "../relations.ts";
import { type Side, sceneOf } from "../scene.ts";
import { answer, countedOrNo, type Section } from "./answer.ts";
import type { Comparison } from "./comparisons.ts";

/** The connections in either direction between two sets of peers, which are the same or disjoint. */
function between(connections: Relation, some: Peers, others: Peers): Relation {
  const back = some === others ? [] : restricted(connections, others, some);
  return [...restricted(connections, some, others), ...back].filter((block) => pairCount(block) > 0);
}

export const semanticDiff: Comparison = (a, b, { ipv6 }) => {
  const [old, current] = sceneOf([a, b], ipv6);
  const [lost, gained] = [
    relate([old.allowed, current.allowed], subtract),
    relate([current.allowed, old.allowed], subtract),
  ];
  const persistent = intervals.intersect(old.named, current.named);
  const [removed, added] = [intervals.subtract(old.named, persistent), intervals.subtract(current.named, persistent)];
  const addresses = old.beyond;
  const selected = intervals.unionAll(
    [old, current].flatMap((side) => side.operand.policies.map((policy) => side.pods(policy))),
  );
  const governed = (connections: Relation): Relation => touching(connections, selected, old.allowed.peers);
  const categories: [heading: string, side: Side, connections: Relation][] = [
    ["Lost connections between removed peers", old, between(lost, removed, removed)],
    ["Lost connections between removed peers and ipBlocks", old, between(lost, removed, addresses)],
    ["Lost connections between removed peers and persistent peers", old, between(lost, removed, persistent)],
    ["Added connections between persistent peers", current, between(governed(gained), persistent, persistent)],
    ["Removed connections between persistent peers", old, between(governed(lost), persistent, persistent)],
    [
      "Added connections between persistent peers and ipBlocks",
      current,
      between(governed(gained), persistent, addresses),
    ],
    ["Removed connections between persistent peers and ipBlocks", old, between(governed(lost), persistent, addresses)],
    ["New connections between persistent peers and added peers", current, between(gained, persistent, added)],
    ["New connections between added peers", current, between(gained, added, added)],
    ["New connections between added peers and ipBlocks", current, between(gained, added, addresses)],
  ];
  const sections = categories
    .map(([heading, side, connections]): Section => ({ heading, side, connections, selves: false }))
    .filter(({ connections }) => connections.length > 0);
  const summary = `From ${a.label} to ${b.label} there ${sections.length === 1 ? "is" : "are"} ${countedOrNo(sections.length, "kind")} of change.`;
  return answer(sections.length, summary, { sections });
};
