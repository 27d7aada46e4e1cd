import { type Block, codes, type Line, paragraph, type Status } from "../document.ts";
import type { AuditReport, DiffReport, ExpectedRange, Report, Verdict } from "../reports.ts";
import { counted, joined, numeral, someOf } from "../words/lists.ts";
import { hasChanges } from "../worth.ts";

const COUNT_WORDS = { added: "added", removed: "removed", changed: "changed", exposure: "in exposure" } as const;

function foundNothing({ notices }: Report): boolean {
  return notices.some(({ code }) => code === "no-manifests");
}

function isNarrowed({ notices }: Report): boolean {
  return notices.some(({ code }) => code === "narrowed");
}

function statusOf(report: Report): Status {
  if (!report.verdict.passed) return "failed";
  const findings = report.clusters.flatMap((cluster) => cluster.findings ?? []);
  const isWorrying = findings.some(({ severity, status }) => severity !== "low" && status !== "cleared");
  if (isWorrying || foundNothing(report)) return "attention";
  if (report.verdict.checked) return "passed";
  return report.kind === "diff" && !hasChanges(report) && !report.partial ? "passed" : "neutral";
}

function diffOutcome(report: DiffReport): string {
  const { added, removed, changed, exposure } = report.counts;
  const connections = `${numeral(added)} added, ${numeral(removed)} removed, ${numeral(changed)} changed`;
  const parts = [
    ...(added + removed + changed > 0 ? [connections] : []),
    ...(exposure > 0 ? [counted(exposure, "exposure change")] : []),
  ];
  if (parts.length > 0) return parts.join(" · ");
  if (hasChanges(report)) return "only routes changed";
  return report.partial ? "no changes in what could be analysed" : "no changes";
}

function auditOutcome({ clusters }: AuditReport): string {
  const workloads = counted(
    clusters.reduce((sum, cluster) => sum + cluster.workloads.length, 0),
    "workload",
  );
  if (clusters.every((cluster) => cluster.workloads.length === 0)) return "policies, and no workloads";
  if (clusters.every(({ unprotected }) => !unprotected)) return workloads;
  const open = clusters.map(({ unprotected = [] }) => new Set(unprotected.flatMap((row) => row.workloads)).size);
  return `${workloads}, ${numeral(open.reduce((sum, count) => sum + count, 0))} unprotected`;
}

export function title(report: Report, name: string | undefined): Block {
  const outcome = foundNothing(report)
    ? "no manifests found"
    : report.kind === "diff"
      ? diffOutcome(report)
      : auditOutcome(report);
  const caveats = [...(report.partial ? ["partial"] : []), ...(isNarrowed(report) ? ["narrowed"] : [])];
  const line = [
    "Network connectivity",
    ...(name ? [" of ", { code: name }] : []),
    `: ${outcome}`,
    caveats.length > 0 ? ` (${caveats.join(", ")})` : "",
  ];
  return { kind: "title", status: statusOf(report), line };
}

function rangeWords({ min, max }: ExpectedRange): string {
  return min === max ? numeral(min) : `${numeral(min)} to ${numeral(max)}`;
}

function failureSentences({ failures }: Verdict): Line[] {
  const counts = failures.flatMap((failure) =>
    failure.kind === "count"
      ? `${rangeWords(failure.expected)} ${COUNT_WORDS[failure.count]}, found ${numeral(failure.found)}`
      : [],
  );
  const found = failures.flatMap((failure) => (failure.kind === "finding" ? failure.code : []));
  const sentences: Line[] = [];
  if (found.length > 0) sentences.push(["The check is set to fail on ", ...joined(codes(found)), "."]);
  if (counts.length > 0) sentences.push([`Expected ${counts.join("; ")}.`]);
  if (failures.some(({ kind }) => kind === "not-modelled"))
    sentences.push(["The change edits something that the counts leave out, so they cannot vouch for it."]);
  return sentences;
}

/** Why the check failed and how to make it pass, or that it passed. */
export function gate(report: Report): Block[] {
  const { verdict } = report;
  const isNews = verdict.checked && (report.kind === "audit" || hasChanges(report));
  if (verdict.passed) return isNews ? [paragraph("The check passed.")] : [];
  const reasons = joined(failureSentences(verdict), " ");
  if (verdict.expectationLine === undefined) return [paragraph(...reasons)];
  return [
    paragraph(...reasons, " If that is intended, add to the description:"),
    { kind: "snippet", text: verdict.expectationLine },
  ];
}

export function editsWithoutEffect(report: DiffReport): Block[] {
  const edited = [...new Set(report.clusters.flatMap(({ editedPolicies }) => editedPolicies))];
  if (edited.length === 0 || hasChanges(report)) return [];
  const subject = edited.length === 1 ? "1 policy was" : `${numeral(edited.length)} policies were`;
  return [
    paragraph(
      `${subject} edited to no effect${report.partial || isNarrowed(report) ? " on what was analysed" : ""}: `,
      ...someOf(codes(edited), 8),
      ".",
    ),
  ];
}
