import { type Block, blocksOf, restricted } from "../../engine/blocks.ts";
import type { Peers } from "../../engine/roster.ts";
import type { Clause } from "../../engine/rulebook.ts";
import { viewsOf } from "../../engine/views.ts";
import type { Direction } from "../../policies/policy.ts";
import { isUnlistable } from "../../sets/abridge.ts";
import * as intervals from "../../sets/intervals.ts";
import { replacePortNames } from "../../sets/ports.ts";
import { mapSteps, type Steps, zipSteps } from "../../sets/steps.ts";
import { ALL, covers, intersect, NONE, subtract, type Traffic, unionAll } from "../../sets/traffic.ts";
import { append, groupBy, remember } from "../../support/collections.ts";
import { type Delta, delta, deltaViews } from "../diff/delta.ts";
import type { Phrase } from "../results.ts";
import { type Blamed, blame, credit, siteOf } from "./blame.ts";
import type { Scene } from "./scene.ts";
import { phrase, ruleWords } from "./words.ts";

/** Traffic that the head allows and the base did not. Without a `clause`, it passes because nothing denies it. */
export type Opening = Blamed & { readonly peers: Peers; readonly traffic: Traffic; readonly clause?: Clause };

type Closing = Blamed & { readonly traffic: Traffic };

export function reasonWords(clause: Clause | undefined): Phrase {
  return clause ? phrase`by ${ruleWords(clause)}` : ["since no policy denies it"];
}

/** A renamed workload is compared with its former self. */
function viewsWithin(scene: Scene, direction: Direction, window: Peers): Map<number, Steps<Delta>> {
  const subjects = scene.scope(direction);
  if (!scene.edit) {
    const mapped = new Map<Steps<Traffic>, Steps<Delta>>();
    const asNew = (view: Steps<Traffic>) => remember(mapped, view, () => mapSteps(view, (after) => delta(NONE, after)));
    return new Map(Array.from(viewsOf(scene.head, direction, subjects, window), ([peer, view]) => [peer, asNew(view)]));
  }
  const views = deltaViews(scene.edit, direction, subjects, window);
  for (const [now, was] of scene.former) {
    const [old, current] = [views.get(was), views.get(now)];
    if (old && current)
      views.set(
        now,
        zipSteps(old, current, (a, b) => delta(a.before, b.after)),
      );
  }
  return views;
}

function joinedBlocks(blocks: readonly Block<Traffic>[]): Pick<Opening, "subjects" | "peers" | "traffic"> {
  return {
    subjects: intervals.unionAll(blocks.map(({ subjects }) => subjects)),
    peers: intervals.unionAll(blocks.map(({ peers }) => peers)),
    traffic: unionAll(blocks.map(({ value }) => value)),
  };
}

/** The part of a block that each of the clauses is the first to allow. Later layers repeat what the first lets through. */
function sharesOf(scene: Scene, clauses: readonly Clause[], block: Block<Traffic>): [Clause, Block<Traffic>][] {
  const shares: [Clause, Block<Traffic>][] = [];
  for (const clause of clauses) {
    if (clause.action !== "allow" || clause.tier.layer !== (shares[0]?.[0] ?? clause).tier.layer) continue;
    const peers = intervals.intersect(scene.head.select(clause.peers), block.peers);
    // Among so many requests, a share for each rule would take minutes, and be a thousand findings about one opening.
    if (isUnlistable(block.value) && shares.some(([, share]) => intervals.covers(share.peers, peers))) continue;
    const { traffic } = clause;
    const value = intersect(traffic.hasPortNames ? replacePortNames(traffic, () => ALL) : traffic, block.value);
    if (peers.length === 0 || value === NONE) continue;
    const repeats = ([earlier, share]: [Clause, Block<Traffic>]): boolean =>
      !earlier.traffic.hasPortNames && covers(share.value, value) && intervals.covers(share.peers, peers);
    if (!shares.some(repeats)) shares.push([clause, { ...block, peers, value }]);
  }
  return shares;
}

function attributed(scene: Scene, direction: Direction, gains: readonly Block<Traffic>[]): Opening[] {
  const byClause = new Map<Clause, Block<Traffic>[]>();
  const undenied: Block<Traffic>[] = [];
  for (const gain of gains) {
    const { clausesOf } = scene.governance(scene.head, direction);
    for (const [clauses, members] of groupBy(intervals.members(gain.subjects), clausesOf)) {
      const block = { ...gain, subjects: intervals.fromAscending(members) };
      const shares = sharesOf(scene, clauses, block);
      for (const [clause, share] of shares) append(byClause, clause, share);
      if (shares.length === 0) undenied.push(block);
    }
  }
  const ruled = Array.from(byClause, ([clause, blocks]) => ({ ...joinedBlocks(blocks), clause, site: siteOf(clause) }));
  const unruled = [...groupBy(undenied, ({ value }) => value).values()].map(joinedBlocks).flatMap((opening) => {
    const subjects = scene.edit ? opening.subjects : intervals.intersect(opening.subjects, scene.roster.workloads);
    const causes = blame(scene, subjects, { direction, opened: true, traffic: opening.traffic });
    return causes.map((cause) => ({ ...opening, ...cause }));
  });
  return [...ruled, ...unruled];
}

/** What the subjects gain with the peers in `window`, and the subjects that had some traffic with them and now have none. */
export function openings(scene: Scene, direction: Direction, window: Peers): { opened: Opening[]; closed: Closing[] } {
  const blocks = restricted(
    blocksOf(viewsWithin(scene, direction, window), window, () => true),
    scene.head.present,
    window,
  );
  const gains = blocks.map((block) => ({ ...block, value: subtract(block.value.after, block.value.before) }));
  const having = (side: keyof Delta): Peers =>
    intervals.unionAll(blocks.flatMap(({ subjects, value }) => (value[side] === NONE ? [] : [subjects])));
  const shut = intervals.subtract(having("before"), having("after"));
  const traffic = unionAll(restricted(blocks, shut, window).map(({ value }) => value.before));
  const gained = gains.filter(({ value }) => value !== NONE);
  return {
    opened: attributed(scene, direction, gained),
    closed: credit(scene, shut, { direction, opened: false, traffic }).map((blamed) => ({ ...blamed, traffic })),
  };
}
