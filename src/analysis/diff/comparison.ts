import { type Block, blocksOf, merged, restricted } from "../../engine/blocks.ts";
import { Network } from "../../engine/network.ts";
import type { Peers } from "../../engine/roster.ts";
import type { Clause } from "../../engine/rulebook.ts";
import { DIRECTIONS, type Direction } from "../../policies/policy.ts";
import type { World } from "../../policies/world.ts";
import * as intervals from "../../sets/intervals.ts";
import { connectionChanges } from "./connection-changes.ts";
import { type Delta, isChange, type Sides } from "./delta.ts";
import { editedClauses } from "./edited-clauses.ts";
import { editedPeers } from "./edited-peers.ts";
import { exposureChanges } from "./exposure-changes.ts";
import { hiddenChanges } from "./hidden-changes.ts";
import { ownSide } from "./own-side.ts";
import type { Probe, ProbeEnd } from "./probe.ts";
import { realChanges } from "./real-changes.ts";

export type ExposureBlock = Block<Delta> & { readonly direction: Direction };

/** Everything that differs between two worlds, by peers' numbers. */
export type Comparison = Sides & {
  readonly editedClauses: readonly Clause[];
  readonly editedPeers: Peers;
  readonly connections: readonly Block<Delta>[];
  readonly exposure: readonly ExposureBlock[];
  /** False if the search for changes to undeclared pods ran out of budget. */
  readonly exhaustive: boolean;
};

/** `hidden` are further pairs to look at, which an earlier comparison of the same worlds found to differ. */
function compareWith(worlds: readonly [World, World], hidden: readonly Probe[]): Comparison {
  const selectors = (ends: ProbeEnd[]) => ends.filter((end) => typeof end !== "number");
  const standIns = selectors(hidden.map(({ subject }) => subject));
  const [base, head] = Network.of(worlds, { standIns, representatives: selectors(hidden.map(({ peer }) => peer)) });
  const sides = { base, head };
  const { roster } = base;
  const peers = editedPeers(sides);
  const clauses = { ingress: editedClauses(sides, "ingress"), egress: editedClauses(sides, "egress") };
  const own = {
    ingress: ownSide(sides, "ingress", clauses.ingress, peers),
    egress: ownSide(sides, "egress", clauses.egress, peers),
  };
  const connections = connectionChanges(sides, own);
  const exposure = exposureChanges(
    DIRECTIONS.map((direction) => ({ sides, direction, own: own[direction], connections })),
  );
  // Workloads keep their numbers when hypothetical pods are added, since they come first.
  const relabelled = intervals.intersect(
    roster.workloads,
    intervals.unionAll(hidden.map(({ peer }) => (typeof peer === "number" ? intervals.range(peer) : []))),
  );
  const towardsRelabelled = (direction: Direction): Block<Delta>[] =>
    merged(
      realChanges(
        sides,
        direction,
        restricted(blocksOf(own[direction], relabelled, isChange), roster.standIns, relabelled),
      ),
    );
  return {
    ...sides,
    editedClauses: [...clauses.ingress, ...clauses.egress],
    editedPeers: peers,
    connections,
    exposure: DIRECTIONS.flatMap((direction, index) =>
      [...(exposure[index] ?? []), ...(relabelled.length > 0 ? towardsRelabelled(direction) : [])].map((block) => ({
        ...block,
        direction,
      })),
    ),
    exhaustive: true,
  };
}

export function compareWorlds(base: World, head: World): Comparison {
  const first = compareWith([base, head], []);
  const shown = intervals.unionAll([
    ...first.exposure.map(({ subjects }) => subjects),
    ...first.connections.flatMap(({ subjects, peers }) => [subjects, peers]),
  ]);
  const { probes, exhaustive } = hiddenChanges(first, first.editedClauses, first.editedPeers, shown);
  return { ...(probes.length > 0 ? compareWith([base, head], probes) : first), exhaustive };
}
