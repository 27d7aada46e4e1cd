import { append, at, remember } from "../../support/collections.ts";
import type { Root } from "../roots.ts";
import { contentsOf, isOnlyReported } from "./contents.ts";
import type { Pair } from "./pairs.ts";

export type Rivals = ReadonlyMap<Pair, ReadonlySet<Pair>>;

type Overlap = { count: number; differs: boolean; onlyReported: boolean };

const noOverlap = (): Overlap => ({ count: 0, differs: false, onlyReported: true });

/** For each set of two or more roots, the objects that exactly those define. */
function overlapsOf(roots: readonly (Root | undefined)[]): Map<string, Overlap> {
  const holders = new Map<string, number[]>();
  for (const [index, root] of roots.entries()) {
    if (root) for (const id of contentsOf(root).objects.keys()) append(holders, id, index);
  }
  const overlaps = new Map<string, Overlap>();
  for (const [id, indexes] of holders) {
    if (indexes.length < 2) continue;
    const overlap = remember(overlaps, indexes.join(), noOverlap);
    overlap.count++;
    overlap.onlyReported &&= isOnlyReported(id);
    overlap.differs ||= new Set(indexes.map((index) => contentsOf(roots[index] as Root).objects.get(id))).size > 1;
  }
  return overlaps;
}

/**
 * Between plain folders, a few objects in common are a slip, and reported as duplicates. So are a few Cilium
 * policies that Flux or Argo CD installs twice: parting the roots would hide the connections between their workloads.
 */
function areRivals(a: Root, b: Root, { count, differs, onlyReported }: Overlap): boolean {
  if (a === b) return false;
  const maySlip = a.rivalry === b.rivalry && (a.rivalry === "plain" || (a.rivalry === "installed" && onlyReported));
  if (differs && !maySlip) return true;
  return 2 * count > Math.min(contentsOf(a).objects.size, contentsOf(b).objects.size);
}

/** The roots that cannot be in one cluster, because on either side they define the same objects. */
export function rivalsAmong(all: readonly Pair[]): Rivals {
  const pairs = all.filter(({ root }) => root.rivalry !== "none");
  const rivals = new Map<Pair, Set<Pair>>();
  for (const side of pairs.length > 1 ? (["base", "head"] as const) : []) {
    const roots = pairs.map((pair) => pair[side]);
    const shared = new Map<number, Overlap>();
    for (const [holders, { count, differs, onlyReported }] of overlapsOf(roots)) {
      const indexes = holders.split(",").map(Number);
      for (const a of indexes) {
        for (const b of indexes) {
          const overlap = remember(shared, a * pairs.length + b, noOverlap);
          overlap.count += count;
          overlap.differs ||= differs;
          overlap.onlyReported &&= onlyReported;
        }
      }
    }
    for (const [both, overlap] of shared) {
      const [a, b] = [Math.floor(both / pairs.length), both % pairs.length];
      if (areRivals(roots[a] as Root, roots[b] as Root, overlap))
        remember(rivals, at(pairs, a), () => new Set()).add(at(pairs, b));
    }
  }
  return rivals;
}
