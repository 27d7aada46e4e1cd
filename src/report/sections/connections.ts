import { isAddress } from "../../analysis/peer-names.ts";
import type { Audit, Change, Connection, Diff } from "../../analysis/results.ts";
import { type Block, codes, paragraph, section, table } from "../document.ts";
import type { AuditReport, DiffReport } from "../reports.ts";
import { counted, someOf } from "../words/lists.ts";
import type { PeerWords } from "../words/peers.ts";
import { trafficCell } from "./cells.ts";
import { type ChangeRow, changeIdentity, changeTable } from "./change-table.ts";
import { acrossClusters, wordsFor } from "./clusters.ts";
import { joinChanges } from "./joining.ts";

type Passing = "arrived" | "departed";

/** What comes in from outside matters most, then what goes out; within each, the rows that stand for most pairs. */
function rankOf({ from, to }: Change): number {
  const reach = from.some(isAddress) ? 0 : to.some(isAddress) ? 1 : 2;
  return reach + 1 / (1 + from.length * to.length);
}

function changeRow(change: Change, words: PeerWords): ChangeRow {
  const { type, from, to } = change;
  return {
    ...change,
    label: { tone: type, words: type },
    ends: [words.of(from, to), words.of(to, from)],
    rank: rankOf(change),
  };
}

function changesTable({ clusters }: DiffReport, changesOf: (cluster: Diff) => readonly Change[]): Block[] {
  const rows = (cluster: Diff, words: PeerWords) =>
    joinChanges(changesOf(cluster)).map((change) => changeRow(change, words));
  return changeTable(["From", "To"], acrossClusters(clusters, rows, changeIdentity));
}

/** The changes that involve a workload which came, or one which went, or neither. */
function involving(wanted: Passing | undefined): (cluster: Diff) => Change[] {
  return (cluster) => {
    const passing = new Map<string | undefined, Passing>();
    for (const kind of ["arrived", "departed"] as const) for (const name of cluster[kind]) passing.set(name, kind);
    return cluster.changes.filter(({ from, to }) => (passing.get(from[0]) ?? passing.get(to[0])) === wanted);
  };
}

function passingSection(report: DiffReport, kind: Passing, open: boolean): Block[] {
  const names = [
    ...new Set(report.clusters.flatMap((cluster) => cluster[kind].map((name) => wordsFor(cluster).short(name)))),
  ];
  if (names.length === 0) return [];
  const rows = changesTable(report, involving(kind));
  const subject = counted(names.length, kind === "arrived" ? "new workload" : "deleted workload");
  const blocks = rows.length > 0 ? rows : [paragraph("No connections.")];
  return section([`${subject}: `, ...someOf(codes(names), 3)], blocks, open && rows.length > 0 ? "open" : "closed");
}

/** Changes between workloads that both sides have come first, since those are what nobody may have meant. */
export function connectionChanges(report: DiffReport): Block[] {
  const lasting = changesTable(report, involving(undefined));
  const routes = changesTable(report, ({ routeChanges = [] }) => routeChanges);
  const isAlone = lasting.length === 0;
  return [
    ...lasting,
    ...passingSection(report, "arrived", isAlone),
    ...passingSection(report, "departed", isAlone),
    ...section("Routes through ingress controllers and gateways", routes, isAlone ? "open" : "closed"),
  ];
}

export function connectionTable(
  { clusters }: AuditReport,
  connectionsOf: (cluster: Audit) => readonly Connection[] | undefined,
): Block[] {
  const rows = acrossClusters(
    clusters,
    (cluster, words) =>
      (connectionsOf(cluster) ?? []).map(({ from, to, traffic }) => [
        words.of(from, to),
        words.of(to, from),
        trafficCell(traffic),
      ]),
    (cells) => cells,
  );
  return table(
    ["From", "To", "Traffic", "Clusters"],
    rows.map(({ row, clusters }) => [...row, clusters]),
  );
}
