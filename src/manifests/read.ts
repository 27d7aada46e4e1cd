import { YAMLException } from "js-yaml";
import type { FieldPath, SourceFile } from "../sources/source-file.ts";
import { remember } from "../support/collections.ts";
import type { Notice } from "../support/notice.ts";
import { isRecord } from "./field.ts";
import { checkCount, checkSize, LimitError } from "./limits.ts";
import type { Manifest, Manifests } from "./manifest.ts";
import type { Document } from "./origin.ts";
import { conflictIn, lostObjectNotices, overLimit, syntaxNotices } from "./unreadable.ts";
import { parseYaml } from "./yaml.ts";

/** Turns files into manifests. It parses equal text once, so give both sides of a diff the same reader. */
export class ManifestReader {
  private readonly parsed = new Map<string, unknown[]>();
  private readonly files = new Map<string, { readonly text: string; readonly read: Manifests }>();

  read(files: readonly SourceFile[]): Manifests {
    const results = files.map((file) => this.readFile(file));
    return { manifests: results.flatMap((r) => r.manifests), notices: results.flatMap((r) => r.notices) };
  }

  private readFile(file: SourceFile): Manifests {
    const earlier = this.files.get(file.path);
    if (earlier?.text === file.text && !file.locate) return earlier.read;
    const read = this.readDocuments(file);
    if (!file.locate) this.files.set(file.path, { text: file.text, read });
    return read;
  }

  private readDocuments(file: SourceFile): Manifests {
    const conflict = conflictIn(file);
    if (conflict) return { manifests: [], notices: [conflict] };
    const manifests: Manifest[] = [];
    const notices: Notice[] = [];
    try {
      for (const { offset, text } of splitDocuments(file.text)) {
        if (!couldMatter(text)) continue;
        const values = this.parse(file, offset, text, notices);
        for (const value of values) {
          const document = { file, offset, text, value };
          collect(value, document, [], manifests);
          notices.push(...lostObjectNotices(document));
        }
        checkCount(manifests.length + notices.length);
      }
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { manifests: [], notices: [overLimit(file, error)] };
    }
    return { manifests, notices };
  }

  private parse(file: SourceFile, offset: number, text: string, notices: Notice[]): unknown[] {
    checkSize(text);
    try {
      return remember(this.parsed, text, () => parseYaml(text));
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      notices.push(...syntaxNotices({ file, offset, text }, error));
      return [];
    }
  }
}

function splitDocuments(text: string): { offset: number; text: string }[] {
  const starts = [0];
  for (const { index } of text.matchAll(/^---(?=\s|$)/gm)) checkCount(starts.push(index));
  return starts.map((offset, index) => ({ offset, text: text.slice(offset, starts[index + 1]) }));
}

/** Escapes in a quoted key can spell `kind` too, and a policy that lacks it deserves a warning. */
function couldMatter(text: string): boolean {
  return text.includes("kind") || text.includes("\\") || text.includes("podSelector");
}

/** The objects in a document that is parsed already. */
export function manifestsIn(document: Document): Manifest[] {
  const manifests: Manifest[] = [];
  collect(document.value, document, [], manifests);
  return manifests;
}

function textOf(value: unknown): string | undefined {
  return (typeof value === "string" && value !== "") || typeof value === "number" ? String(value) : undefined;
}

type ItemType = { readonly apiVersion?: string | undefined; readonly kind?: string | undefined };

/** Flattens lists. An item of a typed list may leave out its own kind and version. */
function collect(value: unknown, document: Document, path: FieldPath, into: Manifest[], type: ItemType = {}): void {
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) collect(item, document, [...path, index], into, type);
  }
  if (!isRecord(value)) return;
  const kind = textOf(value.kind) ?? type.kind;
  const apiVersion = textOf(value.apiVersion) ?? type.apiVersion ?? "";
  if (!kind) return;
  // kubectl takes any object with items for a list, whatever its kind.
  if (Array.isArray(value.items) || (kind.endsWith("List") && "items" in value)) {
    collect(value.items, document, [...path, "items"], into, { apiVersion, kind: kind.replace(/List$/, "") });
    return;
  }
  const metadata = isRecord(value.metadata) ? value.metadata : {};
  const name = textOf(metadata.name) ?? textOf(metadata.generateName) ?? "";
  const group = apiVersion.slice(0, Math.max(0, apiVersion.indexOf("/")));
  checkCount(
    into.push({ document, path, apiVersion, group, kind, name, namespace: textOf(metadata.namespace), value }),
  );
}
