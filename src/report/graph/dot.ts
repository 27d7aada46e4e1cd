import { groupBy } from "../../support/collections.ts";
import { dotLabel } from "../escape.ts";
import type { Report } from "../reports.ts";
import { COLOURS, type LinkType, wholeReport } from "./links.ts";
import { EACH_PEER, type Node } from "./nodes.ts";
import { type Bundle, bundlesOf } from "./picture.ts";

const STROKES: Readonly<Record<LinkType, string>> = {
  added: "penwidth=2.5",
  removed: "style=dashed arrowhead=tee",
  changed: "penwidth=1",
  allowed: "penwidth=1",
  denied: "style=dashed arrowhead=tee",
};
const SHAPES: Readonly<Record<Node["shape"], string>> = { pods: "box", selector: "hexagon", outside: "ellipse" };

/** A row with more pairs than this passes through one junction, so the graph grows with the peers, not their pairs. */
const MOST_PAIRS = 12;

function* edgesOf(
  { from, to, type, label }: Bundle,
  junction: string,
  ids: ReadonlyMap<Node, string>,
): Generator<string> {
  const style = `color="${COLOURS[type]}" ${STROKES[type]}`;
  if (from.length * to.length <= Math.max(MOST_PAIRS, from.length + to.length)) {
    for (const a of from) {
      for (const b of to) if (a !== b) yield `  ${ids.get(a)} -> ${ids.get(b)} [label=${dotLabel(label)} ${style}]\n`;
    }
    return;
  }
  yield `  ${junction} [label=${dotLabel(label)} shape=plaintext]\n`;
  for (const node of from) yield `  ${ids.get(node)} -> ${junction} [${style} arrowhead=none]\n`;
  for (const node of to) yield `  ${junction} -> ${ids.get(node)} [${style}]\n`;
}

/** Every peer and every row, however many. */
export function* dotPieces(report: Report): Generator<string> {
  const bundles = [...bundlesOf(wholeReport(report), EACH_PEER)];
  const nodes = [...new Set(bundles.flatMap(({ from, to }) => [...from, ...to]))];
  const ids = new Map(nodes.map((node, index) => [node, `n${index}`]));
  yield 'digraph connectivity {\n  graph [rankdir=LR fontname=Helvetica color="#8c959f"]\n';
  yield "  node [fontname=Helvetica]\n  edge [fontname=Helvetica fontsize=11]\n";
  for (const [index, [box, members]] of [...groupBy(nodes, (node) => node.box)].entries()) {
    const indent = box === undefined ? "  " : "    ";
    if (box !== undefined) yield `  subgraph cluster_${index} {\n    label=${dotLabel(box)}\n`;
    for (const node of members)
      yield `${indent}${ids.get(node)} [label=${dotLabel(...node.lines)} shape=${SHAPES[node.shape]}]\n`;
    if (box !== undefined) yield "  }\n";
  }
  for (const [index, bundle] of bundles.entries()) yield* edgesOf(bundle, `j${index}`, ids);
  yield "}\n";
}
