import { commonFolder } from "../../sources/paths.ts";
import { groupBy, sortBy } from "../../support/collections.ts";
import { LOOSE, MANAGED } from "../roots.ts";
import { contentsOf } from "./contents.ts";
import type { Pair } from "./pairs.ts";
import { type Rivals, rivalsAmong } from "./rivals.ts";
import { variantsOf } from "./variants.ts";

/** The roots of one cluster, on both sides. */
export type Group = { readonly name: string; readonly realm: string; readonly pairs: readonly Pair[] };

/** A variant is minor when the roots that all clusters share are this many times its size. */
const MINOR = 50;

function sizeOf({ base, head }: Pair): number {
  return Math.max(base ? contentsOf(base).size : 0, head ? contentsOf(head).size : 0);
}

export function isEmpty({ pairs }: Pick<Group, "pairs">): boolean {
  return pairs.every((pair) => sizeOf(pair) === 0);
}

function namespacesOf({ base, head }: Pair): string[] {
  return [base, head].flatMap((root) => (root ? [...contentsOf(root).namespaces] : []));
}

/** As many of the candidates as can be in one cluster, the earlier first. */
function fill(candidates: readonly Pair[], rivals: Rivals): Pair[] {
  const [members, barred] = [new Set<Pair>(), new Set<Pair>()];
  for (const pair of candidates) {
    if (barred.has(pair)) continue;
    members.add(pair);
    for (const rival of rivals.get(pair) ?? []) barred.add(rival);
  }
  return [...members];
}

/** Each variant gets a cluster, with the same variant of other applications and with the roots that have no rivals. */
function split(pairs: readonly Pair[], rivals: Rivals): { label?: string | undefined; pairs: Pair[] }[] {
  const { labels, ties } = variantsOf(pairs, rivals);
  const shared = pairs.filter((pair) => !rivals.has(pair) && !ties.has(pair));
  const sharedSize = shared.reduce((sum, pair) => sum + sizeOf(pair), 0);
  const contested = pairs.filter((pair) => rivals.has(pair));
  const kin = groupBy(pairs, (pair) => labels.get(pair) ?? ties.get(pair));
  const kinOf = (pair: Pair): Pair[] => kin.get(labels.get(pair)) ?? [];
  const isMinor = (pair: Pair): boolean =>
    kinOf(pair).reduce((sum, other) => sum + sizeOf(other), 1) * MINOR < sharedSize;
  const clusters: ReturnType<typeof split> = [];
  const placed = new Set<Pair>();
  const add = (label: string | undefined, candidates: readonly Pair[]): void => {
    const members = fill(candidates, rivals);
    for (const pair of members) placed.add(pair);
    clusters.push({ label, pairs: members });
  };
  const unplaced = (pair: Pair): boolean => !placed.has(pair);
  const untied = contested.filter((pair) => !ties.has(pair));
  const major = [...contested.filter((pair) => ties.has(pair)), ...untied].filter((pair) => !isMinor(pair));
  for (const seed of major) {
    if (unplaced(seed)) add(labels.get(seed), [seed, ...kinOf(seed), ...shared, ...untied.filter(unplaced), ...untied]);
  }
  if (clusters.length === 0) add(undefined, [...shared, ...pairs]);
  // A stray copy of one folder must not double a large cluster, so it gets only the roots of its own namespaces.
  for (const seed of pairs) {
    if (!unplaced(seed)) continue;
    const namespaces = new Set(["", ...namespacesOf(seed)]);
    const context = shared.filter((pair) => namespacesOf(pair).some((namespace) => namespaces.has(namespace)));
    add(labels.get(seed) ?? ties.get(seed), [seed, ...kinOf(seed).filter(unplaced), ...context]);
  }
  return clusters;
}

/** Groups roots into clusters. Both sides are grouped at once, so that a cluster has one name on both. */
export function groupRoots(pairs: readonly Pair[]): Group[] {
  const isManaged = pairs.some(({ root }) => root.realm === MANAGED);
  const groups = [...groupBy(pairs, ({ root }) => root.realm)].flatMap(([realm, members]) => {
    const rivals = rivalsAmong(members);
    const isUsual = realm === LOOSE || realm === MANAGED;
    return (rivals.size > 0 ? split(members, rivals) : [{ pairs: members }]).map(({ label, pairs: chosen }): Group => {
      const listed = chosen.filter(({ root }) => root.reads.length > 0).map(({ root }) => root.key);
      const own = label ?? (commonFolder(listed) || (realm === LOOSE && isManaged ? "other" : "main"));
      const name = isUsual
        ? own
        : label === undefined || label.startsWith(realm)
          ? (label ?? realm)
          : `${realm}/${label}`;
      return { name, realm, pairs: chosen };
    });
  });
  const rank = ({ realm, name }: Group): string => `${realm === MANAGED ? 0 : realm === LOOSE ? 1 : 2}${name}`;
  return sortBy(groups, rank);
}
