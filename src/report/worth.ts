import type { DiffReport } from "./reports.ts";

export function hasChanges({ counts }: DiffReport): boolean {
  return Object.values(counts).some((count) => count > 0);
}

/**
 * Whether a reviewer has something to read. Input that was already out of sight is not news, and neither is a bump of
 * an outside chart; a policy that was edited to no effect is, since its author presumably meant it to have one.
 */
export function isWorthAComment(report: DiffReport): boolean {
  return (
    hasChanges(report) ||
    !report.verdict.passed ||
    report.clusters.some(
      ({ findings, editedPolicies, routeChanges = [] }) =>
        findings.length + editedPolicies.length + routeChanges.length > 0,
    ) ||
    report.notices.some(({ level, side }) => level === "warning" && side === "head")
  );
}
