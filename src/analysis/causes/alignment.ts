import { isDeepStrictEqual } from "node:util";
import { longestAscent } from "../../sets/ascent.ts";
import { at, groupBy } from "../../support/collections.ts";

/** One place in two lists laid over each other. An item that moved has two: the one it left, and the one it took. */
type Slot = {
  readonly before?: number | undefined;
  readonly after?: number | undefined;
  readonly moved?: "away" | "here";
};

/** A scalar or an empty collection, with the keys that lead to it. */
type Leaf = { readonly keys: readonly string[]; readonly value: unknown };

const MOST_LEAVES = 64;
const MOST_COMPARISONS = 10_000;

/** The first few leaves of a value. The bound also holds for values that aliases make huge or circular. */
export function firstLeaves(root: unknown): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (value: unknown, keys: readonly string[], depth: number): void => {
    const entries = typeof value === "object" && value !== null && depth < MOST_LEAVES ? Object.entries(value) : [];
    if (entries.length === 0) leaves.push({ keys, value });
    for (const [key, part] of entries) {
      if (leaves.length < MOST_LEAVES) visit(part, Array.isArray(value) ? keys : [...keys, key], depth + 1);
    }
  };
  visit(root, [], 0);
  return leaves;
}

function traitsOf(item: unknown): string[] {
  return firstLeaves(item).map(({ keys, value }) => `${keys.join()}=${typeof value === "object" ? "" : value}`);
}

/** For each index in `after`, that of the same item in `before`: an equal one, or else the most alike. */
function counterparts(before: readonly unknown[], after: readonly unknown[]): Map<number, number> {
  const [was, is] = [before.map(traitsOf), after.map(traitsOf)];
  const waiting = groupBy(before.keys(), (index) => at(was, index).toSorted().join());
  const pairs = new Map<number, number>();
  for (const [index, item] of after.entries()) {
    const candidates = waiting.get(at(is, index).toSorted().join()) ?? [];
    const found = candidates.findIndex((candidate) => isDeepStrictEqual(before[candidate], item));
    if (found >= 0) pairs.set(index, at(candidates.splice(found, 1), 0));
  }
  const gone = new Set([...waiting.values()].flat());
  const come = [...after.keys()].filter((index) => !pairs.has(index));
  const comparisons = gone.size * come.length;
  if (comparisons > MOST_COMPARISONS) return pairs;
  const options = come.flatMap((to) =>
    Array.from(gone, (from) => ({ from, to, shared: at(is, to).filter((t) => at(was, from).includes(t)).length })),
  );
  options.sort((a, b) => b.shared - a.shared || Math.abs(a.from - a.to) - Math.abs(b.from - b.to));
  for (const { from, to, shared } of options) {
    const isInPlace = comparisons === 1 || (from === to && before.length === after.length);
    if ((shared > 0 || isInPlace) && !pairs.has(to) && gone.delete(from)) pairs.set(to, from);
  }
  return pairs;
}

/** Lays two versions of a list over each other, with as few moves as possible. */
export function align(before: readonly unknown[], after: readonly unknown[]): Slot[] {
  const sources = counterparts(before, after);
  const targets = new Map(Array.from(sources, ([to, from]) => [from, to]));
  const order = [...after.keys()].flatMap((index) => sources.get(index) ?? []);
  const steady = new Set(Array.from(longestAscent(order), (position) => at(order, position)));
  const slots: Slot[] = [];
  let next = 0;
  const passLeavers = (): void => {
    for (; next < before.length && !steady.has(next); next++)
      slots.push({ before: next, after: targets.get(next), ...(targets.has(next) && { moved: "away" }) });
  };
  passLeavers();
  for (const index of after.keys()) {
    const source = sources.get(index);
    slots.push({ before: source, after: index, ...(source !== undefined && source !== next && { moved: "here" }) });
    if (source !== next) continue;
    next++;
    passLeavers();
  }
  return slots;
}
