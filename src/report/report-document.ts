import { type Document, type Line, list, paragraph, section, table } from "./document.ts";
import type { DiffReport, Report } from "./reports.ts";
import { trafficWords } from "./traffic-words.ts";
import { counted, someOf } from "./words.ts";

export type DocumentOptions = {
  readonly name?: string | undefined;
  readonly notes?: readonly string[] | undefined;
};

function names(peers: readonly string[]): Line {
  return someOf(
    peers.map((code) => [{ code }]),
    6,
  );
}

function diffBlocks({ counts, verdict, clusters }: DiffReport): Document {
  const summary = `${counts.added} added, ${counts.removed} removed, ${counts.changed} changed, ${counts.exposure} in exposure`;
  const rows = clusters.flatMap(({ changes }) =>
    changes.map(({ type, from, to, before, after }): Line[] => [
      [{ tone: type, words: type }],
      names(from),
      names(to),
      trafficWords(before),
      trafficWords(after),
    ]),
  );
  return [
    { kind: "title", status: verdict.passed ? "neutral" : "failed", line: [`Network connectivity: ${summary}`] },
    ...(verdict.expectationLine ? [{ kind: "snippet", text: verdict.expectationLine } as const] : []),
    ...table(["", "From", "To", "Before", "After"], rows),
  ];
}

export function reportDocument(report: Report, { notes = [] }: DocumentOptions = {}): Document {
  const connections = report.kind === "audit" ? report.clusters.flatMap((cluster) => cluster.connections ?? []) : [];
  const rows = connections.map(({ from, to, traffic }) => [names(from), names(to), trafficWords(traffic)]);
  return [
    ...(report.kind === "diff" ? diffBlocks(report) : table(["From", "To", "Traffic"], rows)),
    ...section(
      counted(report.notices.length, "notice"),
      list(report.notices.map(({ message }) => [{ prose: message }])),
    ),
    ...notes.map((note) => paragraph({ prose: note })),
  ];
}
