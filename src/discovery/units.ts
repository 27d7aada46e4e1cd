import { between, childOf, parentOf } from "../sources/paths.ts";
import { groupBy } from "../support/collections.ts";
import { CHART_FILE, environmentOf, kustomizationIn } from "./file-names.ts";
import { rankOf } from "./gitops/kinds.ts";
import { renderRelease } from "./helm/render.ts";
import { type Layer, stackOf } from "./kustomize/layer.ts";
import { renderLayer } from "./kustomize/render.ts";
import { itemsOf } from "./loose.ts";
import { inNamespace, readPlain } from "./plain.ts";
import { partOf } from "./render/output.ts";
import { orNotice, type Part, readWritten, type Site } from "./site.ts";
import type { Survey } from "./survey.ts";

/** A plain folder, a kustomization or a chart that nothing else builds on. Flux or Argo CD may yet install it. */
export type Unit = {
  readonly key: string;
  readonly path: string;
  readonly how: "plain" | "kustomize" | "helm";
  /** The files that make it what it is. Whatever installs these has installed the unit. */
  readonly anchors: readonly string[];
  /** See `rankOf`. */
  readonly rank: number;
  /** The environment that a values file is named after. */
  readonly variant?: string | undefined;
  /** Set for what is reviewed apart from the rest. */
  readonly aside?: string | undefined;
  read(anchor: string): Promise<Part>;
};

async function rankOfFiles({ tree }: Site, files: readonly string[]): Promise<number> {
  const texts = await Promise.all(files.map((path) => orNotice(tree.text(path), [])));
  return texts.reduce((rank, text) => Math.min(rank, rankOf(text ?? "")), 2);
}

/** A component that nothing uses is an option for others to take. Its own objects can be reviewed; its patches not. */
async function kustomizationUnit(site: Site, layer: Layer): Promise<Unit[]> {
  const { folder, fields } = layer;
  const isComponent = fields.kind === "Component";
  if (isComponent && itemsOf(fields.resources).length === 0) return [];
  const top = isComponent ? { ...layer, fields: { resources: fields.resources } } : layer;
  const inputs = (await stackOf(site, layer)).flatMap(({ references }) => references.inputs);
  const key = site.keyOf(folder);
  const read = async (): Promise<Part> => partOf(site, folder, key, await renderLayer(site, top));
  const anchors = [kustomizationIn(site.tree, folder) ?? childOf(folder, "kustomization.yaml")];
  const rank = await rankOfFiles(site, inputs);
  return [{ key, path: folder, how: "kustomize", anchors, rank, aside: isComponent ? key : undefined, read }];
}

/** A chart with its own values, and with each file such as `values-prod.yaml`, unless the user has chosen values. */
async function chartUnits(site: Site, folder: string, isGiven: boolean): Promise<Unit[]> {
  const files = site.tree.list(folder).flatMap(({ kind, path }) => (kind === "file" ? path : []));
  const rank = await rankOfFiles(
    site,
    files.filter((path) => /(^|\/)templates\//.test(between(folder, path))),
  );
  const unit = (values?: string, variant?: string): Unit => {
    const key = site.keyOf(values ?? folder);
    const read = async (): Promise<Part> => {
      const notices: Part["notices"][number][] = [];
      const file = values === undefined ? undefined : await orNotice(readWritten(site, values), notices);
      const { helmRelease: name = "release-name", namespace } = site.options;
      const where = { file: site.tree.show(values ?? childOf(folder, CHART_FILE)) };
      const output = await renderRelease(site, { chart: folder, name, namespace, values: file ? [file] : [], where });
      return inNamespace(partOf(site, folder, key, { ...output, notices: [...output.notices, ...notices] }), namespace);
    };
    return { key, path: values ?? folder, how: "helm", anchors: [childOf(folder, CHART_FILE)], rank, variant, read };
  };
  const variants = (isGiven || site.options.helmValues?.length ? [] : files).flatMap((path) => {
    const name = environmentOf(between(folder, path), folder === site.top);
    return name === undefined || name === "schema" || site.isExcluded(path) ? [] : [unit(path, name)];
  });
  return [unit(), ...variants];
}

/**
 * The units of a survey, and the files that a kustomization next to them leaves out.
 *
 * What a kustomization stops listing has left the cluster, though it is still in the repository. Read as a unit of
 * its own it would seem to have stayed, so what counts as used includes what the `other` side uses.
 */
export async function unitsOf(
  survey: Survey,
  other: readonly Survey[],
): Promise<{ units: Unit[]; unlisted: string[] }> {
  const { site, given, kustomizations, charts } = survey;
  const present = new Set([...kustomizations.map(({ folder }) => folder), ...charts].map(site.keyOf));
  const isIn = (relation: "users" | "owners", path: string): boolean =>
    survey[relation].has(site.keyOf(path)) ||
    other.some((side) => side[relation].get(site.keyOf(path))?.some((user) => present.has(user)));
  const isFree = (path: string): boolean => !isIn("users", path);
  const unused = survey.files.filter((path) => !survey.users.has(site.keyOf(path)));
  const isUnlisted = (path: string): boolean => !given.has(path) && isIn("owners", parentOf(path));
  const folders = groupBy(
    unused.filter((path) => !isUnlisted(path)),
    (path) => (given.has(path) || path === site.home ? path : parentOf(path)),
  );
  const units = await Promise.all([
    ...Array.from(folders, async ([path, anchors]): Promise<Unit[]> => {
      const rank = await rankOfFiles(site, anchors);
      return [{ key: site.keyOf(path), path, how: "plain", anchors, rank, read: (file) => readPlain(site, file) }];
    }),
    ...kustomizations.filter(({ folder }) => isFree(folder)).map((layer) => kustomizationUnit(site, layer)),
    ...charts.filter(isFree).map((folder) => chartUnits(site, folder, given.has(folder))),
  ]);
  return { units: units.flat(), unlisted: unused.filter(isUnlisted) };
}
