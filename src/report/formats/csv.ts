import type { Audit, Cause, Change, Diff, Pairs } from "../../analysis/results.ts";
import { describePlace } from "../document.ts";
import { csvField } from "../escape.ts";
import { exposedPairs, peerNames } from "../exposed-pairs.ts";
import type { InCluster, Report } from "../reports.ts";
import { describeTraffic } from "../words/traffic.ts";

// A line for each pair, since that is what a spreadsheet can filter. Fields are escaped once a row, not once a pair.

function fields(...texts: readonly string[]): string {
  return texts.map(csvField).join();
}

function* pairLines({ from, to }: Pairs, before: string, after: string): Generator<string> {
  const targets = to.map(csvField);
  for (const source of from) {
    const start = before + csvField(source);
    for (const [index, target] of targets.entries()) if (to[index] !== source) yield `${start},${target},${after}`;
  }
}

function describeCause({ summary, detail, side, ...place }: Cause): string {
  return `${describePlace(place)} (${side}) ${summary}${detail === undefined ? "" : ` ${detail}`}`;
}

function* changeLines({ changes, routeChanges = [], exposureChanges }: Diff): Generator<string> {
  const rest = ({ before, after, causes }: Omit<Change, "type" | keyof Pairs>): string =>
    fields(describeTraffic(before), describeTraffic(after), causes.map(describeCause).join("; "));
  for (const row of changes) yield* pairLines(row, `${row.type},`, rest(row));
  for (const row of routeChanges) yield* pairLines(row, "route,", rest(row));
  for (const row of exposureChanges) {
    // Two pods that match one selector are different peers, so here a name may be paired with itself.
    const { from, to } = exposedPairs(row);
    const tail = rest(row);
    for (const source of from)
      for (const target of to) yield `${fields(`${row.direction}-exposure`, source, target)},${tail}`;
  }
}

function* connectionLines({ connections = [] }: Audit): Generator<string> {
  for (const row of connections) yield* pairLines(row, "", fields(describeTraffic(row.traffic)));
}

function* exposureLines({ exposure = [], unprotected = [] }: Audit): Generator<string> {
  const open = new Set(unprotected.flatMap(({ workloads, direction }) => workloads.map((name) => direction + name)));
  for (const { workloads, direction, peers, traffic } of exposure) {
    const tails = peers.flatMap(peerNames).map((peer) => fields(direction, peer, describeTraffic(traffic)));
    for (const name of workloads)
      for (const tail of tails) yield `${csvField(name)},${tail},${open.has(direction + name)}`;
  }
}

function* sheet<Result>(
  head: string,
  clusters: readonly InCluster<Result>[],
  linesOf: (result: Result) => Iterable<string>,
): Generator<string> {
  yield `${head},cluster\n`;
  for (const cluster of clusters) {
    const end = `,${csvField(cluster.name ?? "")}\n`;
    for (const line of linesOf(cluster)) yield line + end;
  }
}

export function csvPieces(report: Report): Iterable<string> {
  if (report.kind === "diff") return sheet("type,from,to,before,after,causes", report.clusters, changeLines);
  if (report.clusters.some(({ connections }) => connections))
    return sheet("from,to,traffic", report.clusters, connectionLines);
  return sheet("workload,direction,peer,traffic,unprotected", report.clusters, exposureLines);
}
