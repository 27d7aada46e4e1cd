import type { Manifest } from "../../manifests/manifest.ts";
import type { SourceFile } from "../../sources/source-file.ts";
import { remember } from "../../support/collections.ts";
import type { Written } from "../site.ts";

/** Where a rendered object came from. `id` names the rendering, in the same way on both sides. */
export type Lineage = { readonly id: string; readonly origin: Written; readonly modifiers: readonly Written[] };

/** The indexes of the lines of `text` that `other` lacks. Moved lines count only if nothing else differs. */
function linesNotIn(text: string, other: string | undefined): number[] {
  const [ours, theirs] = [text.split("\n"), other?.split("\n") ?? []];
  let [start, tail] = [0, 0];
  const shorter = Math.min(ours.length, theirs.length);
  while (start < shorter && ours[start] === theirs[start]) start++;
  while (tail < shorter - start && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
  const spare = new Map<string, number>();
  for (const line of theirs.slice(start, theirs.length - tail)) spare.set(line, (spare.get(line) ?? 0) + 1);
  const middle = ours.slice(start, ours.length - tail);
  const added = middle.flatMap((line, index) => {
    const count = spare.get(line) ?? 0;
    spare.set(line, count - 1);
    return count > 0 ? [] : [start + index];
  });
  return added.length === 0 && middle.length > 0 && ours.length === theirs.length ? [start] : added;
}

/** What one side rendered, and from what. With the other side's, it tells which lines a change touched. */
export class Provenance {
  other: Provenance | undefined;
  private readonly lineages = new Map<SourceFile, Lineage>();
  private readonly files = new Map<string, Written>();
  private readonly objects = new Map<string, readonly Manifest[]>();
  private readonly counterparts = new Map<string, string | undefined>();
  private readonly touched = new Map<string, number[]>();

  constructor(readonly side: "base" | "head") {}

  record(file: SourceFile, lineage: Lineage): void {
    this.lineages.set(file, lineage);
  }

  recordFile(file: Written): void {
    this.files.set(file.path, file);
  }

  /** The files that an object is made from, its own first. */
  filesBehind(manifest: Manifest): Written[] {
    const lineage = this.lineageOf(manifest);
    const plain = this.files.get(manifest.document.file.path);
    return lineage ? [lineage.origin, ...lineage.modifiers] : plain ? [plain] : [];
  }

  recordObjects(id: string, manifests: readonly Manifest[]): void {
    this.objects.set(id, manifests);
  }

  lineageOf({ document }: Manifest): Lineage | undefined {
    return this.lineages.get(document.file);
  }

  objectsOf(id: string): readonly Manifest[] {
    return this.objects.get(id) ?? [];
  }

  /** `read` gives the other side's text of a file. */
  async compareWith(other: Provenance, read: (key: string) => Promise<string | undefined>): Promise<void> {
    this.other = other;
    const lineages = [...this.lineages.values()];
    const files = [...new Set(lineages.map(({ modifiers }) => modifiers)), lineages.map(({ origin }) => origin)].flat();
    const keys = new Set(files.map(({ key }) => key));
    await Promise.all(Array.from(keys, async (key) => this.counterparts.set(key, await read(key))));
  }

  touchedLines({ key, text }: Written): readonly number[] {
    return remember(this.touched, key, () => (this.other ? linesNotIn(text, this.counterparts.get(key)) : []));
  }
}
