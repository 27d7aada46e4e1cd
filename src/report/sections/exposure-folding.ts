import type { Exposed, ExposurePeer, Overview } from "../../analysis/results.ts";
import { namespaceOf, type PodSelector, selectorImplies } from "../../policies/pod-selector.ts";
import { groupBy, uniqueBy } from "../../support/collections.ts";

/** Whether the workloads that match a declared selector already say what a row says of it. */
export type SaidByDeclared = { readonly standIn: boolean; readonly peer: boolean };

/** Each selector is tried against this many of the broadest, which keeps a row of thousands cheap. */
const CANDIDATES = 12;

function termCount({ namespaces, pods }: PodSelector): number {
  return namespaces.terms.length + pods.terms.length;
}

/** The selectors that a broader one among them takes in. */
function subsumed(selectors: readonly PodSelector[]): Set<PodSelector> {
  if (selectors.length < 2) return new Set();
  const byNamespace = groupBy(
    selectors.toSorted((a, b) => termCount(a) - termCount(b)),
    namespaceOf,
  );
  const broadest = (namespace: string | undefined): PodSelector[] =>
    byNamespace.get(namespace)?.slice(0, CANDIDATES) ?? [];
  return new Set(
    selectors.filter((narrow) =>
      [...broadest(undefined), ...broadest(namespaceOf(narrow))].some(
        (wide) => wide !== narrow && selectorImplies(narrow, wide) && !selectorImplies(wide, narrow),
      ),
    ),
  );
}

/** Splits items into those with something of their own to say, and repeats. Only those with a selector can repeat. */
function split<Item>(
  items: readonly Item[],
  describe: (item: Item) => { readonly selector: PodSelector; readonly declared: boolean } | undefined,
  saidByDeclared: boolean,
): [own: Item[], repeats: Item[]] {
  const narrow = subsumed(items.flatMap((item) => describe(item)?.selector ?? []));
  const groups = groupBy(items, (item) => {
    const { selector, declared } = describe(item) ?? {};
    // "Any pod in a namespace" says more than the workloads that happen to be there.
    return (
      selector !== undefined && (narrow.has(selector) || (saidByDeclared && declared && selector.pods.terms.length > 0))
    );
  });
  return [groups.get(false) ?? [], groups.get(true) ?? []];
}

function peerId(peer: ExposurePeer): string {
  return peer.kind === "addresses" ? peer.addresses.join() : peer.kind === "pods" ? peer.selector.id : peer.name;
}

/** Joins rows that differ only in their peers, then those that differ only in their workloads. */
function regrouped<Row extends Exposed>(rows: readonly Row[], sameIf: (row: Row) => string): Row[] {
  const join = (some: readonly Row[], keyOf: (row: Row) => string[]): Row[] =>
    [...groupBy(some, (row) => [row.direction, sameIf(row), keyOf(row).join("\n")].join("\n")).values()].flatMap(
      (group) =>
        group.length === 1
          ? group
          : group.slice(0, 1).map((first) => ({
              ...first,
              workloads: [...new Set(group.flatMap(({ workloads }) => workloads))].sort(),
              peers: uniqueBy(
                group.flatMap(({ peers }) => peers),
                peerId,
              ),
            })),
    );
  const filled = rows.filter(({ workloads, peers }) => workloads.length > 0 && peers.length > 0);
  return join(
    join(filled, ({ workloads }) => [...workloads]),
    ({ peers }) => peers.map(peerId),
  );
}

/**
 * Sets apart the stand-ins and representatives that a broader selector or a declared workload already speaks for.
 * Rows are joined only if `sameIf` is equal for them.
 */
export function foldExposure<Row extends Exposed>(
  { standIns }: Overview,
  rows: readonly Row[],
  sameIf: (row: Row) => string,
  saidByDeclared: (row: Row) => SaidByDeclared,
): { main: Row[]; repeats: Row[] } {
  const parts = regrouped(rows, sameIf).map((row) => {
    const said = saidByDeclared(row);
    const [workloads, repeatedWorkloads] = split(row.workloads, (name) => standIns.get(name), said.standIn);
    const [peers, repeatedPeers] = split(row.peers, (peer) => (peer.kind === "pods" ? peer : undefined), said.peer);
    return {
      main: { ...row, workloads, peers },
      repeats: [
        { ...row, workloads: repeatedWorkloads },
        { ...row, workloads, peers: repeatedPeers },
      ],
    };
  });
  const main = regrouped(
    parts.map((part) => part.main),
    sameIf,
  );
  return {
    main,
    repeats: regrouped(
      parts.flatMap((part) => part.repeats),
      sameIf,
    ),
  };
}
