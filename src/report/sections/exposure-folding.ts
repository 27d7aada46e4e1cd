import type { Exposed, Overview } from "../../analysis/results.ts";
import { namespaceOf, type PodSelector, selectorImplies } from "../../policies/pod-selector.ts";
import { groupBy } from "../../support/collections.ts";
import { joinExposure } from "./joining.ts";

/** Whether the workloads that match a declared selector already say what a row says of it. */
type SaidByDeclared = { readonly standIn: boolean; readonly peer: boolean };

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
  const parts = joinExposure(rows, sameIf).map((row) => {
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
  const main = joinExposure(
    parts.map((part) => part.main),
    sameIf,
  );
  return {
    main,
    repeats: joinExposure(
      parts.flatMap((part) => part.repeats),
      sameIf,
    ),
  };
}
