import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ManifestReader } from "../manifests/read.ts";
import { folderTree } from "../sources/folder.ts";
import type { SourceFile } from "../sources/source-file.ts";
import { UserError } from "../support/notice.ts";
import type { Snapshot } from "./snapshot.ts";

/** Where one side's manifests are. */
export type Source =
  /** A file or a folder, as it is on disk. */
  | { readonly kind: "path"; readonly path: string }
  | { readonly kind: "revision"; readonly repository: string; readonly revision: string }
  /** Manifests that are in hand already, such as standard input. */
  | { readonly kind: "text"; readonly label: string; readonly text: string };

export type LoadOptions = {
  /** Files and folders within the source, which together are one cluster. With none, the roots are discovered. */
  readonly paths?: readonly string[] | undefined;
  /** Globs. */
  readonly exclude?: readonly string[] | undefined;
  readonly helmValues?: readonly string[] | undefined;
  readonly helmSet?: readonly string[] | undefined;
  readonly helmRelease?: string | undefined;
  /** For charts that are given no other. */
  readonly namespace?: string | undefined;
  readonly fetchDependencies?: boolean | undefined;
  /** Told what is being done, for a progress line. */
  readonly onProgress?: ((step: string) => void) | undefined;
};

async function filesAt(path: string): Promise<SourceFile[]> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`${path} does not exist. Check the path.`);
  const paths = stats.isFile() ? [""] : (await folderTree(path).list()).filter((file) => /\.(ya?ml|json)$/i.test(file));
  return paths.map((file) => ({ path: join(path, file), text: readFileSync(join(path, file), "utf8") }));
}

async function loadWith(reader: ManifestReader, source: Source, options: LoadOptions): Promise<Snapshot> {
  if (source.kind === "revision") throw new UserError("Revisions cannot be read yet. Give a folder.");
  const label = source.kind === "text" ? source.label : source.path;
  const paths = options.paths?.length
    ? options.paths.map((path) => (path.startsWith("/") ? path : join(label, path)))
    : [label];
  const files =
    source.kind === "text" ? [{ path: label, text: source.text }] : (await Promise.all(paths.map(filesAt))).flat();
  return { label, clusters: [{ ...reader.read(files), roots: paths.map((path) => ({ path, how: "plain" })) }] };
}

export function loadSnapshot(source: Source, options: LoadOptions): Promise<Snapshot> {
  return loadWith(new ManifestReader(), source, options);
}

/** Loads the two sides of a diff together, so that what they share is read once. */
export async function loadSides(
  base: Source,
  head: Source,
  options: LoadOptions,
): Promise<{ base: Snapshot; head: Snapshot }> {
  const reader = new ManifestReader();
  return { base: await loadWith(reader, base, options), head: await loadWith(reader, head, options) };
}
