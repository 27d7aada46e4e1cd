import { type Block, type Document, paragraph, section } from "../document.ts";
import { graphSection } from "../graph/mermaid.ts";
import type { AuditReport, DiffReport, Report } from "../reports.ts";
import { connectionChanges, connectionTable } from "./connections.ts";
import { footer, noticeBlocks, partialWarning, whatWasRead } from "./context.ts";
import { exposureChanges, exposureTables, unprotectedList } from "./exposure.ts";
import { findingBlocks } from "./findings.ts";
import { editsWithoutEffect, gate, title } from "./verdict.ts";

export type DocumentOptions = {
  /** Tells apart several reviews of one pull request. It is shown in the title. */
  readonly name?: string | undefined;
  /** Plain sentences about how the review was made, shown at the end. */
  readonly notes?: readonly string[] | undefined;
  /** Leaves out the graph, and the notices, which a terminal gets on standard error. */
  readonly forTerminal?: boolean | undefined;
};

function diffBody(report: DiffReport): Block[] {
  return [...editsWithoutEffect(report), ...connectionChanges(report), ...exposureChanges(report)];
}

function auditBody(report: AuditReport): Block[] {
  const has = (part: "connections" | "exposure"): boolean => report.clusters.some((cluster) => cluster[part]);
  const rows = connectionTable(report, ({ connections }) => connections);
  const connections = rows.length > 0 || !has("connections") ? rows : [paragraph("No connection is allowed.")];
  const routes = section(
    "Routes through ingress controllers and gateways",
    connectionTable(report, (cluster) => cluster.routes),
  );
  if (!has("exposure")) return [...connections, ...routes];
  return [
    ...section("Unprotected", unprotectedList(report), "open"),
    ...section("Exposure", exposureTables(report), "open"),
    ...section("Connections", connections),
    ...routes,
  ];
}

/** What needs a decision comes first, and everything below the first table is folded. */
export function reportDocument(report: Report, { name, notes = [], forTerminal }: DocumentOptions = {}): Document {
  const findings = findingBlocks(report);
  const notices = forTerminal ? { urgent: [], folded: [] } : noticeBlocks(report);
  return [
    title(report, name),
    ...gate(report),
    ...partialWarning(report),
    ...findings.urgent,
    ...notices.urgent,
    ...(report.kind === "diff" ? diffBody(report) : auditBody(report)),
    ...findings.folded,
    ...(forTerminal ? [] : graphSection(report)),
    ...notices.folded,
    ...whatWasRead(report),
    ...footer(report, notes),
  ];
}
