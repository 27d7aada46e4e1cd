import type { Cause, Change, Exposed, ExposurePeer, Pairs } from "../../analysis/results.ts";
import { groupBy, uniqueBy } from "../../support/collections.ts";

// The analysis splits rows by the lines that cause them. To a reader, the same kind of edit in many files is one row.

type Caused = { readonly causes?: readonly Cause[] };

function kindsOfEdit(causes: readonly Cause[]): string {
  return [...new Set(causes.map(({ summary }) => summary))].sort().join("\n");
}

function joinBy<Row extends Caused>(
  rows: readonly Row[],
  keyOf: (row: Row) => string,
  merge: (group: readonly Row[]) => Partial<Pairs & Exposed>,
): Row[] {
  return [...groupBy(rows, keyOf).values()].flatMap((group) => {
    const [first] = group;
    if (!first || group.length === 1) return group;
    return { ...first, ...merge(group), causes: group.flatMap(({ causes = [] }) => causes) };
  });
}

function sortedUnion(lists: readonly (readonly string[])[]): string[] {
  return [...new Set(lists.flat())].sort();
}

/** Joins the rows that differ only in their targets, then those that differ only in their sources. */
export function joinChanges(rows: readonly Change[]): Change[] {
  const alike = groupBy(rows, ({ before, after, causes }) => `${before.id} ${after.id} ${kindsOfEdit(causes)}`);
  const along = (some: readonly Change[], same: "from" | "to", other: "from" | "to"): Change[] =>
    joinBy(
      some,
      (row) => row[same].join("\n"),
      (group) => ({ [other]: sortedUnion(group.map((row) => row[other])) }),
    );
  return [...alike.values()].flatMap((some) =>
    some.length === 1 ? some : along(along(some, "from", "to"), "to", "from"),
  );
}

function peerId(peer: ExposurePeer): string {
  return peer.kind === "addresses" ? peer.addresses.join() : peer.kind === "pods" ? peer.selector.id : peer.name;
}

/** The same for exposure, among the rows for which `sameIf` is equal. Rows with an empty end are dropped. */
export function joinExposure<Row extends Exposed & Caused>(rows: readonly Row[], sameIf: (row: Row) => string): Row[] {
  const along = (some: readonly Row[], endOf: (row: Row) => readonly string[]): Row[] =>
    joinBy(
      some,
      (row) => [row.direction, sameIf(row), endOf(row).join("\n")].join("\n"),
      (group) => ({
        workloads: sortedUnion(group.map(({ workloads }) => workloads)),
        peers: uniqueBy(
          group.flatMap(({ peers }) => peers),
          peerId,
        ),
      }),
    );
  const filled = rows.filter(({ workloads, peers }) => workloads.length > 0 && peers.length > 0);
  return along(
    along(filled, ({ workloads }) => workloads),
    ({ peers }) => peers.map(peerId),
  );
}
