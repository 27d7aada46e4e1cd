import { groupBy } from "../../support/collections.ts";
import { type Block, section } from "../document.ts";
import { mermaidLabel } from "../escape.ts";
import type { Report } from "../reports.ts";
import { counted } from "../words/lists.ts";
import { COLOURS, connectionLinks, exposureLinks, type LinkType, type Subject, wholeReport } from "./links.ts";
import type { Node } from "./nodes.ts";
import { type Arrow, type Picture, pictureOf } from "./picture.ts";

/** More than this cannot be read at the width of a comment. */
const ARROWS_IN_A_COMMENT = 20;
/** Mermaid refuses more than 50,000 characters, and older builds more than 280 arrows. */
const MOST_ARROWS = 200;
const MOST_CHARACTERS = 45_000;

const STROKES: Readonly<Record<LinkType, string>> = {
  added: "==>",
  removed: "-.-x",
  changed: "-->",
  allowed: "-->",
  denied: "-.-x",
};
const SHAPES: Readonly<Record<Node["shape"], readonly [string, string]>> = {
  pods: ["[", "]"],
  selector: ["{{", "}}"],
  outside: ["([", "])"],
};

function labelOf({ labels }: Arrow): string {
  const [first = "", second = ""] = labels;
  if (labels.size === 1) return mermaidLabel(first);
  return mermaidLabel(first, labels.size === 2 ? second : `and ${labels.size - 1} more`);
}

function flowchart({ arrows }: Picture): string {
  const nodes = [...new Set(arrows.flatMap(({ from, to }) => [from, to]))];
  const ids = new Map(nodes.map((node, index) => [node, `n${index}`]));
  const declare = (node: Node): string => ids.get(node) + SHAPES[node.shape].join(mermaidLabel(...node.lines));
  const boxes = [...groupBy(nodes, ({ box }) => box)].flatMap(([box, members], index) =>
    box === undefined
      ? members.map(declare)
      : [
          `subgraph b${index}[${mermaidLabel(box)}]`,
          "  direction LR",
          ...members.map((node) => `  ${declare(node)}`),
          "end",
          `style b${index} fill:none,stroke:#8c959f`,
        ],
  );
  const links = arrows.map(
    (arrow) => `${ids.get(arrow.from)} ${STROKES[arrow.type]}|${labelOf(arrow)}| ${ids.get(arrow.to)}`,
  );
  const styles = [...groupBy(arrows.keys(), (index) => COLOURS[arrows[index]?.type ?? "allowed"])].map(
    ([colour, indexes]) => `linkStyle ${indexes.join()} stroke:${colour}`,
  );
  return ["flowchart LR", ...[...boxes, ...links, ...styles].map((line) => `  ${line}`)].join("\n");
}

function fitted(subject: Subject, limit: number): { picture: Picture; source: string } {
  const picture = pictureOf(subject, limit);
  const source = flowchart(picture);
  return source.length <= MOST_CHARACTERS ? { picture, source } : fitted(subject, limit >> 1);
}

function caveat({ byNamespace, omitted }: Picture): string {
  if (!byNamespace) return "";
  return `Each box is a namespace.${omitted > 0 ? ` ${counted(omitted, "more arrow")} did not fit.` : ""}`;
}

/** The connections, or the exposure if there are none. */
export function graphSection(report: Report): Block[] {
  const linksOf = report.clusters.some((cluster) => connectionLinks(cluster).length > 0)
    ? connectionLinks
    : exposureLinks;
  const { picture, source } = fitted({ clusters: report.clusters, linksOf, apart: false }, ARROWS_IN_A_COMMENT);
  if (picture.arrows.length === 0) return [];
  const key =
    report.kind === "diff" ? "Thick arrows (+) are added, dotted ones (−) removed, and thin ones changed. " : "";
  return section("Graph", [{ kind: "diagram", source, caption: (key + caveat(picture)).trim() }]);
}

export function renderMermaid(report: Report): string {
  const { picture, source } = fitted(wholeReport(report), MOST_ARROWS);
  const note = picture.arrows.length === 0 ? "Nothing to draw" : caveat(picture);
  return `${source}\n${note && `  note[${mermaidLabel(note)}]\n`}`;
}
