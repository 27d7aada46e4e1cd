import { childOf, follow } from "../../sources/paths.ts";
import { CHART_FILE } from "../file-names.ts";
import type { Release } from "../helm/release.ts";
import { type Fields, fieldsOf, itemsOf, textOf, textsOf } from "../loose.ts";
import type { References } from "./references.ts";

/**
 * The releases of a kustomization's `helmCharts`. They are rendered here and handed to Kustomize as files, because its
 * own `--enable-helm` would let the kustomization choose Helm's arguments and plugins.
 */
export function releasesOf(references: References, kustomization: Fields): Promise<Release[]> {
  const home = textOf(fieldsOf(kustomization.helmGlobals).chartHome) ?? "charts";
  const releases = itemsOf(kustomization.helmCharts).map(async (item): Promise<Release> => {
    const entry = fieldsOf(item);
    const [name, version] = [textOf(entry.name) ?? "", textOf(entry.version)];
    const local = [`${home}/${name}-${version}/${name}`, `${home}/${name}`]
      .map((reference) => follow(references.folder, reference))
      .find((path) => path !== undefined && references.site.tree.isFile(childOf(path, CHART_FILE)));
    const read = async (listed: unknown) => {
      const names = await Promise.all(textsOf(listed).map((reference) => references.file(reference)));
      return names.flatMap((staged) => references.files.get(staged?.slice("./".length) ?? "")?.written ?? []);
    };
    const [file, inline] = [
      await read([entry.valuesFile]),
      entry.valuesInline ? [JSON.stringify(entry.valuesInline)] : [],
    ];
    const first = entry.valuesMerge === "merge" ? [...inline, ...file] : [...file, ...inline];
    const isReplaced = entry.valuesMerge === "replace" && inline.length > 0;
    return {
      chart: local ?? { name, repository: textOf(entry.repo), version },
      name: textOf(entry.releaseName) ?? "release-name",
      namespace: textOf(entry.namespace) ?? textOf(kustomization.namespace),
      values: [...(isReplaced ? inline : first), ...(await read(entry.additionalValuesFiles))],
      where: references.where(`name: ${name}`),
    };
  });
  return Promise.all(releases);
}
