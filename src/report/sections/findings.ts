import { type Audit, type Diff, type Finding, SEVERITIES } from "../../analysis/results.ts";
import { groupBy } from "../../support/collections.ts";
import { NOT_MODELLED } from "../../support/notice.ts";
import { type Block, type Line, list, section } from "../document.ts";
import type { InCluster, Report } from "../reports.ts";
import { counted, joined } from "../words/lists.ts";
import type { PeerWords } from "../words/peers.ts";
import { hasChanges } from "../worth.ts";
import { acrossClusters, type Shared } from "./clusters.ts";

type Worded = Shared<{ readonly finding: Finding; readonly line: Line }>;

const LABELS = { high: "High:", medium: "Medium:", low: "Low:" } as const;
const FINDINGS_IN_VIEW = 5;
/** Finding a line means parsing its document again, which is too slow for a list of thousands. */
const MOST_PLACES = 200;

function findingList(findings: readonly Worded[], showsCode: (finding: Finding) => boolean): Block[] {
  const lines = findings.map(({ row: { finding, line }, clusters }, index) => {
    const { severity, status, code } = finding;
    const place = index < MOST_PLACES ? finding.place : undefined;
    const label = status === "cleared" ? [] : [{ strong: [{ tone: severity, words: LABELS[severity] }] }, " "];
    const notes: Line[] = [
      place ? [{ place }] : [],
      clusters.length > 0 ? ["in ", ...clusters] : [],
      showsCode(finding) ? [{ code }] : [],
    ];
    const known = notes.filter((note) => note.length > 0);
    return [...label, ...line, ...(known.length > 0 ? [" ", ...joined(known, " · ")] : [])];
  });
  return list(lines);
}

/** Two of a code make its point, and more would hide the other codes. */
function inView(findings: readonly Worded[]): readonly Worded[] {
  if (findings.length <= FINDINGS_IN_VIEW) return findings;
  const byCode = groupBy(findings, ({ row }) => row.finding.code);
  const leading = new Set([...byCode.values()].flatMap((same) => same.slice(0, 2)));
  return findings.filter((worded) => leading.has(worded)).slice(0, FINDINGS_IN_VIEW);
}

/** What a finding about unmodelled input quotes is a whole notice, which reads better as a sentence. */
function sentenceOf({ code, message }: Finding, words: PeerWords): Line {
  const line = words.phrase(message);
  return code === NOT_MODELLED
    ? line.map((span) => (typeof span === "object" && "code" in span ? { prose: span.code } : span))
    : line;
}

/** Those that fail the check come first, then the most severe. Minor ones are folded when there are rows to read. */
export function findingBlocks(report: Report): { urgent: Block[]; folded: Block[] } {
  const failing = new Set(
    report.verdict.failures.flatMap((failure) => (failure.kind === "finding" ? failure.code : [])),
  );
  const fails = ({ code, implies = [] }: Finding): boolean => [code, ...implies].some((each) => failing.has(each));
  const rankOf = ({ row: { finding } }: Worded): number => (fails(finding) ? -1 : SEVERITIES.indexOf(finding.severity));
  const clusters: readonly InCluster<Diff | Audit>[] = report.clusters;
  const all = acrossClusters(
    clusters,
    ({ findings = [] }, words) => findings.map((finding) => ({ finding, line: sentenceOf(finding, words) })),
    ({ finding: { code, status }, line }) => [code, status, line],
  ).sort((a, b) => rankOf(a) - rankOf(b));

  const hasRows = report.kind === "audit" || hasChanges(report);
  const groups = groupBy(all, ({ row: { finding } }) => {
    if (finding.status === "cleared") return "cleared";
    return finding.severity === "low" && hasRows && !fails(finding) ? "minor" : "major";
  });
  const [major = [], minor = [], cleared = []] = [groups.get("major"), groups.get("minor"), groups.get("cleared")];
  const shown = inView(major);
  const rest = major.filter((worded) => !shown.includes(worded));
  const high = rest.filter(({ row }) => row.finding.severity === "high").length;
  const overflow = counted(rest.length, "more finding") + (high > 0 ? `, ${high} of high severity` : "");
  const listOf = (some: readonly Worded[]): Block[] =>
    findingList(some, (finding) => report.kind === "audit" || fails(finding));
  return {
    urgent: [...listOf(shown), ...section(overflow, listOf(rest), "overflow")],
    folded: [
      ...section(counted(minor.length, "minor finding"), listOf(minor)),
      ...section(`${counted(cleared.length, "finding")} cleared up`, listOf(cleared)),
    ],
  };
}
