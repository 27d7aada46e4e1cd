import { nameOf } from "../../sources/paths.ts";
import { append, compare, groupBy, sortBy } from "../../support/collections.ts";
import type { Root } from "../roots.ts";
import { contentsOf } from "./contents.ts";

/** A root on both sides of a change, or on one. `root` is the one whose path and realm count. */
export type Pair = { readonly base?: Root | undefined; readonly head?: Root | undefined; readonly root: Root };

type Likeness = { readonly base: Root; readonly head: Root; readonly score: number };

/** Beyond this, an object is too common to say where a root went. */
const MOST_HOLDERS = 200;

function hasSameName({ base, head }: Pick<Pair, "base" | "head">): boolean {
  return nameOf(base?.key ?? "") === nameOf(head?.key ?? "");
}

/** Roots that share objects, the most alike first. */
function likenesses(gone: readonly Root[], come: readonly Root[]): Likeness[] {
  const holders = new Map<string, Root[]>();
  for (const root of gone) for (const id of contentsOf(root).objects.keys()) append(holders, id, root);
  const found = come.flatMap((head) => {
    const { objects } = contentsOf(head);
    const sharing = [...objects.keys()].flatMap((id) => holders.get(id)?.slice(0, MOST_HOLDERS) ?? []);
    const parts = new Set(head.key.split("/"));
    return Array.from(
      groupBy(sharing, (root) => root),
      ([base, { length }]) => {
        const overlap = length / Math.max(objects.size, contentsOf(base).objects.size);
        return { base, head, score: overlap + base.key.split("/").filter((part) => parts.has(part)).length / 2 };
      },
    );
  });
  return found
    .filter(({ base, head }) => base.destination === head.destination)
    .sort((a, b) => b.score - a.score || compare(a.head.key, b.head.key) || compare(a.base.key, b.base.key));
}

/** Pairs roots by path, and then moved ones by their objects. When one becomes two, both are compared with it. */
export function pairRoots(base: readonly Root[], head: readonly Root[]): Pair[] {
  const idOf = ({ key, destination, rivalry }: Root): string => `${key}\0${destination}\0${rivalry === "plain"}`;
  const waiting = groupBy(base, idOf);
  const pairs = new Map<Root, Pair>();
  const join = (pair: Pair): void => {
    for (const root of [pair.base, pair.head]) if (root && !pairs.has(root)) pairs.set(root, pair);
  };
  for (const root of head) {
    const namesake = waiting.get(idOf(root))?.shift();
    if (namesake) join({ base: namesake, head: root, root });
  }
  const isSingle = (root: Root): boolean => !pairs.has(root);
  const alike = base.length > 0 ? likenesses(base.filter(isSingle), head.filter(isSingle)) : [];
  for (const found of alike) if (isSingle(found.base) && isSingle(found.head)) join({ ...found, root: found.head });
  for (const found of alike) {
    const [single, taken] = isSingle(found.head) ? [found.head, found.base] : [found.base, found.head];
    // A root that only moved has not become two, so its like is a new variant or a deleted one.
    if (isSingle(single) && !hasSameName(pairs.get(taken) ?? {})) join({ ...found, root: single });
  }
  for (const root of base.filter(isSingle)) join({ base: root, root });
  for (const root of head.filter(isSingle)) join({ head: root, root });
  return sortBy(new Set(pairs.values()), ({ root }) => root.key);
}
