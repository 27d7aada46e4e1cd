import { markdownTable } from "markdown-table";
import { stringify } from "yaml";
import { codeSpan, csvField, prose, tableCell, visible } from "../../report/escape.ts";
import { trafficJson } from "../../report/traffic-entries.ts";
import { describeTraffic } from "../../report/words/traffic.ts";
import type { OutputFormat } from "../definition.ts";
import { exampleOf } from "../evidence.ts";
import type { Section } from "../queries/answer.ts";
import type { Answered } from "../queries/queries.ts";
import { type Drawing, dotOf } from "./graph.ts";
import type { Group } from "./groups.ts";
import { type Pair, pairsOf } from "./pairs.ts";
import { choiceWords, type GroupedRule, type Grouping, groupCells, groupedRules, ruleLine } from "./rules.ts";

export type Layout = Grouping & Drawing & { readonly query: string; readonly full: boolean };

/** `explanation` is the only part of an output that has files and lines, so that stored outputs outlive edits. */
export type Printable = Answered & { readonly explanation: readonly string[] };

const COLUMNS = ["query", "src_ns", "src_pods", "dst_ns", "dst_pods", "connection"];

function titleOf({ operands }: Printable, { query }: Layout): string {
  return `${query}, ${operands.length === 1 ? "config" : "configs"}: ${operands.map(({ label }) => label).join(", ")}`;
}

function pairLine({ from, to, traffic }: Pair): string {
  return `${from} => ${to} : ${describeTraffic(traffic)}`;
}

function example(section: Section, { byPod }: Layout): Pair[] {
  return exampleOf(section, byPod).rows.map(({ from, to, traffic }) => ({ from: from.join(), to: to.join(), traffic }));
}

function exhibitTexts({ exhibits }: Printable, { full }: Layout): string[] {
  return (full ? exhibits : exhibits.slice(0, 1)).map(({ text }) => text);
}

function text(run: Printable, layout: Layout, linesOf: (section: Section) => string[]): string {
  const sections = run.sections.flatMap((section) =>
    layout.full
      ? [`${section.heading}:`, ...linesOf(section)]
      : [`${section.heading}, for example:`, ...example(section, layout).map(pairLine)],
  );
  const lines = [
    `${run.executed ? "" : "Not executed: "}${run.summary}`,
    ...exhibitTexts(run, layout),
    ...sections,
    ...run.explanation,
  ];
  return lines.map((line) => `${visible(line)}\n`).join("");
}

function groupRecord(end: "src" | "dst", group: Group, byPod: boolean): object {
  if (group.kind === "pods")
    return { [`${end}_ns`]: group.namespaces, [`${end}_pods`]: choiceWords(group.choice, byPod) };
  return { [group.kind === "addresses" ? `${end}_ip_block` : end]: group.names };
}

function record(run: Printable, layout: Layout): object {
  const head = { query: layout.query, configs: run.operands.map(({ label }) => label) };
  if (!run.executed) return { ...head, executed: 0, description: run.summary };
  const rule = ({ from, to, traffic }: GroupedRule): object => ({
    ...groupRecord("src", from, layout.byPod),
    ...groupRecord("dst", to, layout.byPod),
    connection: trafficJson(traffic),
  });
  const sample = ({ from, to, traffic }: Pair): object => ({ src: from, dst: to, connection: trafficJson(traffic) });
  const items = [...exhibitTexts(run, layout), ...run.explanation];
  const explanation = [
    ...(items.length > 0 ? [{ items }] : []),
    ...run.sections.map((section) => ({
      description: section.heading,
      ...(layout.full
        ? { rules: groupedRules(section, layout).map(rule) }
        : { examples: example(section, layout).map(sample) }),
    })),
  ];
  return { ...head, numerical_result: run.number, textual_result: run.summary, explanation };
}

/** A row that has only its first cell heads the rows after it. */
function tableRows(run: Printable, layout: Layout): string[][] {
  const heading = (words: string): string[] => COLUMNS.map((_, column) => (column === 0 ? words : ""));
  const row = ({ from, to, traffic }: GroupedRule): string[] => [
    "",
    ...groupCells(from, layout.byPod),
    ...groupCells(to, layout.byPod),
    describeTraffic(traffic),
  ];
  return [
    heading(titleOf(run, layout)),
    ...(run.sections.length > 0 ? [] : [heading(run.summary)]),
    ...run.sections.flatMap((section) => [heading(section.heading), ...groupedRules(section, layout).map(row)]),
    ...run.explanation.map(heading),
  ];
}

function markdownRow(cells: readonly string[]): string[] {
  return cells.map((cell, column) => (cell === "" ? "" : tableCell(column === 0 ? prose(cell) : wholeCodeSpan(cell))));
}

/** A code span is cut short when it is long, and a map must lose nothing. */
function wholeCodeSpan(cell: string): string {
  return (cell.match(/.{1,300}(?:,|$)|.{1,300}/gsu) ?? []).map(codeSpan).join(" ");
}

export function graphOf(run: Printable, layout: Layout): string {
  const comments = run.explanation.map((line) => `// ${visible(line)}\n`);
  return comments.join("") + dotOf(titleOf(run, layout), run.sections[0], layout);
}

/** The output of a query as text. For a picture, it is the source that the picture is drawn from. */
export function outputText(runs: readonly Printable[], format: OutputFormat, layout: Layout): string {
  const each = (render: (run: Printable) => string): string => runs.map(render).join("\n");
  const [records, rows] = [
    () => runs.map((run) => record(run, layout)),
    () => runs.flatMap((run) => tableRows(run, layout)),
  ];
  switch (format) {
    case "txt":
      return each((run) =>
        text(run, layout, (section) => groupedRules(section, layout).map((rule) => ruleLine(rule, layout.byPod))),
      );
    case "txt_no_fw_rules":
      return each((run) => text(run, layout, (section) => pairsOf(section, layout.byPod).map(pairLine)));
    case "json":
      return `${JSON.stringify(records(), null, 2)}\n`;
    case "yaml":
      return stringify(records(), { aliasDuplicateObjects: false, version: "1.1", lineWidth: 0 });
    case "csv":
      return [COLUMNS, ...rows()].map((cells) => `${cells.map(csvField).join()}\n`).join("");
    case "md":
      return `${markdownTable([COLUMNS, ...rows().map(markdownRow)], { alignDelimiters: false })}\n`;
    case "dot":
    case "jpg":
    case "html":
      return each((run) => (run.executed ? graphOf(run, layout) : `// Not executed: ${visible(run.summary)}\n`));
  }
}
