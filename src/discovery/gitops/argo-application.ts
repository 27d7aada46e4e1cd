import type { Manifest } from "../../manifests/manifest.ts";
import { between, follow, parentOf } from "../../sources/paths.ts";
import { isChart, kustomizationIn, mayHoldManifests } from "../file-names.ts";
import { globMatcher } from "../globs.ts";
import type { OutsideChart, Release } from "../helm/release.ts";
import { renderRelease } from "../helm/render.ts";
import { layerOf, readKustomization } from "../kustomize/layer.ts";
import { renderLayer } from "../kustomize/render.ts";
import { type Fields, fieldsOf, itemsOf, textOf, textsOf } from "../loose.ts";
import { outOfSight } from "../out-of-sight.ts";
import { inNamespace, readPlain } from "../plain.ts";
import { partOf } from "../render/output.ts";
import { amended } from "./flux-kustomization.ts";
import {
  areDifferent,
  elsewhere,
  type Installed,
  type Installer,
  noticesOnly,
  pathInRepository,
  valuesFiles,
  whereIs,
} from "./installer.ts";

/** An Application, written out or generated. */
export type Application = { readonly name: string; readonly spec: Fields };

type Step = Installer & { readonly name: string; readonly namespace: string | undefined; readonly source: Fields };

async function installChart(step: Step, chart: string | OutsideChart): Promise<Installed> {
  const { site, id, settings, source } = step;
  const helm = fieldsOf(source.helm);
  const find = (name: string): string | undefined => {
    // `$values/...` starts at the top of another source of the same application.
    if (/^[$/]/.test(name)) return pathInRepository(site, name.replace(/^\$[^/]*/, ""));
    const path = typeof chart === "string" ? follow(chart, name) : undefined;
    return path !== undefined && site.tree.isFile(path) ? path : undefined;
  };
  const files = await valuesFiles(step, textsOf(helm.valueFiles), find, helm.ignoreMissingValueFiles === true);
  const inline = helm.valuesObject ? JSON.stringify(helm.valuesObject) : textOf(helm.values);
  const release: Release = {
    chart,
    name: textOf(helm.releaseName) ?? step.name,
    namespace: textOf(helm.namespace) ?? step.namespace,
    values: [...files.values, ...(inline ? [inline] : [])],
    settings: itemsOf(helm.parameters).map((parameter) => {
      const { name, value = "", forceString } = fieldsOf(parameter);
      const escaped = /^\{.*\}$/.test(String(value)) ? value : String(value).replace(/(?<!\\),/g, "\\,");
      return `--set${forceString ? "-string" : ""}=${name}=${escaped}`;
    }),
    where: whereIs(step),
  };
  const output = await renderRelease(site, release);
  const notices = [...output.notices, ...files.notices];
  const part = partOf(site, typeof chart === "string" ? chart : site.home, id, { ...output, notices }, settings);
  return { parts: [part], inputs: [...output.inputs, ...files.inputs] };
}

async function installKustomization({ site, id, settings, source }: Step, folder: string): Promise<Installed> {
  const { namespace, namePrefix, nameSuffix, patches, components, ...rest } = fieldsOf(source.kustomize);
  const reach = { includeSelectors: !rest.labelWithoutSelector, includeTemplates: rest.labelIncludeTemplates === true };
  const labels = rest.commonLabels ? [{ pairs: rest.commonLabels, ...reach }] : undefined;
  const edits = { namespace, namePrefix, nameSuffix, patches, components, labels };
  const output = await renderLayer(site, await layerOf(site, amended(await readKustomization(site, folder), edits)));
  return { parts: [partOf(site, folder, id, output, settings)], inputs: output.inputs };
}

async function installDirectory(step: Step, folder: string): Promise<Installed> {
  const { site, source } = step;
  const { recurse, include, exclude } = fieldsOf(source.directory);
  const matcher = (glob: unknown) => globMatcher(textsOf([glob]), { bash: true });
  const [isIncluded, isLeftOut] = [await matcher(include ?? "*"), await matcher(exclude)];
  const paths = site.tree
    .list(folder)
    .filter(({ kind, path }) => kind !== "folder" && (recurse === true || parentOf(path) === folder))
    .map(({ path }) => path)
    .filter((path) => isIncluded(between(folder, path)) && !isLeftOut(between(folder, path)) && !site.isExcluded(path));
  const inputs = paths.filter(mayHoldManifests);
  const parts = await Promise.all(inputs.map((path) => readPlain(site, path)));
  const jsonnet = paths.filter((path) => path.endsWith(".jsonnet"));
  const message = "Jsonnet is not rendered, so this is left out. Render it, and review the result.";
  const notices = jsonnet.map((path) => outOfSight({ file: site.tree.show(path) }, "plugin-not-run", message));
  return { parts: [...parts, { path: site.tree.show(folder), manifests: [], notices }], inputs };
}

async function installSource(step: Step): Promise<Installed[]> {
  const { site, source, name } = step;
  const [chart, address] = [textOf(source.chart), textOf(source.repoURL)];
  if (chart !== undefined) {
    const repository = address?.includes("://") ? address : `oci://${address}`;
    return [await installChart(step, { name: chart, repository, version: textOf(source.targetRevision) })];
  }
  if (source.path === undefined && source.ref !== undefined) return [];
  const folder = areDifferent(address, step.ownAddress) ? undefined : pathInRepository(site, textOf(source.path) ?? "");
  if (folder === undefined || address?.startsWith("oci:")) return [elsewhere(step, name)];
  if (site.isExcluded(folder)) return [];
  const isPlain = source.directory !== undefined || !(isChart(site.tree, folder) || kustomizationIn(site.tree, folder));
  // Every repository has a top, so one that is not what the application expects is another repository's.
  if (isPlain && folder === site.home && (source.helm || source.kustomize)) return [elsewhere(step, name)];
  const how = isPlain
    ? installDirectory
    : isChart(site.tree, folder) && !source.kustomize
      ? installChart
      : installKustomization;
  const installed = { ...(await how(step, folder)), from: { path: folder, how: "argocd", address } };
  const message = `The plugin of the application ${name} is not run. Its folder is read as if it had none.`;
  return source.plugin
    ? [installed, noticesOnly(step, [outOfSight(whereIs(step), "plugin-not-run", message)])]
    : [installed];
}

/** Argo CD can make the namespace, with labels that policies may select. */
function managedNamespace(installer: Installer, spec: Fields, name: string | undefined): Manifest[] {
  const { labels } = fieldsOf(spec, "syncPolicy", "managedNamespaceMetadata");
  if (name === undefined || labels === undefined) return [];
  const { document, path } = installer.manifest;
  const value = { apiVersion: "v1", kind: "Namespace", metadata: { name, labels } };
  const at = [...path, "spec", "syncPolicy", "managedNamespaceMetadata"];
  return [{ document, path: at, apiVersion: "v1", group: "", kind: "Namespace", name, namespace: undefined, value }];
}

export async function installApplication(installer: Installer, { name, spec }: Application): Promise<Installed[]> {
  const { server, name: cluster, namespace: given } = fieldsOf(spec.destination);
  const target = textOf(cluster ?? server)?.replace(/^https?:\/\/|\/$/g, "");
  const destination = /^(in-cluster|kubernetes\.default(\.svc.*)?)$/.test(target ?? "") ? undefined : target;
  const namespace = textOf(given);
  const sources = itemsOf(spec.sources).length > 0 ? itemsOf(spec.sources) : [spec.source];
  const steps = sources.map((source, index) => ({
    ...installer,
    id: `${installer.id} ${index}`,
    name,
    namespace,
    source: fieldsOf(source),
  }));
  const installed = (await Promise.all(steps.map(installSource))).flat();
  const isDeclared = installed.some(({ parts }) =>
    parts.some(({ manifests }) => manifests.some((m) => m.kind === "Namespace" && m.name === namespace)),
  );
  const made = { path: "", manifests: isDeclared ? [] : managedNamespace(installer, spec, namespace), notices: [] };
  return [...installed, { parts: [made], inputs: [] }].map((one) => ({
    ...one,
    parts: one.parts.map((part) => inNamespace(part, namespace)),
    destination,
  }));
}
