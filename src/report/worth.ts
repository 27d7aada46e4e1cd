import type { DiffReport } from "./reports.ts";

/** Warnings that something is not in force, or not counted, as it is written. */
const NO_EFFECT = new Set([
  "misspelt-policy",
  "misspelt-kind",
  "policies-off",
  "not-listed",
  "duplicate",
  "missing-separator",
  "unknown-workload",
  "host-network",
]);

/** Whether a part that is out of sight came or went. One that takes the place of another is a bump. */
function movesOutOfSight({ notices }: DiffReport): boolean {
  const codesAt = (wanted: "base" | "head"): string =>
    notices
      .flatMap(({ level, side, code }) => (level === "out-of-sight" && side === wanted ? code : []))
      .sort()
      .join();
  return codesAt("base") !== codesAt("head");
}

/** Routes are not counted, but a change to one is a change. */
export function hasChanges({ counts, clusters }: DiffReport): boolean {
  return Object.values(counts).some((count) => count > 0) || clusters.some(({ routeChanges }) => routeChanges?.length);
}

/**
 * Whether a reviewer has something to read. A bump of an outside chart is not news, nor is a warning about a workload
 * whose image changed. A policy that is edited to no effect is, since its author presumably meant it to have one.
 */
export function isWorthAComment(report: DiffReport): boolean {
  return (
    hasChanges(report) ||
    !report.verdict.passed ||
    report.clusters.some(({ findings, editedPolicies }) => findings.length > 0 || editedPolicies.length > 0) ||
    movesOutOfSight(report) ||
    report.notices.some(({ code, side }) => NO_EFFECT.has(code) && side === "head")
  );
}
