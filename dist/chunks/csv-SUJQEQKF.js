import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  exposedPairs,
  peerNames
} from "./chunk-EFYQXOGT.js";
import {
  describeTraffic
} from "./chunk-CHH2RUZI.js";
import "./chunk-QPVSDLXF.js";
import "./chunk-3VF54PUW.js";
import {
  describePlace
} from "./chunk-QAJFVQIA.js";
import "./chunk-TO6XC4BG.js";
import "./chunk-LFUZRV4W.js";
import {
  csvField
} from "./chunk-EDZPLSQV.js";
import "./chunk-OSDUC4VB.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/report/formats/csv.ts
function fields(...texts) {
  return texts.map(csvField).join();
}
function* pairLines({ from, to }, before, after) {
  const targets = to.map(csvField);
  for (const source of from) {
    const start = before + csvField(source);
    for (const [index, target] of targets.entries()) if (to[index] !== source) yield `${start},${target},${after}`;
  }
}
function describeCause({ summary, detail, side, ...place }) {
  return `${describePlace(place)} (${side}) ${summary}${detail === void 0 ? "" : ` ${detail}`}`;
}
function* changeLines({ changes, routeChanges = [], exposureChanges }) {
  const rest = ({ before, after, causes }) => fields(describeTraffic(before), describeTraffic(after), causes.map(describeCause).join("; "));
  for (const row of changes) yield* pairLines(row, `${row.type},`, rest(row));
  for (const row of routeChanges) yield* pairLines(row, "route,", rest(row));
  for (const row of exposureChanges) {
    const { from, to } = exposedPairs(row);
    const tail = rest(row);
    for (const source of from)
      for (const target of to) yield `${fields(`${row.direction}-exposure`, source, target)},${tail}`;
  }
}
function* connectionLines({ connections = [] }) {
  for (const row of connections) yield* pairLines(row, "", fields(describeTraffic(row.traffic)));
}
function* exposureLines({ exposure = [], unprotected = [] }) {
  const open = new Set(unprotected.flatMap(({ workloads, direction }) => workloads.map((name) => direction + name)));
  for (const { workloads, direction, peers, traffic } of exposure) {
    const tails = peers.flatMap(peerNames).map((peer) => fields(direction, peer, describeTraffic(traffic)));
    for (const name of workloads)
      for (const tail of tails) yield `${csvField(name)},${tail},${open.has(direction + name)}`;
  }
}
function* sheet(head, clusters, linesOf) {
  yield `${head},cluster
`;
  for (const cluster of clusters) {
    const end = `,${csvField(cluster.name ?? "")}
`;
    for (const line of linesOf(cluster)) yield line + end;
  }
}
function csvPieces(report) {
  if (report.kind === "diff") return sheet("type,from,to,before,after,causes", report.clusters, changeLines);
  if (report.clusters.some(({ connections }) => connections))
    return sheet("from,to,traffic", report.clusters, connectionLines);
  return sheet("workload,direction,peer,traffic,unprotected", report.clusters, exposureLines);
}
export {
  csvPieces
};
