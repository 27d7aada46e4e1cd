import type { Manifests } from "../manifests/manifest.ts";
import { ManifestReader } from "../manifests/read.ts";
import type { SourceFile } from "../sources/source-file.ts";
import type { Found, Tree } from "../sources/tree.ts";
import { remember } from "../support/collections.ts";
import { type Notice, UserError } from "../support/notice.ts";
import type { Files } from "./files.ts";
import type { SchemeRequest } from "./request.ts";

const MANIFEST_FILE = /\.(ya?ml|json)$/i;

export function joinedManifests(parts: readonly Manifests[]): Manifests {
  return { manifests: parts.flatMap(({ manifests }) => manifests), notices: parts.flatMap(({ notices }) => notices) };
}

/** Reads the sources that a scheme names, each once. */
export class Sources {
  /** Every file of the scheme's own tree that was read. */
  readonly read = new Set<string>();
  private readonly reader = new ManifestReader();
  private readonly loaded = new Map<string, Promise<Manifests>>();

  constructor(
    private readonly files: Files,
    private readonly request: SchemeRequest,
  ) {}

  /** It throws a `UserError` for a source that is missing, unreachable or not allowed. */
  load(source: string): Promise<Manifests> {
    return remember(this.loaded, source, async () => {
      this.request.analysis.load.onProgress?.(`Reading ${source}`);
      const reference = source.replace(/\/?\*\*$/, "") || ".";
      return this.fromTree(this.files.tree, this.files.locate(reference), source.endsWith("**"));
    });
  }

  private async fromTree(tree: Tree, path: string, recursive: boolean): Promise<Manifests> {
    const { kind } = tree.find(path);
    if (kind === "missing")
      throw new UserError(`${tree.show(path)} does not exist. Paths start at the scheme's folder.`);
    if (kind === "submodule") throw new UserError(`${tree.show(path)} is in a submodule. Give its GitHub URL instead.`);
    if (kind !== "folder") return this.reader.read([await this.fileAt(tree, path)]);
    const entries = recursive ? tree.list(path) : tree.children(path);
    const files = entries.filter((entry) => entry.kind !== "folder" && MANIFEST_FILE.test(entry.path));
    return joinedManifests(await Promise.all(files.map((file) => this.scanned(tree, file))));
  }

  /** A folder may hold templates, which are not YAML until something renders them. */
  private async scanned(tree: Tree, { path }: Found): Promise<Manifests> {
    const file = await this.fileAt(tree, path);
    const read = this.reader.read([file]);
    if (read.notices.length === 0 || !file.text.includes("{{")) return read;
    const message = "This file looks like a template, and is left out. Render it first, or name its chart's folder.";
    const notice: Notice = { level: "out-of-sight", code: "template", message, file: file.path };
    return { manifests: [], notices: [notice] };
  }

  private async fileAt(tree: Tree, path: string): Promise<SourceFile> {
    if (tree === this.files.tree) this.read.add(tree.show(path));
    return { path: tree.show(path), text: await tree.text(path) };
  }
}
