import { append, groupBy, sortBy, uniqueBy } from "../../support/collections.ts";
import { LOOSE, MANAGED, type Root } from "../roots.ts";
import { type Group, groupRoots, isEmpty } from "./group.ts";
import type { Pair } from "./pairs.ts";

function hasMoved({ base, head }: Pair): boolean {
  return base !== undefined && head !== undefined && base.key !== head.key;
}

/** The pairs, with each of those that `isParted` as one root that went and another that came. */
function parting(pairs: readonly Pair[], isParted: (pair: Pair) => boolean): Pair[] {
  const halves = pairs.filter(isParted).flatMap(({ base, head }): Pair[] =>
    base && head
      ? [
          { base, root: base },
          { head, root: head },
        ]
      : [],
  );
  const all = [...pairs.filter((pair) => !isParted(pair)), ...uniqueBy(halves, ({ root }) => root)];
  return sortBy(all, ({ root }) => root.key);
}

/** The clusters with a root of their own that stayed in place. Any other may just have been renamed. */
function standingAmong(groups: readonly Group[]): Group[] {
  return [...groupBy(groups, ({ realm }) => realm).values()].flatMap((siblings) => {
    const memberships = groupBy(
      siblings.flatMap(({ pairs }) => pairs),
      (pair) => pair,
    );
    const isOwn = (pair: Pair): boolean => memberships.get(pair)?.length !== siblings.length;
    return siblings.filter(({ pairs }) => !isEmpty({ pairs: pairs.filter((p) => p.base && p.head && isOwn(p)) }));
  });
}

function isAside({ realm, destination }: Root): boolean {
  return destination === undefined && realm !== LOOSE && realm !== MANAGED;
}

/**
 * A root that moves from `dev` to `prod`, or into `examples`, has left one cluster and joined another. Compared with its
 * old self it would show no change in either.
 */
export function partMovesBetweenClusters(pairs: readonly Pair[]): readonly Pair[] {
  if (!pairs.some(hasMoved)) return pairs;
  const homes = new Map<Root, number[]>();
  for (const [index, group] of standingAmong(groupRoots(parting(pairs, hasMoved))).entries()) {
    for (const { root } of group.pairs) append(homes, root, index);
  }
  return parting(pairs, (pair) => {
    const { base, head } = pair;
    if (!base || !head || !hasMoved(pair)) return false;
    if (base.realm !== head.realm) return isAside(base) !== isAside(head);
    return homes.get(base)?.join() !== homes.get(head)?.join();
  });
}
