import type { Network } from "../../engine/network.ts";
import type { World } from "../../policies/world.ts";
import * as intervals from "../../sets/intervals.ts";
import type { Notice } from "../../support/notice.ts";
import { findingsOf } from "../findings/findings.ts";
import { type Edit, Scene } from "../findings/scene.ts";
import { connectionsIn, exposureIn, type Focus, lensOf, showsPair, withinTraffic } from "../focus.ts";
import { compareRoutes, type RouteChange } from "../ingress/route-changes.ts";
import { routeRows } from "../ingress/route-rows.ts";
import { Naming } from "../naming.ts";
import type { Counts, Diff } from "../results.ts";
import { type Comparison, compareWorlds } from "./comparison.ts";
import { changeType, unitsIn } from "./connection-changes.ts";
import { editedPolicies } from "./edited-policies.ts";
import { hostNetworkNotices } from "./host-network.ts";
import { changeRows, exposureRows } from "./rows.ts";

const SEARCH_CUT_SHORT: Notice = {
  level: "out-of-sight",
  code: "search-cut-short",
  message:
    "An edit changes nothing for the declared workloads, and too many selectors overlap to rule out a change for pods that match several. Review the edited policies by hand.",
};

function countsOf({ base, connections, exposure }: Comparison, routed: readonly RouteChange[]): Counts {
  const counts = { added: 0, removed: 0, changed: 0, exposure: 0 };
  for (const block of connections) counts[changeType(block.value)] += unitsIn(base.roster, block);
  for (const { value } of routed) counts[changeType(value)]++;
  for (const block of exposure) {
    const subjects = intervals.size(block.subjects);
    const named = intervals.size(intervals.subtract(block.peers, base.roster.outside));
    counts.exposure += subjects * (named + Number(intervals.overlaps(block.peers, base.roster.outside)));
  }
  return counts;
}

function editOf(base: World, head: World): Edit {
  const comparison = compareWorlds(base, head);
  return { ...comparison, routes: compareRoutes(comparison) };
}

/** Findings are about all of a workload's traffic, so they are found before a port narrows it. */
export function diffWorlds(baseWorld: World, headWorld: World, focus?: Focus): Diff {
  const whole = editOf(baseWorld, headWorld);
  const edit = focus?.traffic ? editOf(withinTraffic(baseWorld, focus), withinTraffic(headWorld, focus)) : whole;
  const { base, head, routes } = edit;
  const lens = lensOf([base, head], focus);
  const shown = {
    ...edit,
    connections: connectionsIn(lens, edit.connections),
    exposure: exposureIn(lens, edit.exposure),
  };
  const routed = routes.changes.filter(({ source, backend }) => showsPair(lens, source.peer, backend));
  const assumed = routed.filter(({ source }) => source.peer === undefined);
  const declared = routed.filter(({ source }) => source.peer !== undefined);
  const naming = new Naming([base, head]);
  const only = (own: Network, other: Network): string[] =>
    base.roster.namesOf(intervals.subtract(own.present, other.present));
  return {
    ...naming.overview(shown.exposure.map(({ subjects }) => subjects)),
    counts: countsOf(shown, assumed),
    changes: [...changeRows(shown), ...routeRows(shown, routes, assumed)],
    routeChanges: routeRows(shown, routes, declared),
    exposureChanges: exposureRows(shown, naming),
    arrived: only(head, base),
    departed: only(base, head),
    // Out of focus an edit may well have an effect, so a report must not call it one that has none.
    editedPolicies: focus ? [] : editedPolicies(baseWorld, headWorld),
    findings: findingsOf(new Scene(whole.head, whole), edit === whole ? lens : lensOf([whole.base, whole.head], focus)),
    notices: [...(edit.exhaustive ? [] : [SEARCH_CUT_SHORT]), ...hostNetworkNotices(baseWorld, headWorld)],
  };
}
