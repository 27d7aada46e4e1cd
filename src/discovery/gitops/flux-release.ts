import type { Notice } from "../../support/notice.ts";
import { isChart } from "../file-names.ts";
import type { OutsideChart, Release } from "../helm/release.ts";
import { renderRelease } from "../helm/render.ts";
import { layerOf } from "../kustomize/layer.ts";
import { renderLayer } from "../kustomize/render.ts";
import { type Fields, fieldsOf, itemsOf, textOf, textsOf } from "../loose.ts";
import { outOfSight } from "../out-of-sight.ts";
import { inNamespace } from "../plain.ts";
import { type Output, partOf } from "../render/output.ts";
import type { Written } from "../site.ts";
import { dataOf } from "./catalogue.ts";
import { destinationOf, patchesOf, pathInSource } from "./flux-kustomization.ts";
import { type Installed, type Installer, pathInRepository, valuesFiles, whereIs } from "./installer.ts";

function chartOf(installer: Installer, spec: Fields): string | OutsideChart {
  const { chart, version, sourceRef } = fieldsOf(spec, "chart", "spec");
  const isInRepository = spec.chartRef === undefined && fieldsOf(sourceRef).kind !== "HelmRepository";
  const path = isInRepository ? pathInSource(installer, sourceRef, textOf(chart) ?? "") : undefined;
  if (path !== undefined && isChart(installer.site.tree, path)) return path;
  const source = fieldsOf(installer.catalogue.find(spec.chartRef ?? sourceRef, installer.manifest)?.value, "spec");
  const url = isInRepository ? undefined : textOf(source.url);
  if (spec.chartRef === undefined) return { name: textOf(chart) ?? "", repository: url, version: textOf(version) };
  const [, repository, name = textOf(fieldsOf(spec.chartRef).name) ?? ""] = /(.*)\/(.+)/.exec(url ?? "") ?? [];
  return { name, repository, version: textOf(fieldsOf(source.ref).semver ?? fieldsOf(source.ref).tag) };
}

/** Values from ConfigMaps and Secrets. One that has a `targetPath` is set as with `--set`. */
function referredValues(installer: Installer, spec: Fields) {
  const found = { values: [] as string[], settings: [] as string[], files: [] as Written[], notices: [] as Notice[] };
  for (const reference of itemsOf(spec.valuesFrom)) {
    const { kind, name, valuesKey = "values.yaml", targetPath, optional } = fieldsOf(reference);
    const source = installer.catalogue.find(reference, installer.manifest);
    const text = source && dataOf(source).get(String(valuesKey));
    if (source) found.files.push(...installer.site.provenance.filesBehind(source));
    if (text !== undefined && targetPath) found.settings.push(`--set=${targetPath}=${text}`);
    else if (text !== undefined) found.values.push(text);
    else if (targetPath) found.settings.push(`--set-string=${targetPath}=unknown`);
    else if (source || !optional) {
      const message = `The values in the ${kind} ${name} are encrypted or not in this repository, so they are left out.`;
      found.notices.push(outOfSight(whereIs(installer), "unknown-values", message));
    }
  }
  return found;
}

/** Flux's post-renderers are Kustomize patches, not programs. */
async function render(installer: Installer, release: Release, patches: readonly unknown[]): Promise<Output> {
  const { site, settings, id } = installer;
  if (patches.length === 0) return renderRelease(site, release);
  const [file = { key: id, path: release.where.file, text: "" }] = settings;
  const layer = await layerOf(site, { folder: site.home, file, fields: { patches }, inputs: [], notices: [] });
  return renderLayer(site, { ...layer, releases: [release] });
}

export async function installRelease(installer: Installer): Promise<Installed[]> {
  const { site, manifest, id, settings } = installer;
  const spec = fieldsOf(manifest.value, "spec");
  const chart = chartOf(installer, spec);
  const folder = typeof chart === "string" ? chart : undefined;
  if (folder !== undefined && site.isExcluded(folder)) return [];
  const { valuesFile, valuesFiles: listed, ignoreMissingValuesFiles } = fieldsOf(spec, "chart", "spec");
  const names = folder === undefined ? [] : textsOf([valuesFile, ...itemsOf(listed)]);
  const files = await valuesFiles(
    installer,
    names,
    (name) => pathInRepository(site, name),
    ignoreMissingValuesFiles === true,
  );
  const referred = referredValues(installer, spec);
  const target = textOf(spec.targetNamespace);
  const release: Release = {
    chart,
    name: textOf(spec.releaseName) ?? (target ? `${target}-${manifest.name}` : manifest.name),
    namespace: target ?? manifest.namespace,
    values: [...files.values, ...referred.values, JSON.stringify(fieldsOf(spec.values))],
    settings: referred.settings,
    ignoresDefaults: files.values.length > 0,
    where: whereIs(installer),
  };
  const patches = itemsOf(spec.postRenderers).flatMap((renderer) => patchesOf(fieldsOf(renderer, "kustomize")));
  const output = await render(installer, release, patches);
  const notices = [...output.notices, ...files.notices, ...(folder === undefined ? [] : referred.notices)];
  const part = partOf(site, folder ?? site.home, id, { ...output, notices }, [...settings, ...referred.files]);
  return [
    {
      parts: [inNamespace(part, release.namespace)],
      inputs: [...output.inputs, ...files.inputs],
      from: folder === undefined ? undefined : { path: folder, how: "helm" },
      destination: destinationOf(spec),
    },
  ];
}
