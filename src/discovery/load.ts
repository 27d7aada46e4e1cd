import { ManifestReader } from "../manifests/read.ts";
import { cleanText, decode } from "../sources/decode.ts";
import { UserError } from "../support/notice.ts";
import { mayHoldManifests } from "./file-names.ts";
import { Opener, type Scope } from "./open.ts";
import type { Snapshot } from "./snapshot.ts";
import type { LoadOptions, Source } from "./source.ts";

export type { LoadOptions, Source };

function filesIn({ tree, path }: Scope) {
  const files = tree.list(path).filter((entry) => entry.kind === "file");
  const wanted = files.filter((file) => file.path === path || mayHoldManifests(file.path));
  return wanted.map(async (file) => ({ path: tree.show(file.path), text: await tree.text(file.path) }));
}

async function loadAll(sources: readonly Source[], options: LoadOptions): Promise<Snapshot[]> {
  const [reader, opener, paths] = [new ManifestReader(), new Opener(), options.paths ?? []];
  const sides = await Promise.all(
    sources.map((source) => (source.kind === "text" ? source : opener.open(source, paths))),
  );
  for (const [index, path] of paths.entries()) {
    if (sides.some((side) => "text" in side || side.scopes[index])) continue;
    throw new UserError(`${path} does not exist. Check the path.`);
  }
  return Promise.all(
    sides.map(async (side): Promise<Snapshot> => {
      const { label } = side;
      if ("text" in side) {
        const text = typeof side.text === "string" ? cleanText(side.text) : decode(side.text);
        return {
          label,
          clusters: [{ ...reader.read([{ path: label, text }]), roots: [{ path: label, how: "plain" }] }],
        };
      }
      const scopes = side.scopes.filter((scope) => scope !== undefined);
      const roots = scopes.map(({ tree, path }) => ({ path: tree.show(path), how: "plain" }));
      const files = await Promise.all(scopes.flatMap(filesIn));
      return { label, commit: side.commit, clusters: [{ ...reader.read(files), roots }] };
    }),
  );
}

export async function loadSnapshot(source: Source, options: LoadOptions): Promise<Snapshot> {
  const [snapshot] = await loadAll([source], options);
  return snapshot as Snapshot;
}

/** Loads the two sides of a diff together, so that what they share is read once. */
export async function loadSides(
  base: Source,
  head: Source,
  options: LoadOptions,
): Promise<{ base: Snapshot; head: Snapshot }> {
  const [before, after] = await loadAll([base, head], options);
  return { base: before as Snapshot, head: after as Snapshot };
}
