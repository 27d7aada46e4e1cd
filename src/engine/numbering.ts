import { NAMESPACE_NAME } from "../policies/endpoint.ts";
import { namespaceOf, type PodSelector } from "../policies/pod-selector.ts";
import type { Pod } from "../policies/topology/pods.ts";
import { groupBy, sortBy } from "../support/collections.ts";
import type { KnownNamespaces } from "./hypothetical.ts";

/*
 * The engine's work grows with the number of runs in a set of peers. So peers that selectors tend to take together get
 * neighbouring numbers: first those whose namespaces have the same labels, then those of one namespace.
 */

/** Gives equal text for the namespaces that only a selector of their names could tell apart. */
export type Likeness = (namespace: string | undefined) => string;

export function likenessOf(sides: readonly KnownNamespaces[], mentionedKeys: ReadonlySet<string>): Likeness {
  const keys = [...mentionedKeys].filter((key) => key !== NAMESPACE_NAME).sort();
  const names = keys.length > 0 ? [...(sides[0]?.keys() ?? [])] : [];
  // Sorting the sides' texts keeps the numbers the same when base and head are swapped.
  const textOf = (name: string): string =>
    sides
      .map((known) => keys.map((key) => known.get(name)?.get(key) ?? "").join("\n"))
      .sort()
      .join("\n");
  const texts = new Map<string | undefined, string>(names.map((name) => [name, textOf(name)]));
  return (namespace) => texts.get(namespace) ?? "";
}

function inGroups<V>(values: Iterable<V>, groupOf: (value: V) => string, keyOf: (value: V) => string): V[] {
  return sortBy(groupBy(values, groupOf), ([group]) => group).flatMap(([, members]) => sortBy(members, keyOf));
}

export function orderWorkloads(sides: readonly ReadonlyMap<string, Pod>[], likeness: Likeness): string[] {
  const homes = new Map<string, string | undefined>();
  for (const side of sides) for (const [name, { namespace }] of side) homes.set(name, namespace);
  return inGroups(
    homes.keys(),
    (name) => likeness(homes.get(name)),
    (name) => name,
  );
}

/** Those that are both kinds go in the middle, so that each kind is one run. */
export function orderSelectors(
  standIns: ReadonlyMap<string, PodSelector>,
  representatives: ReadonlyMap<string, PodSelector>,
  likeness: Likeness,
): PodSelector[] {
  const ordered = (selectors: Iterable<PodSelector>, keep: (id: string) => boolean): PodSelector[] =>
    inGroups(
      [...selectors].filter(({ id }) => keep(id)),
      (selector) => likeness(namespaceOf(selector)),
      ({ id }) => id,
    );
  return [
    ...ordered(representatives.values(), (id) => !standIns.has(id)),
    ...ordered(representatives.values(), (id) => standIns.has(id)),
    ...ordered(standIns.values(), (id) => !representatives.has(id)),
  ];
}
