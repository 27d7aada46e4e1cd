import type { Audit, Diff } from "../../analysis/results.ts";
import { groupBy, remember } from "../../support/collections.ts";
import { codes, firstOf, type Line } from "../document.ts";
import type { InCluster } from "../reports.ts";
import { PeerWords } from "../words/peers.ts";

/** A row, the same row as each cluster that has it gives it, and those clusters in words if there are several. */
export type Shared<Row> = { readonly row: Row; readonly copies: readonly Row[]; readonly clusters: Line };

const vocabularies = new WeakMap<Diff | Audit, PeerWords>();

export function wordsFor(cluster: Diff | Audit): PeerWords {
  return remember(vocabularies, cluster, () => new PeerWords(cluster));
}

/** The rows of every cluster. Those with the same `identity` are shown once. */
export function acrossClusters<Result extends Diff | Audit, Row>(
  clusters: readonly InCluster<Result>[],
  rowsOf: (cluster: Result, words: PeerWords) => readonly Row[],
  identity: (row: Row) => unknown,
): Shared<Row>[] {
  const all = clusters.flatMap((cluster) => rowsOf(cluster, wordsFor(cluster)).map((row) => ({ row, cluster })));
  if (clusters.length <= 1) return all.map(({ row }) => ({ row, copies: [row], clusters: [] }));
  return [...groupBy(all, ({ row }) => JSON.stringify(identity(row))).values()].flatMap((group) => {
    const copies = group.map(({ row }) => row);
    const names = new Set(group.map(({ cluster }) => cluster.name ?? "."));
    const where =
      names.size === clusters.length && names.size > 2 ? [`all ${names.size} clusters`] : firstOf(codes(names), 3);
    return copies.slice(0, 1).map((row) => ({ row, copies, clusters: where }));
  });
}
