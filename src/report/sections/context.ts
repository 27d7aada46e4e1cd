import { groupBy } from "../../support/collections.ts";
import { type Block, codes, firstOf, type Line, list, noticeLine, paragraph, section, table } from "../document.ts";
import type { Report, Revision } from "../reports.ts";
import { counted, joined } from "../words/lists.ts";

const WARNINGS_IN_VIEW = 3;

export function partialWarning({ partial, notices }: Report): Block[] {
  if (!partial) return [];
  const unseen = notices.filter(({ level }) => level === "out-of-sight").length;
  const gap =
    unseen > 0
      ? `${counted(unseen, "part")} of the input ${unseen === 1 ? "is" : "are"} out of sight`
      : "some of the input could not be read";
  return [paragraph({ strong: ["This review is partial:"] }, ` ${gap}.`)];
}

/** The warnings that the change brings in are shown, since a misspelt field often is why a policy has no effect. */
export function noticeBlocks({ notices }: Report): { urgent: Block[]; folded: Block[] } {
  const fresh = notices.filter(({ level, side }) => level === "warning" && side === "head").slice(0, WARNINGS_IN_VIEW);
  const rest = notices.filter((notice) => !fresh.includes(notice)).sort((a, b) => Number(!a.side) - Number(!b.side));
  const groups = groupBy(rest, ({ level }) => level === "out-of-sight");
  const [unseen, others] = [groups.get(true) ?? [], groups.get(false) ?? []];
  return {
    urgent: list(
      fresh.map((notice) => [{ strong: [{ tone: "medium", words: "Warning:" }] }, " ", ...noticeLine(notice)]),
    ),
    folded: [
      ...section(`${counted(unseen.length, "part")} out of sight`, list(unseen.map(noticeLine))),
      ...section(counted(others.length, fresh.length > 0 ? "more notice" : "notice"), list(others.map(noticeLine))),
    ],
  };
}

/** A few plain folders need no table: the footer names them. */
function plainPaths({ clusters }: Report): string[] | undefined {
  const roots = clusters.flatMap((cluster) => cluster.roots);
  const isSimple = clusters.length <= 1 && roots.length <= 3 && roots.every(({ how }) => how === "plain");
  return isSimple ? roots.map(({ path }) => path || ".") : undefined;
}

export function whatWasRead(report: Report): Block[] {
  if (plainPaths(report)) return [];
  const rows = report.clusters.flatMap(({ name, roots }) =>
    [...groupBy(roots, ({ how }) => how)].map(([how, some]): Line[] => [
      name === undefined ? [] : [{ code: name }],
      firstOf(codes(some.map(({ path }) => path)), 5),
      [{ prose: how }],
    ]),
  );
  return section("What was read", table(["Cluster", "Paths", "Read as"], rows));
}

function revisionLine({ label, commit }: Revision): Line {
  return [{ code: commit?.slice(0, 7) ?? label }];
}

export function footer(report: Report, notes: readonly string[]): Block[] {
  const sides = report.kind === "diff" ? [report.base, report.head] : [report.head];
  let [workloads, policies] = [0, 0];
  for (const cluster of report.clusters) {
    workloads += cluster.workloads.length - ("departed" in cluster ? cluster.departed.length : 0);
    policies += cluster.policyCount;
  }
  const clusters = report.clusters.length > 1 ? ` in ${report.clusters.length} clusters` : "";
  const size = `${counted(workloads, "workload")}, ${counted(policies, "policy", "policies")}${clusters}`;
  const paths = (plainPaths(report) ?? []).filter(
    (path) => path !== "." && path !== report.head.label.replace(/\/$/, ""),
  );
  const parts: Line[] = [
    report.kind === "audit" && report.head.label === "." ? [] : joined(sides.map(revisionLine), " → "),
    report.clusters.length === 0
      ? ["no manifest was touched"]
      : [size, ...(paths.length > 0 ? [" from ", ...joined(codes(paths))] : [])],
    ...notes.map((note) => [{ prose: note }]),
  ];
  return [
    {
      kind: "footer",
      line: joined(
        parts.filter((part) => part.length > 0),
        " · ",
      ),
    },
  ];
}
