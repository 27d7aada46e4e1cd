import { between, childOf, follow, nameOf } from "../../sources/paths.ts";
import type { Notice } from "../../support/notice.ts";
import { CHART_FILE } from "../file-names.ts";
import { documentsIn, type Fields, fieldsOf, itemsOf, textOf } from "../loose.ts";
import { FETCH_REMEDY, outOfSight } from "../out-of-sight.ts";
import { orNotice, readWritten, type Site, type Written } from "../site.ts";
import { pinChance } from "./pin.ts";

/** A chart with its local dependencies copied in, ready for Helm. */
export type StagedChart = {
  readonly files: Map<string, string | Uint8Array>;
  /** By the path that Helm prints, less the name of the top chart. */
  readonly templates: Map<string, Written>;
  readonly modifiers: Written[];
  readonly inputs: string[];
  readonly notices: Notice[];
  /** The names of the dependencies that are not in the tree: those for Helm to download, and those left out. */
  readonly toFetch: string[];
  readonly absent: string[];
};

const MOST_DEPTH = 8;
const MOST_FILES = 50_000;

async function metadataOf(site: Site, folder: string): Promise<Fields> {
  const read = async (name: string): Promise<Fields> =>
    fieldsOf(documentsIn((await orNotice(site.tree.text(childOf(folder, name)), [])) ?? "")[0]);
  const [chart, requirements] = await Promise.all([read(CHART_FILE), read("requirements.yaml")]);
  return { ...chart, dependencies: requirements.dependencies ?? chart.dependencies };
}

function localFolderOf(site: Site, folder: string, { repository }: Fields): string | undefined {
  const reference = textOf(repository);
  const path = reference?.startsWith("file://") ? follow(folder, reference.slice("file://".length)) : undefined;
  return path !== undefined && site.tree.isFile(childOf(path, CHART_FILE)) ? path : undefined;
}

/** Whether a chart can be installed, and the charts in the tree that it builds on. */
export async function describeChart(site: Site, folder: string): Promise<{ isLibrary: boolean; uses: string[] }> {
  const { type, dependencies } = await metadataOf(site, folder);
  const uses = itemsOf(dependencies).flatMap((item) => localFolderOf(site, folder, fieldsOf(item)) ?? []);
  return { isLibrary: type === "library", uses };
}

type Slot = {
  readonly folder: string;
  /** Its place in the staged chart, and the names under which Helm prints its templates. Each ends in a slash. */
  readonly staged: string;
  readonly printed: readonly string[];
  readonly depth: number;
};

async function stageFile(site: Site, slot: Slot, path: string, into: StagedChart): Promise<void> {
  const name = between(slot.folder, path);
  const bytes = await orNotice(site.tree.bytes(path), into.notices);
  if (!bytes) return;
  if (!/^templates\/|^values\.yaml$/.test(name)) return void into.files.set(slot.staged + name, bytes);
  const written = await readWritten(site, path);
  into.files.set(slot.staged + name, pinChance(written.text));
  if (name === "values.yaml" || nameOf(name).startsWith("_")) into.modifiers.push(written);
  else for (const prefix of slot.printed) into.templates.set(prefix + name, written);
}

/** Stages the dependencies that are in the tree, and gives those that Helm will find. */
async function stageDependencies(site: Site, slot: Slot, declared: readonly Fields[], into: StagedChart) {
  const { tree } = site;
  const vendor = childOf(slot.folder, "charts");
  const vendored = tree.list(vendor).filter(({ path }) => /^[^/]+(\.tgz|\/Chart\.yaml)$/.test(between(vendor, path)));
  const archives = vendored.filter(({ path }) => path.endsWith(".tgz")).map(({ path }) => path);
  const folders = new Map<string, string>();
  for (const { path } of vendored.filter(({ path }) => !archives.includes(path))) {
    const folder = path.slice(0, -CHART_FILE.length - 1);
    folders.set(textOf((await metadataOf(site, folder)).name) ?? nameOf(folder), folder);
  }
  const archiveOf = (name: string, path: string): boolean =>
    nameOf(path).startsWith(name) && /^(-v?\d.*)?\.tgz$/.test(nameOf(path).slice(name.length));
  const found = declared.flatMap((dependency): Fields[] => {
    const name = textOf(dependency.name) ?? "";
    const local = localFolderOf(site, slot.folder, dependency);
    if (local !== undefined) folders.set(name, local);
    if (folders.has(name) || archives.some((path) => archiveOf(name, path))) return [{ ...dependency, repository: "" }];
    const repository = textOf(dependency.repository) ?? "";
    if (site.options.fetchDependencies && slot.depth === 0 && /^(https?|oci):\/\//.test(repository)) {
      into.toFetch.push(name);
      return [dependency];
    }
    into.absent.push(textOf(dependency.alias) ?? name);
    const message = `The chart's dependency ${name} is not in this repository, so it is left out. ${FETCH_REMEDY}`;
    into.notices.push(outOfSight({ file: tree.show(childOf(slot.folder, CHART_FILE)) }, "outside-chart", message));
    return [];
  });
  // An archive of a chart that is in the tree as a folder too is a stale build.
  const current = archives.filter((path) => ![...folders.keys()].some((name) => archiveOf(name, path)));
  await Promise.all(current.map((path) => stageFile(site, slot, path, into)));
  for (const [name, folder] of folders) {
    const aliases = declared.filter((item) => item.name === name).flatMap(({ alias }) => textOf(alias) ?? []);
    const printed = slot.printed.flatMap((prefix) => [name, ...aliases].map((as) => `${prefix}charts/${as}/`));
    const staged = `${slot.staged}charts/${name.replace(/[^\w-]/g, "-")}/`;
    await stageSlot(site, { folder, staged, printed: printed.slice(0, 100), depth: slot.depth + 1 }, into);
  }
  return found;
}

async function stageSlot(site: Site, slot: Slot, into: StagedChart): Promise<void> {
  if (slot.depth > MOST_DEPTH || into.inputs.length > MOST_FILES) {
    const message = `Dependencies nest more than ${MOST_DEPTH} deep, or have more than ${MOST_FILES} files. Check for a cycle.`;
    into.notices.push({ level: "error", code: "render-failed", message, file: site.tree.show(slot.folder) });
    return;
  }
  const entries = site.tree.list(slot.folder).filter(({ kind }) => kind === "file" || kind === "outside");
  for (const { path } of entries) into.inputs.push(path);
  const isCopied = (path: string): boolean =>
    !/^(charts\/|(Chart|requirements)\.lock$|requirements\.yaml$|README\.md$)|(^|\/)node_modules\//.test(
      between(slot.folder, path),
    );
  await Promise.all(entries.filter(({ path }) => isCopied(path)).map(({ path }) => stageFile(site, slot, path, into)));
  const metadata = await metadataOf(site, slot.folder);
  const declared = itemsOf(metadata.dependencies).map((item) => fieldsOf(item));
  const dependencies = await stageDependencies(site, slot, declared, into);
  // A Chart.yaml that could not be read stays as it is, for Helm to say what is wrong with it.
  if (metadata.name === undefined) return;
  const rewritten = { ...metadata, apiVersion: "v2", kubeVersion: undefined, dependencies };
  into.files.set(slot.staged + CHART_FILE, JSON.stringify(rewritten));
  into.modifiers.push(await readWritten(site, childOf(slot.folder, CHART_FILE)));
}

export async function stageChart(site: Site, folder: string): Promise<StagedChart> {
  const chart: StagedChart = {
    files: new Map(),
    templates: new Map(),
    modifiers: [],
    inputs: [],
    notices: [],
    toFetch: [],
    absent: [],
  };
  await stageSlot(site, { folder, staged: "chart/", printed: [""], depth: 0 }, chart);
  // Files arrive in whatever order git or the disk gives them.
  chart.modifiers.sort((a, b) => (a.key < b.key ? -1 : 1));
  return chart;
}
