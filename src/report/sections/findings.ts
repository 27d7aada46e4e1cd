import type { Audit, Diff, Finding } from "../../analysis/results.ts";
import { type Block, type Line, list, section } from "../document.ts";
import type { PeerWords } from "../peer-words.ts";
import type { InCluster, Report } from "../reports.ts";
import { counted, joined } from "../words.ts";
import { acrossClusters, type Shared } from "./clusters.ts";

type Worded = Finding & { readonly line: Line };

const SEVERITIES: readonly Finding["severity"][] = ["high", "medium", "low"];
const FINDINGS_IN_VIEW = 5;

function findingLine({ row, clusters }: Shared<Worded>, withCode: boolean): Line {
  const { severity, status, line, place, code } = row;
  const isUrgent = severity === "high" && status !== "cleared";
  const parts: Line[] = [
    status === "cleared" ? line : [{ tone: severity, words: severity }, " ", ...(isUrgent ? [{ strong: line }] : line)],
    place ? [{ place }] : [],
    clusters.length > 0 ? ["in ", ...clusters] : [],
    withCode ? [{ code }] : [],
  ];
  return joined(
    parts.filter((part) => part.length > 0),
    " · ",
  );
}

/** Those that fail the check come first, then the most severe. The tail and whatever is cleared up are folded. */
export function findingBlocks(report: Report): { urgent: Block[]; folded: Block[] } {
  const failing = new Set(
    report.verdict.failures.flatMap((failure) => (failure.kind === "finding" ? failure.code : [])),
  );
  const rankOf = ({ row }: Shared<Worded>): number => (failing.has(row.code) ? -1 : SEVERITIES.indexOf(row.severity));
  const clusters: readonly InCluster<Diff | Audit>[] = report.clusters;
  const all = acrossClusters(
    clusters,
    ({ findings = [] }, words: PeerWords) =>
      findings.map((finding) => ({ ...finding, line: words.phrase(finding.message) })),
    ({ code, status, line, place }) => [code, status, line, place],
  ).sort((a, b) => rankOf(a) - rankOf(b));
  const listOf = (some: readonly Shared<Worded>[]): Block[] =>
    list(some.map((shared) => findingLine(shared, report.kind === "audit" || failing.has(shared.row.code))));

  const current = all.filter(({ row }) => row.status !== "cleared");
  const cleared = all.filter(({ row }) => row.status === "cleared");
  const shown = current.length <= FINDINGS_IN_VIEW + 1 ? current.length : FINDINGS_IN_VIEW;
  const rest = current.slice(shown);
  const high = rest.filter(({ row }) => row.severity === "high").length;
  const summary = counted(rest.length, "more finding") + (high > 0 ? `, ${high} of high severity` : "");
  return {
    urgent: [...listOf(current.slice(0, shown)), ...section(summary, listOf(rest), "overflow")],
    folded: section(`${counted(cleared.length, "finding")} cleared up`, listOf(cleared)),
  };
}
