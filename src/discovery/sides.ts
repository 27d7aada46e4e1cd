import { existsSync } from "node:fs";
import { ManifestReader } from "../manifests/read.ts";
import { cleanText, decode } from "../sources/decode.ts";
import { follow } from "../sources/paths.ts";
import { Renderer } from "../sources/renderer.ts";
import type { SourceFile } from "../sources/source-file.ts";
import { at, groupBy } from "../support/collections.ts";
import { UserError } from "../support/notice.ts";
import { exclusionMatcher } from "./globs.ts";
import { type Location, Opener, type OpenSource } from "./open.ts";
import { Provenance } from "./render/provenance.ts";
import type { Root } from "./roots.ts";
import { orNotice, readWritten, type Site, type Written } from "./site.ts";
import type { LoadOptions, Source } from "./source.ts";

/** A source that is ready to be read. */
export type Side = {
  readonly label: string;
  readonly commit?: string | undefined;
  readonly provenance: Provenance;
  /** The paths to read in each tree. */
  readonly sites: ReadonlyMap<Site, readonly string[]>;
  /** For a source that has no tree. */
  readonly roots: readonly Root[];
};

/** A source that is one cluster as it stands, with no tree to discover anything in. */
type InHand = { readonly label: string; readonly how: string; readonly files: readonly SourceFile[] };

async function inHand(source: Source): Promise<InHand | undefined> {
  if (source.kind === "text") {
    const { label, text } = source;
    return {
      label,
      how: "plain",
      files: [{ path: label, text: typeof text === "string" ? cleanText(text) : decode(text) }],
    };
  }
  if (source.kind !== "cluster") return undefined;
  const { declaredFiles } = await import("../sources/live-kinds.ts");
  return { ...(await declaredFiles(source.context)), how: "kubectl" };
}

function onlyRoot(reader: ManifestReader, { label: path, how, files }: InHand): Root {
  return {
    key: "",
    realm: "",
    rivalry: "none",
    hints: [],
    parts: [{ path, ...reader.read(files) }],
    reads: [{ path, how }],
  };
}

/** Each side has its own version of a values file. One that neither has is looked for on disk. */
async function valuesOf(
  opener: Opener,
  sources: readonly (OpenSource | undefined)[],
  name: string,
): Promise<Written[][]> {
  let scopes = await Promise.all(sources.map((source) => source?.scopeOf(name)));
  if (scopes.every((scope) => scope === undefined)) {
    if (!existsSync(name)) throw new UserError(`The values file ${name} does not exist. Check the path.`);
    const [scope] = (await opener.open({ kind: "path", path: name }, [])).scopes;
    scopes = sources.map(() => scope);
  }
  return Promise.all(scopes.map(async (scope) => (scope ? [await readWritten(scope, scope.path)] : [])));
}

/** Opens one source, or the base and the head. A path must be in at least one of them. */
export async function openSides(sources: readonly Source[], options: LoadOptions): Promise<Side[]> {
  const { paths = [], helmValues = [], exclude = [] } = options;
  const [reader, renderer, opener] = [new ManifestReader(), new Renderer(), new Opener()];
  const opened = await Promise.all(
    sources.map((source) =>
      source.kind === "text" || source.kind === "cluster" ? undefined : opener.open(source, paths),
    ),
  );
  const wrong = paths.find((_, index) => opened.some(Boolean) && !opened.some((source) => source?.scopes[index]));
  if (wrong !== undefined) {
    const labels = [...new Set(opened.flatMap((source) => (source && source.label !== "." ? source.label : [])))];
    throw new UserError(
      `${wrong} does not exist${labels.length > 0 ? ` in ${labels.join(" or ")}` : ""}. Check the path.`,
    );
  }
  const values = await Promise.all(helmValues.map((name) => valuesOf(opener, opened, name)));
  const matches = await exclusionMatcher(exclude);
  const held = await Promise.all(sources.map(inHand));
  return held.map((source, index): Side => {
    const provenance = new Provenance(index < sources.length - 1 ? "base" : "head");
    if (source) return { label: source.label, provenance, sites: new Map(), roots: [onlyRoot(reader, source)] };
    const { label, commit, scopes } = at(opened, index) as OpenSource;
    const siteAt = (location: Location): Site => ({
      ...location,
      options,
      reader,
      renderer,
      provenance,
      helmValues: values.flatMap((versions) => at(versions, index)),
      isExcluded: (path) => exclude.length > 0 && (matches(location.keyOf(path)) || matches(location.tree.show(path))),
      readFile: (path, text) => {
        const file = { key: location.keyOf(path), path: location.tree.show(path), text };
        provenance.recordFile(file);
        return reader.read([file]);
      },
    });
    const byTree = groupBy(
      scopes.filter((scope) => scope !== undefined),
      ({ tree }) => tree,
    );
    const sites = new Map(
      Array.from(byTree.values(), (found) => [siteAt(at(found, 0)), found.map(({ path }) => path)]),
    );
    return { label, commit, provenance, sites, roots: [] };
  });
}

/** Lets each side's rendered objects point at the lines that differ from the other's. */
export async function compareSides(base: Side, head: Side): Promise<void> {
  const textIn =
    ({ sites }: Side) =>
    async (key: string): Promise<string | undefined> => {
      for (const { tree, home, keyOf } of sites.keys()) {
        const path = follow(home, key.slice(keyOf(home).length).replace(/^\//, ""));
        if (path !== undefined && keyOf(path) === key && tree.isFile(path)) return orNotice(tree.text(path), []);
      }
      return undefined;
    };
  await Promise.all([
    base.provenance.compareWith(head.provenance, textIn(head)),
    head.provenance.compareWith(base.provenance, textIn(base)),
  ]);
}
