import type { World } from "../../policies/world.ts";
import * as intervals from "../../sets/intervals.ts";
import type { Notice } from "../../support/notice.ts";
import { compareRoutes, type RouteChange } from "../ingress/route-changes.ts";
import { routeRows } from "../ingress/route-rows.ts";
import { Naming } from "../naming.ts";
import type { Counts, Diff } from "../results.ts";
import { type Comparison, compareWorlds } from "./comparison.ts";
import { changeType, unitsIn } from "./connection-changes.ts";
import { editedPolicies } from "./edits.ts";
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

export function diffWorlds(baseWorld: World, headWorld: World): Diff {
  const comparison = compareWorlds(baseWorld, headWorld);
  const { base, head } = comparison;
  const naming = new Naming([base, head]);
  const routes = compareRoutes(comparison);
  const assumed = routes.changes.filter(({ source }) => source.peer === undefined);
  const declared = routes.changes.filter(({ source }) => source.peer !== undefined);
  return {
    ...naming.overview(comparison.exposure.map(({ subjects }) => subjects)),
    counts: countsOf(comparison, assumed),
    changes: [...changeRows(comparison), ...routeRows(comparison, assumed)],
    routeChanges: routeRows(comparison, declared),
    exposureChanges: exposureRows(comparison, naming),
    arrived: base.roster.namesOf(intervals.subtract(head.present, base.present)),
    departed: base.roster.namesOf(intervals.subtract(base.present, head.present)),
    editedPolicies: editedPolicies(baseWorld, headWorld),
    findings: [],
    notices: comparison.exhaustive ? [] : [SEARCH_CUT_SHORT],
  };
}
