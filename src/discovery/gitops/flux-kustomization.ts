import { ancestorsOf, between, parentOf } from "../../sources/paths.ts";
import { isKustomizationFile, kustomizationIn, mayHoldManifests } from "../file-names.ts";
import { type Kustomization, layerOf, readKustomization } from "../kustomize/layer.ts";
import { renderLayer } from "../kustomize/render.ts";
import { type Fields, fieldsOf, itemsOf, textOf } from "../loose.ts";
import { partOf } from "../render/output.ts";
import { orNotice, type Site, type Written } from "../site.ts";
import { dataOf } from "./catalogue.ts";
import { areDifferent, elsewhere, type Installed, type Installer, pathInRepository } from "./installer.ts";
import { substitute } from "./substitute.ts";

const BOOTSTRAP_SOURCE = { kind: "GitRepository", name: "flux-system", namespace: "flux-system" };

/** The path that `reference` names in a Flux source, if that source is this repository. */
export function pathInSource(installer: Installer, sourceRef: unknown, reference: string): string | undefined {
  const { site, catalogue, manifest } = installer;
  const source = catalogue.find(sourceRef, manifest);
  const addressOf = (found: typeof source): string | undefined => textOf(fieldsOf(found?.value, "spec").url);
  const path = pathInRepository(site, reference);
  const { kind, name } = fieldsOf(sourceRef);
  if (name === BOOTSTRAP_SOURCE.name) return path;
  const own = kind === "GitRepository" ? addressOf(catalogue.find(BOOTSTRAP_SOURCE, manifest)) : undefined;
  if (source && own) return areDifferent(addressOf(source), own) ? undefined : path;
  // Every repository has a top, so that it is here too proves nothing.
  return source && path === site.home && !kustomizationIn(site.tree, path) ? undefined : path;
}

/** Without a kustomization, Flux takes every manifest below the folder, and the kustomizations that it comes across. */
async function generatedKustomization(site: Site, folder: string, file: Written): Promise<Kustomization> {
  const paths = site.tree
    .list(folder)
    .filter(({ kind }) => kind !== "folder")
    .map(({ path }) => path);
  const nested = new Set(paths.filter(isKustomizationFile).map(parentOf));
  const isFree = (path: string): boolean =>
    !ancestorsOf(path).some((above) => nested.has(above)) && !site.isExcluded(path);
  const files = paths.filter((path) => /\.ya?ml$/.test(path) && mayHoldManifests(path) && isFree(path));
  const texts = await Promise.all(files.map((path) => orNotice(site.tree.text(path), [])));
  const objects = files.filter((_, index) => /^[-{"' \t]*(apiVersion|kind)\b|\0/m.test(texts[index] ?? "kind"));
  const resources = [...objects, ...[...nested].filter(isFree)].map((path) => `./${between(folder, path)}`).sort();
  return { folder, file, fields: { resources }, inputs: [], notices: [] };
}

/** Flux and Argo CD both edit the kustomization that they build: settings replace its own, and lists extend them. */
export function amended(kustomization: Kustomization, settings: Fields): Kustomization {
  const fields: Record<string, unknown> = { ...kustomization.fields };
  for (const [key, value] of Object.entries(settings)) {
    if (Array.isArray(value)) fields[key] = [...itemsOf(fields[key]), ...value];
    else if (value !== undefined && value !== null) fields[key] = value;
  }
  return { ...kustomization, fields };
}

/** Flux writes the older kinds of patch as objects, where Kustomize wants text. */
export function patchesOf({ patches, patchesStrategicMerge, patchesJson6902 }: Fields): unknown[] {
  return [
    ...itemsOf(patchesStrategicMerge).map((patch) => ({ patch: JSON.stringify(patch) })),
    ...itemsOf(patches).map((item) => ({ ...fieldsOf(item), path: undefined })),
    ...itemsOf(patchesJson6902).map((item) => ({ ...fieldsOf(item), patch: JSON.stringify(fieldsOf(item).patch) })),
  ];
}

export function destinationOf(spec: Fields): string | undefined {
  return (
    textOf(fieldsOf(spec, "kubeConfig", "secretRef").name) ?? textOf(fieldsOf(spec, "kubeConfig", "configMapRef").name)
  );
}

function variablesOf({ site, manifest, catalogue }: Installer, postBuild: Fields) {
  const references = itemsOf(postBuild.substituteFrom);
  const sources = references.flatMap((reference) => catalogue.find(reference, manifest) ?? []);
  const inline = Object.entries(fieldsOf(postBuild.substitute)).map(([name, value]) => [name, String(value)] as const);
  return {
    values: new Map([...sources.flatMap((source) => [...dataOf(source)]), ...inline]),
    areAllKnown: sources.length === references.length,
    files: sources.flatMap((source) => site.provenance.filesBehind(source)),
  };
}

export async function installKustomization(installer: Installer): Promise<Installed[]> {
  const { site, manifest, id, settings } = installer;
  const spec = fieldsOf(manifest.value, "spec");
  const folder = pathInSource(installer, spec.sourceRef, textOf(spec.path) ?? "");
  if (folder === undefined) return [elsewhere(installer)];
  if (site.isExcluded(folder)) return [];
  const [declaration = { key: id, path: manifest.document.file.path, text: "" }] = settings;
  const original = kustomizationIn(site.tree, folder)
    ? await readKustomization(site, folder)
    : await generatedKustomization(site, folder, declaration);
  const { targetNamespace: namespace, namePrefix, nameSuffix, components } = spec;
  const kustomization = amended(original, { namespace, namePrefix, nameSuffix, components, patches: patchesOf(spec) });
  const output = await renderLayer(site, await layerOf(site, kustomization));
  installer.catalogue.add(
    partOf(site, folder, id, { ...output, documents: output.documents.filter(isSettings) }).manifests,
  );
  const postBuild = fieldsOf(spec.postBuild);
  const { values, areAllKnown, files } = variablesOf(installer, postBuild);
  const documents = output.documents.map((document) =>
    values.size > 0 || !areAllKnown ? { ...document, text: substitute(document.text, values, areAllKnown) } : document,
  );
  const part = partOf(site, folder, id, { ...output, documents }, [...settings, ...files]);
  return [
    { parts: [part], inputs: output.inputs, from: { path: folder, how: "flux" }, destination: destinationOf(spec) },
  ];
}

function isSettings({ text }: { readonly text: string }): boolean {
  return /^kind: (ConfigMap|Secret)$/m.test(text);
}
