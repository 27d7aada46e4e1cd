import { isDeepStrictEqual } from "node:util";
import type { Manifest } from "../../manifests/manifest.ts";
import { placeOf } from "../../manifests/origin.ts";
import type { ManifestReader } from "../../manifests/read.ts";
import type { FieldPath } from "../../sources/source-file.ts";
import type { Place } from "../../support/notice.ts";
import { dig } from "../../support/unvalidated.ts";
import { fieldsOf, textOf } from "../loose.ts";
import type { Written } from "../site.ts";
import type { Lineage } from "./provenance.ts";

/** The object in `file` that became `object`, or that patches it. Its name may have gained a prefix and a suffix. */
export function sourceObject(reader: ManifestReader, file: Written, object: unknown): Manifest | undefined {
  const name = textOf(fieldsOf(object, "metadata").name) ?? "";
  const { manifests } = reader.read([{ path: file.path, text: file.text }]);
  const alike = manifests.filter((manifest) => manifest.kind === fieldsOf(object).kind && name.includes(manifest.name));
  return alike.sort((a, b) => b.name.length - a.name.length)[0];
}

/** A template is not YAML, so this looks for each key of the path below the one before. */
function lineInTemplate(text: string, object: unknown, path: FieldPath): number {
  const lines = text.split("\n").map((line) => line.replace(/^[\s-]*/, "").replace(/["']/g, ""));
  let at = Math.max(0, lines.indexOf(`kind: ${fieldsOf(object).kind}`));
  for (const [depth, step] of path.entries()) {
    if (typeof step === "number") continue;
    const after = (isMatch: (line: string) => boolean): number => lines.findIndex((l, i) => i > at && isMatch(l));
    const exact = `${step}: ${textOf(dig(object, ...path.slice(0, depth + 1)))}`;
    const found = [after((line) => line === exact), after((line) => line.startsWith(`${step}:`))].find((i) => i >= 0);
    if (found === undefined) break;
    at = found;
  }
  return at + 1;
}

/** Where a field was written, whatever the change: in the last patch that gives its value, or else in its origin. */
export function writtenAt(reader: ManifestReader, lineage: Lineage, object: unknown, path: FieldPath): Place {
  const { origin, modifiers } = lineage;
  const source = /(^|\/)templates\//.test(origin.key) ? undefined : sourceObject(reader, origin, object);
  if (!source) return { file: origin.path, line: lineInTemplate(origin.text, object, path) };
  const gives = (manifest: Manifest | undefined): boolean =>
    manifest !== undefined && isDeepStrictEqual(dig(manifest.value, ...path), dig(object, ...path));
  const patches = gives(source) ? [] : modifiers.map((file) => sourceObject(reader, file, object));
  const writer = patches.findLast(gives) ?? source;
  return placeOf({ document: writer.document, path: [...writer.path, ...path] });
}
