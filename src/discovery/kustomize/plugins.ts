import { childOf, follow } from "../../sources/paths.ts";
import { kustomizationIn } from "../file-names.ts";
import { documentsIn, entriesWithin, fieldsOf, textOf, textsOf } from "../loose.ts";
import { unseenPolicies } from "../out-of-sight.ts";
import { orNotice } from "../site.ts";
import { isRemote, type References } from "./references.ts";

/** Kustomize ignores the case of keys, and downloads any file that is given as an address. */
const FILE_KEY = /^(paths?|files?|envs?|\w*FilePath)$/iu;

/** The names of files in settings, wherever they are. */
export function fileNamesIn(settings: unknown): string[] {
  return [...entriesWithin(settings)].flatMap(([key, value]) =>
    FILE_KEY.test(key) && typeof value === "string" ? [value] : [],
  );
}

export function isAddress(name: string): boolean {
  return /(^|=)\s*[a-z][\w+.-]*:\//i.test(name);
}

async function configsAt(references: References, reference: string, depth = 0): Promise<unknown[]> {
  if (reference.includes("\n")) return documentsIn(reference);
  const { tree } = references.site;
  const path = follow(references.folder, reference);
  const nested = path === undefined || depth > 3 ? undefined : kustomizationIn(tree, path);
  if (nested === undefined) {
    const staged = await references.file(reference);
    const file = references.files.get(staged?.slice("./".length) ?? "");
    if (staged !== undefined && isRemote(staged))
      references.fail(reference, "path-outside", "is a remote plugin. Commit a copy");
    return file ? documentsIn(file.written.text) : [];
  }
  references.inputs.push(nested);
  references.pluginFolders.push(path ?? "");
  const { resources } = fieldsOf(documentsIn((await orNotice(tree.text(nested), references.notices)) ?? "")[0]);
  const configs = textsOf(resources).map((name) => configsAt(references, childOf(reference, name), depth + 1));
  return (await Promise.all(configs)).flat();
}

/** The generators or transformers that are built into Kustomize, written inline. All others are programs. */
export async function builtInPlugins(references: References, listed: unknown, role: string): Promise<string[]> {
  const kept: string[] = [];
  for (const reference of textsOf(listed)) {
    for (const config of await configsAt(references, reference)) {
      const { apiVersion, kind } = fieldsOf(config);
      const names = fileNamesIn(config);
      if (apiVersion !== "builtin" || kind === "HelmChartInflationGenerator" || names.some(isAddress)) {
        const plugin = `The plugin ${textOf(kind) ?? "here"}`;
        references.leaveOut(reference, "plugin-not-run", `${plugin} is not run, so what it does is left out.`);
        const meaning = role === "transformers" ? [config] : [];
        references.notices.push(
          ...unseenPolicies(references.where(reference), `${plugin} can alter policies`, meaning),
        );
        continue;
      }
      // `path` also names fields, as in `metadata/labels`, so only those that are files count.
      for (const name of names.map((entry) => entry.replace(/^[^=]*=/, ""))) {
        const path = follow(references.folder, name);
        if (path !== undefined && references.site.tree.isFile(path)) await references.file(name);
      }
      kept.push(`${JSON.stringify(config)}\n`);
    }
  }
  return kept;
}
