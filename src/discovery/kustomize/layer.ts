import { isRecord } from "../../manifests/field.ts";
import { follow, nameOf } from "../../sources/paths.ts";
import { remember } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { kustomizationIn } from "../file-names.ts";
import type { Release } from "../helm/release.ts";
import { documentsIn, type Fields, fieldsOf, itemsOf, textOf, textsOf } from "../loose.ts";
import { orNotice, readWritten, type Site, type Written } from "../site.ts";
import { releasesOf } from "./charts.ts";
import { builtInPlugins, fileNamesIn, isAddress } from "./plugins.ts";
import { References } from "./references.ts";

/** A kustomization as it is written, or as Flux or Argo CD would write it. */
export type Kustomization = {
  readonly folder: string;
  readonly file: Written;
  readonly fields: Fields;
  readonly inputs: readonly string[];
  readonly notices: readonly Notice[];
};

/** A kustomization in which every reference is known to stay inside the tree. */
export type Layer = Pick<Kustomization, "folder" | "file" | "fields"> & {
  readonly references: References;
  readonly releases: readonly Release[];
};

const FIELDS_WITH_FILES = [
  ...["resources", "bases", "components", "crds", "configurations", "openapi", "replacements"],
  ...["patches", "patchesJson6902", "patchesStrategicMerge", "configMapGenerator", "secretGenerator"],
  ...["generators", "transformers", "validators", "helmCharts", "helmGlobals", "helmChartInflationGenerator"],
];

/** Kustomize ignores the case of keys, so `Resources` must not get past as a key that means nothing. */
function withUsualKeys(fields: Fields): Fields {
  const usual = (key: string): string =>
    FIELDS_WITH_FILES.find((name) => name.toUpperCase() === key.normalize("NFKC").toUpperCase()) ?? key;
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [usual(key), value]));
}

export async function readKustomization(site: Site, folder: string): Promise<Kustomization> {
  const path = kustomizationIn(site.tree, folder) ?? folder;
  const notices: Notice[] = [];
  const read = await orNotice(readWritten(site, path), notices);
  const file = read ?? { key: site.keyOf(path), path: site.tree.show(path), text: "" };
  const [fields = {}] = documentsIn(file.text);
  const isBroken = !isRecord(fields) || (Object.keys(fields).length === 0 && /^[ \t]*[^\s#{}-]/m.test(file.text));
  if (isBroken) {
    const [syntax] = site.reader.read([{ path: file.path, text: `${file.text}\n# kind` }]).notices;
    const message = "This is not a kustomization. Write it as key: value pairs.";
    notices.push({ level: "error", code: "invalid-yaml", message, file: file.path, ...syntax, content: file.text });
  }
  return { folder, file, fields: withUsualKeys(fieldsOf(fields)), inputs: [path], notices };
}

/** Follows one reference after another, so that notices keep their order. The files are in memory by now. */
async function each<T>(listed: unknown, follows: (item: unknown) => Promise<T | undefined>): Promise<unknown> {
  if (!Array.isArray(listed)) return listed;
  const kept = [];
  for (const item of listed) kept.push(await follows(item));
  return kept.filter((item) => item !== undefined);
}

async function withFile(references: References, entry: unknown): Promise<unknown> {
  if (typeof entry === "string") return /\n|^\s*\{/.test(entry) && !isAddress(entry) ? entry : references.file(entry);
  const reference = textOf(fieldsOf(entry).path);
  if (reference === undefined) return entry;
  const path = await references.file(reference);
  return path === undefined ? undefined : { ...fieldsOf(entry), path };
}

/** The files of a Secret are often kept out of git, and nothing in them decides connectivity. */
async function generatorOf(references: References, entry: unknown, isSecret: boolean): Promise<Fields> {
  const { env, envs, files, ...rest } = fieldsOf(entry);
  const stage = async (reference: string): Promise<string | undefined> => {
    const path = follow(references.folder, reference);
    const isWithheld = isSecret && path !== undefined && !references.site.tree.isFile(path);
    return isWithheld ? undefined : references.file(reference);
  };
  const withKey = async (item: unknown): Promise<string | undefined> => {
    const [, key, reference = ""] = /^(?:([^=]*)=)?(.*)$/s.exec(String(item)) ?? [];
    const path = await stage(reference);
    return path && `${key ?? nameOf(reference)}=${path}`;
  };
  return {
    ...rest,
    files: await each(files, withKey),
    envs: await each(textsOf([env, ...itemsOf(envs)]), (item) => stage(String(item))),
  };
}

export async function layerOf(site: Site, kustomization: Kustomization): Promise<Layer> {
  const { folder, file, fields } = kustomization;
  const references = new References(site, folder, file);
  references.inputs.push(...kustomization.inputs);
  references.notices.push(...kustomization.notices);
  const { helmCharts: _charts, helmGlobals: _globals, validators: _validators, ...rest } = fields;
  const safe: Record<string, unknown> = rest;
  for (const key of ["resources", "bases", "components"]) {
    safe[key] = await each(fields[key], (item) => references.resource(String(item)));
  }
  for (const key of ["crds", "configurations"])
    safe[key] = await each(fields[key], (item) => references.file(String(item)));
  for (const key of ["patches", "patchesJson6902", "patchesStrategicMerge", "replacements"]) {
    safe[key] = await each(fields[key], (item) => withFile(references, item));
  }
  for (const key of ["configMapGenerator", "secretGenerator"]) {
    safe[key] = await each(fields[key], (item) => generatorOf(references, item, key === "secretGenerator"));
  }
  for (const key of ["generators", "transformers"]) safe[key] = await builtInPlugins(references, fields[key], key);
  safe.openapi = fields.openapi && (await withFile(references, fields.openapi));
  const [address] = site.options.fetchDependencies ? [] : fileNamesIn(safe).filter(isAddress);
  if (address !== undefined) references.fail(address, "path-outside", "is not in this repository. Commit a copy of it");
  return { folder, file, fields: address ? {} : safe, references, releases: await releasesOf(references, fields) };
}

const layers = new WeakMap<Site, Map<string, Promise<Layer>>>();

export function layerAt(site: Site, folder: string): Promise<Layer> {
  const known = remember(layers, site, () => new Map<string, Promise<Layer>>());
  return remember(known, folder, async () => layerOf(site, await readKustomization(site, folder)));
}

/** A layer and all that it builds on, each once. */
export async function stackOf(site: Site, top: Layer): Promise<Layer[]> {
  const stack = new Map([[top.folder, top]]);
  for (const { references } of stack.values()) {
    const bases = references.bases.filter((base) => !stack.has(base));
    for (const layer of await Promise.all(bases.map((base) => layerAt(site, base)))) stack.set(layer.folder, layer);
  }
  return [...stack.values()];
}
