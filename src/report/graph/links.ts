import type { Audit, Change, Diff, Pairs } from "../../analysis/results.ts";
import { covers, NONE, subtract, type Traffic } from "../../sets/traffic.ts";
import { exposedPairs } from "../exposed-pairs.ts";
import type { InCluster, Report } from "../reports.ts";
import { joinChanges } from "../sections/joining.ts";
import { describeTraffic } from "../words/traffic.ts";

export type LinkType = Change["type"] | "allowed" | "denied";

/** A row of a report as arrows, from each of `from` to each of `to`. */
export type Link = Pairs & { readonly type: LinkType; readonly label: string };

/** What a picture shows. */
export type Subject = {
  readonly clusters: readonly InCluster<Diff | Audit>[];
  readonly linksOf: (cluster: Diff | Audit) => readonly Link[];
  /** Whether each cluster has its own nodes, rather than all being laid over each other. */
  readonly apart: boolean;
};

/** They show on both light and dark pages. */
export const COLOURS: Readonly<Record<LinkType, string>> = {
  added: "#2da44e",
  removed: "#e5534b",
  changed: "#bf8700",
  allowed: "#6e7781",
  denied: "#e5534b",
};

/** The sign says what the colour says. */
function changed({ from, to }: Pairs, { before, after }: Pick<Change, "before" | "after">): Link {
  if (before === NONE) return { from, to, type: "added", label: `+ ${describeTraffic(after)}` };
  if (after === NONE) return { from, to, type: "removed", label: `− ${describeTraffic(before)}` };
  const label = covers(after, before)
    ? `also ${describeTraffic(subtract(after, before))}`
    : `${covers(before, after) ? "only" : "now"} ${describeTraffic(after)}`;
  return { from, to, type: "changed", label };
}

function allowed({ from, to }: Pairs, traffic: Traffic): Link {
  return { from, to, type: traffic === NONE ? "denied" : "allowed", label: describeTraffic(traffic) };
}

export function connectionLinks(result: Diff | Audit): Link[] {
  if ("changes" in result) return joinChanges(result.changes).map((row) => changed(row, row));
  return (result.connections ?? []).map((row) => allowed(row, row.traffic));
}

export function exposureLinks(result: Diff | Audit): Link[] {
  if ("changes" in result) return result.exposureChanges.map((row) => changed(exposedPairs(row), row));
  return (result.exposure ?? []).map((row) => allowed(exposedPairs(row), row.traffic));
}

/** Every row of a report, with its clusters drawn apart. */
export function wholeReport({ clusters }: Report): Subject {
  return { clusters, linksOf: (cluster) => [...connectionLinks(cluster), ...exposureLinks(cluster)], apart: true };
}
