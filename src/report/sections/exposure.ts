import type { Audit, Diff, Exposed, Exposure, ExposureChange } from "../../analysis/results.ts";
import { covers } from "../../sets/traffic.ts";
import { type Block, type Line, list, paragraph, section, table } from "../document.ts";
import type { AuditReport, DiffReport } from "../reports.ts";
import { numeral } from "../words/lists.ts";
import type { PeerWords } from "../words/peers.ts";
import { trafficCell } from "./cells.ts";
import { type ChangeRow, changeIdentity, changeTable } from "./change-table.ts";
import { acrossClusters } from "./clusters.ts";
import { foldExposure } from "./exposure-folding.ts";

const REPEATS = "Selectors that a broader row or a declared workload already speaks for";
const MEANING =
  "What policy allows with addresses and pods that are not in the manifests, such as pods deployed later.";

const EXCEPTIONS = " Pods that a rule still allows have not changed, so they are not listed.";

const SHIFTS = {
  wider: { tone: "added", words: "wider" },
  narrower: { tone: "removed", words: "narrower" },
  different: { tone: "changed", words: "different" },
} as const;

function shiftOf({ before, after }: ExposureChange): keyof typeof SHIFTS {
  return covers(after, before) ? "wider" : covers(before, after) ? "narrower" : "different";
}

function endsOf({ workloads, direction, peers }: Exposed, words: PeerWords): [Line, Line] {
  return [words.of(workloads), [direction === "ingress" ? "from " : "to ", ...words.exposurePeers(peers)]];
}

/** Outside addresses first, then the entire cluster, and so on to the narrowest selectors. */
function rankOf({ peers }: Exposed): number {
  const ranks = peers.map((peer) =>
    peer.kind === "addresses" ? 0 : 1 + peer.selector.namespaces.terms.length + peer.selector.pods.terms.length,
  );
  return ranks.reduce((a, b) => Math.min(a, b));
}

function foldedChanges(cluster: Diff): { main: ExposureChange[]; repeats: ExposureChange[] } {
  const deltaOf = ({ before, after }: Pick<ExposureChange, "before" | "after">): string => `${before.id} ${after.id}`;
  const inConnections = new Set(cluster.changes.map(deltaOf));
  return foldExposure(
    cluster,
    cluster.exposureChanges,
    deltaOf,
    // The diff has already dropped the stand-ins that changed as their workloads did.
    (row) => ({ standIn: false, peer: inConnections.has(deltaOf(row)) }),
  );
}

function exposureSummary({ clusters }: DiffReport): string {
  const totals = { wider: 0, narrower: 0, different: 0 };
  for (const row of clusters.flatMap(({ exposureChanges }) => exposureChanges))
    totals[shiftOf(row)] += row.workloads.length * row.peers.length;
  const different = totals.different > 0 ? `, ${numeral(totals.different)} different` : "";
  return `Exposure: ${numeral(totals.wider)} wider, ${numeral(totals.narrower)} narrower${different}`;
}

export function exposureChanges(report: DiffReport): Block[] {
  const folded = new Map<Diff, ReturnType<typeof foldedChanges>>(
    report.clusters.map((cluster) => [cluster, foldedChanges(cluster)]),
  );
  const tableOf = (part: "main" | "repeats"): Block[] => {
    const rows = (cluster: Diff, words: PeerWords): ChangeRow[] =>
      (folded.get(cluster)?.[part] ?? []).map((row) => ({
        ...row,
        label: SHIFTS[shiftOf(row)],
        ends: endsOf(row, words),
        rank: rankOf(row),
      }));
    return changeTable(["Pods", "Peer"], acrossClusters(report.clusters, rows, changeIdentity));
  };
  const [main, repeats] = [tableOf("main"), tableOf("repeats")];
  if (main.length === 0 && repeats.length === 0) return [];
  const tables = main.length > 0 ? [...main, ...section(REPEATS, repeats, "aside")] : repeats;
  const isAlone = report.clusters.every(({ changes }) => changes.length === 0);
  const narrows = report.clusters.some((cluster) => cluster.exposureChanges.some((row) => shiftOf(row) !== "wider"));
  return section(
    exposureSummary(report),
    [paragraph(MEANING, narrows ? EXCEPTIONS : ""), ...tables],
    isAlone ? "open" : "closed",
  );
}

export function exposureTables({ clusters }: AuditReport): Block[] {
  const fold = (cluster: Audit) =>
    foldExposure<Exposure>(
      cluster,
      cluster.exposure ?? [],
      ({ traffic }) => String(traffic.id),
      () => ({ standIn: true, peer: true }),
    );
  const folded = new Map<Audit, ReturnType<typeof fold>>(clusters.map((cluster) => [cluster, fold(cluster)]));
  const tableOf = (part: "main" | "repeats"): Block[] => {
    const cellsOf = (cluster: Audit, words: PeerWords): Line[][] =>
      (folded.get(cluster)?.[part] ?? [])
        .toSorted(
          (a, b) => Number(a.direction === "egress") - Number(b.direction === "egress") || rankOf(a) - rankOf(b),
        )
        .map((row) => [...endsOf(row, words), trafficCell(row.traffic)]);
    const rows = acrossClusters(clusters, cellsOf, (cells) => cells);
    return table(
      ["Pods", "Peer", "Traffic", "Clusters"],
      rows.map(({ row, clusters }) => [...row, clusters]),
    );
  };
  const tables = [...tableOf("main"), ...section(REPEATS, tableOf("repeats"), "aside")];
  return [
    paragraph(tables.length > 0 ? MEANING : "Nothing is open to addresses or pods that are not in the manifests."),
    ...tables,
  ];
}

export function unprotectedList({ clusters }: AuditReport): Block[] {
  const linesOf = ({ unprotected = [] }: Audit, words: PeerWords): Line[] =>
    unprotected.map(({ workloads, direction, selected }) => [
      `No ${direction} is denied${selected ? ", although a policy selects them" : ""}: `,
      ...words.of(workloads),
    ]);
  const rows = acrossClusters(clusters, linesOf, (line) => line);
  return list(rows.map(({ row, clusters }) => (clusters.length > 0 ? [...row, " · in ", ...clusters] : row)));
}
