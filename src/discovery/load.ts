import { at } from "../support/collections.ts";
import { UserError } from "../support/notice.ts";
import { assemble, type ClusterSides, type Found } from "./clusters/assemble.ts";
import { entriesOf } from "./entries.ts";
import { rootsOf } from "./roots.ts";
import { compareSides, openSides, type Side } from "./sides.ts";
import type { Cluster, Snapshot } from "./snapshot.ts";
import type { LoadOptions, Source } from "./source.ts";
import { survey } from "./survey.ts";

export type { LoadOptions, Source };

const NOTHING: Found = { roots: [], notices: [] };

/** Each step looks at what the step before found on the other side too. */
async function findRoots(sides: readonly Side[], { paths = [] }: LoadOptions): Promise<Found[]> {
  const others = <T>(all: readonly (readonly T[])[], index: number): T[] => all.filter((_, i) => i !== index).flat();
  const surveys = await Promise.all(
    sides.map(({ sites }) => Promise.all(Array.from(sites, ([site, own]) => survey(site, own, paths.length > 0)))),
  );
  const entries = await Promise.all(
    surveys.map((side, index) => Promise.all(side.map((one) => entriesOf(one, others(surveys, index))))),
  );
  return entries.map((side, index) => ({
    roots: [...at(sides, index).roots, ...side.flatMap((one) => rootsOf(one, others(entries, index)))],
    notices: side.flatMap(({ notices }) => notices),
  }));
}

function chosen(clusters: readonly ClusterSides[], { clusters: names = [] }: LoadOptions): readonly ClusterSides[] {
  const known = clusters.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new UserError(`There is no cluster "${unknown}". Give one of: ${known.join(", ")}.`);
  return names.length > 0 ? clusters.filter(({ name }) => names.includes(name)) : clusters;
}

function snapshotOf({ label, commit }: Side, clusters: readonly Cluster[]): Snapshot {
  return { label, commit, clusters };
}

async function loadBoth(base: Source, head: Source, options: LoadOptions) {
  const sides = await openSides([base, head], options);
  const [before = NOTHING, after = NOTHING] = await findRoots(sides, options);
  return {
    before: at(sides, 0),
    after: at(sides, 1),
    clusters: chosen(assemble({ base: before, head: after }), options),
  };
}

export async function loadSnapshot(source: Source, options: LoadOptions): Promise<Snapshot> {
  const sides = await openSides([source], options);
  const [found = NOTHING] = await findRoots(sides, options);
  return snapshotOf(
    at(sides, 0),
    chosen(assemble({ base: NOTHING, head: found }), options).map(({ head }) => head),
  );
}

/** Loads the two sides of a diff together, so that what they share is read once and their clusters pair up. */
export async function loadSides(
  base: Source,
  head: Source,
  options: LoadOptions,
): Promise<{ base: Snapshot; head: Snapshot }> {
  const { before, after, clusters } = await loadBoth(base, head, options);
  await compareSides(before, after);
  return {
    base: snapshotOf(
      before,
      clusters.map((cluster) => cluster.base),
    ),
    head: snapshotOf(
      after,
      clusters.map((cluster) => cluster.head),
    ),
  };
}

function isAffected({ base, head }: ClusterSides): boolean {
  const traces = ({ manifests, notices }: Cluster): (string | undefined)[] => [
    ...manifests.flatMap(({ namespace, document }) => [namespace, document.text]),
    ...notices.flatMap(({ code, content, message }) => [code, content ?? message]),
  ];
  const [before, after] = [traces(base), traces(head)];
  return before.length !== after.length || before.some((trace, index) => trace !== after[index]);
}

/** The names that `LoadOptions.clusters` takes: all of them, and those whose manifests the change alters. */
export async function affectedClusters(
  base: Source,
  head: Source,
  options: LoadOptions,
): Promise<{ all: string[]; affected: string[] }> {
  const { clusters } = await loadBoth(base, head, options);
  return { all: clusters.map(({ name }) => name), affected: clusters.filter(isAffected).map(({ name }) => name) };
}
