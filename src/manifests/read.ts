import { YAMLException } from "js-yaml";
import type { FieldPath, SourceFile } from "../sources/source-file.ts";
import { remember } from "../support/collections.ts";
import type { Notice } from "../support/notice.ts";
import { isRecord } from "./field.ts";
import type { Manifest, Manifests } from "./manifest.ts";
import { type Document, firstLineOf } from "./origin.ts";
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
    const manifests: Manifest[] = [];
    const notices: Notice[] = [];
    for (const { offset, text } of splitDocuments(file.text)) {
      if (!text.includes("kind")) continue;
      try {
        for (const value of remember(this.parsed, text, () => parseYaml(text))) {
          collect(value, { file, offset, text, value }, [], manifests);
        }
      } catch (error) {
        if (!(error instanceof YAMLException)) throw error;
        const line = firstLineOf({ file, offset }) + (error.mark?.line ?? 0);
        const message = `This is not valid YAML: ${error.reason}. Fix the syntax here, or exclude the file.`;
        notices.push({ level: "error", code: "invalid-yaml", message, file: file.path, line, content: text });
      }
    }
    const read = { manifests, notices };
    if (!file.locate) this.files.set(file.path, { text: file.text, read });
    return read;
  }
}

function splitDocuments(text: string): { offset: number; text: string }[] {
  const starts = [0, ...Array.from(text.matchAll(/^---(?=\s|$)/gm), ({ index }) => index)];
  return starts.map((offset, index) => ({ offset, text: text.slice(offset, starts[index + 1]) }));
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
  if (kind.endsWith("List") && "items" in value) {
    collect(value.items, document, [...path, "items"], into, { apiVersion, kind: kind.slice(0, -"List".length) });
    return;
  }
  const metadata = isRecord(value.metadata) ? value.metadata : {};
  const name = textOf(metadata.name) ?? textOf(metadata.generateName) ?? "";
  const group = apiVersion.slice(0, Math.max(0, apiVersion.indexOf("/")));
  into.push({ document, path, apiVersion, group, kind, name, namespace: textOf(metadata.namespace), value });
}
