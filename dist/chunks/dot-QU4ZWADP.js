import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  COLOURS,
  EACH_PEER,
  bundlesOf,
  wholeReport
} from "./chunk-IRYIVVYS.js";
import "./chunk-EFYQXOGT.js";
import "./chunk-CHH2RUZI.js";
import "./chunk-2RNAM5DA.js";
import "./chunk-NYJONWXV.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import "./chunk-3VF54PUW.js";
import "./chunk-QAJFVQIA.js";
import "./chunk-TO6XC4BG.js";
import "./chunk-LFUZRV4W.js";
import {
  dotLabel
} from "./chunk-EDZPLSQV.js";
import "./chunk-OSDUC4VB.js";
import {
  groupBy
} from "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/report/graph/dot.ts
var STROKES = {
  added: "penwidth=2.5",
  removed: "style=dashed arrowhead=tee",
  changed: "penwidth=1",
  allowed: "penwidth=1",
  denied: "style=dashed arrowhead=tee"
};
var SHAPES = { pods: "box", selector: "hexagon", outside: "ellipse" };
var MOST_PAIRS = 12;
function* edgesOf({ from, to, type, label }, junction, ids) {
  const style = `color="${COLOURS[type]}" ${STROKES[type]}`;
  if (from.length * to.length <= Math.max(MOST_PAIRS, from.length + to.length)) {
    for (const a of from) {
      for (const b of to) if (a !== b) yield `  ${ids.get(a)} -> ${ids.get(b)} [label=${dotLabel(label)} ${style}]
`;
    }
    return;
  }
  yield `  ${junction} [label=${dotLabel(label)} shape=plaintext]
`;
  for (const node of from) yield `  ${ids.get(node)} -> ${junction} [${style} arrowhead=none]
`;
  for (const node of to) yield `  ${junction} -> ${ids.get(node)} [${style}]
`;
}
function* dotPieces(report) {
  const bundles = [...bundlesOf(wholeReport(report), EACH_PEER)];
  const nodes = [...new Set(bundles.flatMap(({ from, to }) => [...from, ...to]))];
  const ids = new Map(nodes.map((node, index) => [node, `n${index}`]));
  yield 'digraph connectivity {\n  graph [rankdir=LR fontname=Helvetica color="#8c959f"]\n';
  yield "  node [fontname=Helvetica]\n  edge [fontname=Helvetica fontsize=11]\n";
  for (const [index, [box, members]] of [...groupBy(nodes, (node) => node.box)].entries()) {
    const indent = box === void 0 ? "  " : "    ";
    if (box !== void 0) yield `  subgraph cluster_${index} {
    label=${dotLabel(box)}
`;
    for (const node of members)
      yield `${indent}${ids.get(node)} [label=${dotLabel(...node.lines)} shape=${SHAPES[node.shape]}]
`;
    if (box !== void 0) yield "  }\n";
  }
  for (const [index, bundle] of bundles.entries()) yield* edgesOf(bundle, `j${index}`, ids);
  yield "}\n";
}
export {
  dotPieces
};
