import type { Manifest } from "../../manifests/manifest.ts";
import { commonFolder } from "../../sources/paths.ts";
import { sortBy, uniqueBy } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { LOOSE, MANAGED, type Root } from "../roots.ts";
import type { Cluster } from "../snapshot.ts";
import { type Group, groupRoots, isEmpty } from "./group.ts";
import { partMovesBetweenClusters } from "./moves.ts";
import { type Pair, pairRoots } from "./pairs.ts";

/** What was found on one side. `notices` are about no root in particular. */
export type Found = { readonly roots: readonly Root[]; readonly notices: readonly Notice[] };

/** One cluster, on both sides of a change. */
export type ClusterSides = { readonly name: string; readonly base: Cluster; readonly head: Cluster };

const MOST_PLAIN_FOLDERS = 5;

function rootsOn(side: "base" | "head", pairs: readonly Pair[]): Root[] {
  return [...new Set(pairs.flatMap((pair) => pair[side] ?? []))];
}

function readsOf(roots: readonly Root[]): Cluster["roots"] {
  const reads = uniqueBy(
    roots.flatMap((root) => root.reads),
    ({ path, how }) => `${how} ${path}`,
  );
  const plain = reads.filter(({ how }) => how === "plain");
  if (plain.length <= MOST_PLAIN_FOLDERS) return sortBy(reads, ({ path }) => path);
  const all = { path: commonFolder(plain.map(({ path }) => path)) || ".", how: "plain" };
  return sortBy([all, ...reads.filter(({ how }) => how !== "plain")], ({ path }) => path);
}

/** Two roots may take the same object from one base, and a link may give a file a second name. Neither is a fault. */
function manifestsOf(roots: readonly Root[]): Manifest[] {
  const parts = sortBy(
    roots.flatMap((root) => root.parts),
    ({ path }) => path,
  );
  const seen = new Set<string>();
  const isFirst = (id: string): boolean => seen.size < seen.add(id).size;
  return parts.flatMap(({ manifests, real }) =>
    real !== undefined && !isFirst(`${real} ${manifests[0]?.namespace}`)
      ? []
      : manifests.filter(
          ({ document, namespace, path }) => !document.file.locate || isFirst(`${namespace} ${path} ${document.text}`),
        ),
  );
}

/** Namespaces are often made by hand before Flux or Argo CD starts, and policies select them by their labels. */
function withNamespacesOf(loose: readonly Root[], manifests: readonly Manifest[]): Manifest[] {
  const isNamespace = ({ kind }: Manifest): boolean => kind === "Namespace";
  const declared = new Set(manifests.filter(isNamespace).map(({ name }) => name));
  const others = manifestsOf(loose).filter((manifest) => isNamespace(manifest) && !declared.has(manifest.name));
  return [...uniqueBy(others, ({ name }) => name), ...manifests];
}

function uniquelyNamed(groups: readonly Group[]): Group[] {
  const taken = new Set<string>();
  return groups.map((group) => {
    let name = group.name;
    for (let count = 2; taken.has(name); count++) name = `${group.name}-${count}`;
    taken.add(name);
    return { ...group, name };
  });
}

/** Always at least one. A cluster with no workloads and no policies is dropped, and the first gets its notices. */
export function assemble(found: { readonly base: Found; readonly head: Found }): ClusterSides[] {
  const pairs = partMovesBetweenClusters(pairRoots(found.base.roots, found.head.roots));
  const all = groupRoots(pairs);
  const filled = all.length > 1 ? all.filter((group) => !isEmpty(group)) : all;
  const groups = uniquelyNamed(
    filled.length > 0 ? filled : [{ name: "default", realm: LOOSE, pairs: all[0]?.pairs ?? [] }],
  );
  const placed = new Set(groups.flatMap((group) => group.pairs));
  const [rest, loose] = [pairs.filter((pair) => !placed.has(pair)), pairs.filter(({ root }) => root.realm === LOOSE)];
  return groups.map(({ name, realm, pairs: members }, index) => {
    const on = (side: "base" | "head"): Cluster => {
      const roots = rootsOn(side, members);
      const noticed = index === 0 ? [...roots, ...rootsOn(side, rest)] : roots;
      const manifests = manifestsOf(roots);
      return {
        name: groups.length > 1 ? name : undefined,
        manifests: realm === MANAGED ? withNamespacesOf(rootsOn(side, loose), manifests) : manifests,
        notices: [
          ...noticed.flatMap(({ parts }) => parts.flatMap(({ notices }) => notices)),
          ...(index === 0 ? found[side].notices : []),
        ],
        roots: readsOf(roots),
      };
    };
    return { name: groups.length > 1 ? name : "default", base: on("base"), head: on("head") };
  });
}
