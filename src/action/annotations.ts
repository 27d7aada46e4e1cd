import type { Finding } from "../analysis/results.ts";
import { phraseText } from "../report/json.ts";
import type { Report } from "../report/reports.ts";
import { uniqueBy } from "../support/collections.ts";
import { type Annotation, noticeAnnotation } from "./outcome.ts";

const SEVERITIES: readonly Finding["severity"][] = ["high", "medium", "low"];

function findingAnnotation({ code, severity, message, place }: Finding, failsCheck: boolean): Annotation {
  // A line of the base would point at some other line of the head.
  const atHead = place?.side === "base" ? undefined : place;
  return {
    level: failsCheck ? "error" : severity === "low" ? "notice" : "warning",
    title: code,
    message: phraseText(message),
    file: atHead?.file,
    startLine: atHead?.line,
  };
}

/** The findings that a report brings in, then the faults in what the change touched. */
export function annotationsOf(report: Report): Annotation[] {
  const failing = new Set(report.verdict.failures.map((failure) => failure.kind === "finding" && failure.code));
  const findings = report.clusters
    .flatMap((cluster) => cluster.findings ?? [])
    .filter(({ status }) => status !== "cleared")
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const faults = report.notices.filter(
    ({ level, side }) => level === "warning" && (side === "head" || report.kind === "audit"),
  );
  return uniqueBy(
    [
      ...findings.map((finding) => findingAnnotation(finding, failing.has(finding.code))),
      ...faults.map((notice) => noticeAnnotation("warning", notice)),
    ],
    ({ file, startLine, message }) => `${file}:${startLine}:${message}`,
  );
}
