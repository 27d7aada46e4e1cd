import { type Finding, SEVERITIES } from "../analysis/results.ts";
import { phraseText } from "../report/document.ts";
import type { Report } from "../report/reports.ts";
import { uniqueBy } from "../support/collections.ts";
import { type Level, mostImportant } from "./log.ts";
import { type Annotation, noticeAnnotation } from "./outcome.ts";

function findingAnnotation(level: Level, { code, message, place }: Finding): Annotation {
  // A line of the base would point at some other line of the head.
  const atHead = place?.side === "base" ? undefined : place;
  return { level, title: code, message: phraseText(message), file: atHead?.file, startLine: atHead?.line };
}

/** The findings that a report brings in, most severe first, then the faults in what the change touched. */
export function annotationsOf(report: Report): Annotation[] {
  const failing = new Set(report.verdict.failures.map((failure) => failure.kind === "finding" && failure.code));
  const levelOf = ({ code, implies = [], severity }: Finding): Level => {
    if ([code, ...implies].some((each) => failing.has(each))) return "error";
    return severity === "low" ? "notice" : "warning";
  };
  const all = report.clusters.flatMap((cluster) => cluster.findings ?? []).filter(({ status }) => status !== "cleared");
  const findings = uniqueBy(all, ({ message }) => phraseText(message)).sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
  const faults = report.notices.filter(
    ({ level, side }) => level === "warning" && (side === "head" || report.kind === "audit"),
  );
  return [
    // Working out a finding's place is costly, so only those that can be shown are asked.
    ...mostImportant(findings, levelOf).map((finding) => findingAnnotation(levelOf(finding), finding)),
    ...faults.map((notice) => noticeAnnotation("warning", notice)),
  ];
}
