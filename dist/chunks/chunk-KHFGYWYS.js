import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  COLOURS,
  connectionLinks,
  exposureLinks,
  pictureOf,
  wholeReport
} from "./chunk-IRYIVVYS.js";
import {
  counted,
  section
} from "./chunk-QAJFVQIA.js";
import {
  mermaidLabel
} from "./chunk-EDZPLSQV.js";
import {
  groupBy
} from "./chunk-UIFFESXX.js";

// src/report/graph/mermaid.ts
var ARROWS_IN_A_COMMENT = 20;
var MOST_ARROWS = 200;
var MOST_CHARACTERS = 45e3;
var STROKES = {
  added: "==>",
  removed: "-.-x",
  changed: "-->",
  allowed: "-->",
  denied: "-.-x"
};
var SHAPES = {
  pods: ["[", "]"],
  selector: ["{{", "}}"],
  outside: ["([", "])"]
};
function labelOf({ labels }) {
  const [first = "", second = ""] = labels;
  if (labels.size === 1) return mermaidLabel(first);
  return mermaidLabel(first, labels.size === 2 ? second : `and ${labels.size - 1} more`);
}
function flowchart({ arrows }) {
  const nodes = [...new Set(arrows.flatMap(({ from, to }) => [from, to]))];
  const ids = new Map(nodes.map((node, index) => [node, `n${index}`]));
  const declare = (node) => ids.get(node) + SHAPES[node.shape].join(mermaidLabel(...node.lines));
  const boxes = [...groupBy(nodes, ({ box }) => box)].flatMap(
    ([box, members], index) => box === void 0 ? members.map(declare) : [
      `subgraph b${index}[${mermaidLabel(box)}]`,
      "  direction LR",
      ...members.map((node) => `  ${declare(node)}`),
      "end",
      `style b${index} fill:none,stroke:#8c959f`
    ]
  );
  const links = arrows.map(
    (arrow) => `${ids.get(arrow.from)} ${STROKES[arrow.type]}|${labelOf(arrow)}| ${ids.get(arrow.to)}`
  );
  const styles = [...groupBy(arrows.keys(), (index) => COLOURS[arrows[index]?.type ?? "allowed"])].map(
    ([colour, indexes]) => `linkStyle ${indexes.join()} stroke:${colour}`
  );
  return ["flowchart LR", ...[...boxes, ...links, ...styles].map((line) => `  ${line}`)].join("\n");
}
function fitted(subject, limit) {
  const picture = pictureOf(subject, limit);
  const source = flowchart(picture);
  return source.length <= MOST_CHARACTERS ? { picture, source } : fitted(subject, limit >> 1);
}
function caveat({ byNamespace, omitted }) {
  if (!byNamespace) return "";
  return `Each box is a namespace.${omitted > 0 ? ` ${counted(omitted, "more arrow")} did not fit.` : ""}`;
}
function graphSection(report) {
  const linksOf = report.clusters.some((cluster) => connectionLinks(cluster).length > 0) ? connectionLinks : exposureLinks;
  const { picture, source } = fitted({ clusters: report.clusters, linksOf, apart: false }, ARROWS_IN_A_COMMENT);
  if (picture.arrows.length === 0) return [];
  const key = report.kind === "diff" ? "Thick arrows (+) are added, dotted ones (\u2212) removed, and thin ones changed. " : "";
  return section("Graph", [{ kind: "diagram", source, caption: (key + caveat(picture)).trim() }]);
}
function renderMermaid(report) {
  const { picture, source } = fitted(wholeReport(report), MOST_ARROWS);
  const note = picture.arrows.length === 0 ? "Nothing to draw" : caveat(picture);
  return `${source}
${note && `  note[${mermaidLabel(note)}]
`}`;
}

export {
  graphSection,
  renderMermaid
};
