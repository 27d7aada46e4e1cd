import { ancestorsOf, between, childOf, nameOf, parentOf } from "../sources/paths.ts";
import { append } from "../support/collections.ts";
import type { Notice } from "../support/notice.ts";
import {
  areSiblingStages,
  asideOf,
  CHART_FILE,
  isChart,
  isKustomizationFile,
  kustomizationIn,
  mayHoldManifests,
} from "./file-names.ts";
import { describeChart } from "./helm/chart.ts";
import { type Layer, layerAt } from "./kustomize/layer.ts";
import { textOf } from "./loose.ts";
import { outOfSight } from "./out-of-sight.ts";
import type { Site } from "./site.ts";

/** What is in the paths of a site, as far as that shows without rendering anything. */
export type Survey = {
  readonly site: Site;
  /** The files, kustomizations and charts that the user named one by one. */
  readonly given: ReadonlySet<string>;
  /** The files that may hold manifests and are not part of a chart. */
  readonly files: readonly string[];
  readonly kustomizations: readonly Layer[];
  readonly charts: readonly string[];
  /** For the key of each file, base and chart that is built on: the keys of the folders that build on it. */
  readonly users: ReadonlyMap<string, readonly string[]>;
  /** For the key of each folder that a kustomization is in or takes files from: the keys of those kustomizations. */
  readonly owners: ReadonlyMap<string, readonly string[]>;
  readonly notices: readonly Notice[];
};

function isRootFile(path: string): boolean {
  return isKustomizationFile(path) || nameOf(path) === CHART_FILE;
}

/** The files to consider in one path. A kustomization or a chart that the user names stands for itself alone. */
function filesIn(site: Site, path: string, isGiven: boolean, notices: Notice[]): string[] {
  const entries = site.tree.list(path);
  const own = entries.filter((entry) => isRootFile(entry.path) && parentOf(entry.path) === path);
  const isWanted = (file: string): boolean =>
    file === path || isKustomizationFile(file) || mayHoldManifests(between(isGiven ? path : site.home, file));
  const files: string[] = [];
  for (const { kind, path: file, real } of isGiven && own.length > 0 ? own : entries) {
    const isSkipped = /(^|\/)(testdata|node_modules)\//.test(file.slice(path.length)) || site.isExcluded(file);
    if (isSkipped || kind === "folder" || (kind === "missing" && real === file)) continue;
    if (kind !== "submodule" && isWanted(file)) files.push(file);
    if (kind !== "submodule") continue;
    const notice = outOfSight({ file: site.tree.show(file) }, "submodule", "This is a submodule, so it is not read.");
    notices.push(isGiven ? notice : { ...notice, level: "info" });
  }
  return files;
}

/** A manifest counts where it is linked to, like a base. A kustomization or a chart counts where it really is. */
function withoutDoubles({ tree, keyOf }: Site, paths: ReadonlySet<string>): string[] {
  const doubles = new Set<string>();
  for (const path of paths) {
    const { real } = tree.find(path);
    if (real === path || !paths.has(real)) continue;
    const isInRoot = ancestorsOf(real).some((folder) => kustomizationIn(tree, folder) ?? isChart(tree, folder));
    const isAlias = parentOf(path) === parentOf(real) || asideOf(keyOf(path)) !== asideOf(keyOf(real));
    doubles.add(isInRoot || isAlias ? path : real);
  }
  return [...paths].filter((path) => !doubles.has(path));
}

/** A repository that is a chart at its top can hold other things beside it. */
function isPartOfChart({ top }: Site, charts: ReadonlySet<string>, path: string): boolean {
  return ancestorsOf(path).some((folder) => {
    if (!charts.has(folder)) return false;
    const isCore = /^(templates|charts|crds|ci|files)\/|^values|^Chart\./.test(between(folder, path));
    return isCore || (folder !== top && !isRootFile(path));
  });
}

/** Roots that build on each other in a circle would all count as included, and none would be read or refused. */
function isInCycle(users: Survey["users"], key: string): boolean {
  const above = new Set(users.get(key));
  for (const user of above) for (const next of users.get(user) ?? []) above.add(next);
  return above.has(key);
}

export async function survey(site: Site, paths: readonly string[], areGiven: boolean): Promise<Survey> {
  const { tree, keyOf } = site;
  const notices: Notice[] = [];
  const found = withoutDoubles(site, new Set(paths.flatMap((path) => filesIn(site, path, areGiven, notices)))).sort();
  // Asked for together, these are one batch for git.
  await Promise.allSettled(found.map((path) => tree.bytes(path)));
  const chartFiles = found.filter((path) => nameOf(path) === CHART_FILE && isChart(tree, parentOf(path)));
  const chartFolders = new Set(chartFiles.map(parentOf));
  const outer = (folder: string): boolean => !isPartOfChart(site, chartFolders, childOf(folder, "Kustomization"));
  const free = chartFolders.size === 0 ? found : found.filter((path) => !isPartOfChart(site, chartFolders, path));
  const layers = await Promise.all(
    [...new Set(free.filter(isKustomizationFile).map(parentOf))].map((folder) => layerAt(site, folder)),
  );
  // Flux's own kind has the same name, and people name its files after it.
  const kustomizations = layers.filter(({ fields }) => !textOf(fields.apiVersion)?.includes("fluxcd.io"));
  const kustomizationFiles = new Set(kustomizations.map(({ file }) => file.key));

  const [users, owners] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const use = (user: string, used: string): void => {
    // An example, a test or another stage that builds on the real thing does not replace it.
    if (areSiblingStages(user, used) && !tree.isFile(used)) return;
    if (used !== user && (areGiven || asideOf(keyOf(user)) === asideOf(keyOf(used))))
      append(users, keyOf(used), keyOf(user));
  };
  for (const { folder, references, releases } of kustomizations) {
    const charts = releases.flatMap(({ chart }) => (typeof chart === "string" ? chart : []));
    for (const path of [...references.bases, ...references.pluginFolders, ...references.inputs, ...charts])
      use(folder, path);
    const taken = references.inputs.filter((path) => mayHoldManifests(path) && users.has(keyOf(path)));
    for (const owned of new Set([folder, ...taken.map(parentOf)])) append(owners, keyOf(owned), keyOf(folder));
  }
  const charts: string[] = [];
  for (const folder of [...chartFolders].filter(outer)) {
    const { isLibrary, uses } = await describeChart(site, folder);
    for (const path of uses) use(folder, path);
    if (!isLibrary) charts.push(folder);
  }
  const folders = [...kustomizations.map(({ folder }) => folder), ...charts].map(keyOf);
  for (const key of folders.filter((folder) => isInCycle(users, folder))) users.delete(key);
  const given = new Set(areGiven ? paths.map((path) => (isRootFile(path) ? parentOf(path) : path)) : []);
  const files = free.filter((path) => !kustomizationFiles.has(keyOf(path)));
  return { site, given, files, kustomizations, charts, users, owners, notices };
}
