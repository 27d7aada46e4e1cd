import { LineCounter, parseDocument } from "yaml";
import type { FieldPath, SourceFile } from "../sources/source-file.ts";
import { remember } from "../support/collections.ts";
import type { Place } from "../support/notice.ts";
import { offsetOf } from "./offset.ts";
import { indentFlowCollections } from "./yaml.ts";

/** One YAML document of a file. */
export type Document = {
  readonly file: SourceFile;
  /** Where `text` starts in the file's text. */
  readonly offset: number;
  readonly text: string;
  readonly value: unknown;
};

/** A value in a document. Its line is worked out only if a report cites it. */
export type Origin = { readonly document: Document; readonly path: FieldPath };

const lineStarts = new WeakMap<SourceFile, LineCounter>();
const syntaxTrees = new WeakMap<Document, { tree: ReturnType<typeof parseDocument>; lines: LineCounter }>();

export function firstLineOf({ file, offset }: Pick<Document, "file" | "offset">): number {
  const lines = remember(lineStarts, file, () => {
    const counter = new LineCounter();
    counter.addNewLine(0);
    for (const { index } of file.text.matchAll(/\n/g)) counter.addNewLine(index + 1);
    return counter;
  });
  return lines.linePos(offset).line;
}

/** The line, within the document, of the deepest part of `path` that is written out. */
function lineWithin(document: Document, path: FieldPath): number {
  const start = path.length === 0 ? document.text.search(/^(?!---|%)[ \t]*[^\s#]/m) : -1;
  if (start >= 0 && !/^---[ \t]+[^\s#]/.test(document.text)) return document.text.slice(0, start).split("\n").length;
  const { tree, lines } = remember(syntaxTrees, document, () => {
    const lineCounter = new LineCounter();
    const text = indentFlowCollections(document.text);
    return { tree: parseDocument(text, { lineCounter, uniqueKeys: false, schema: "failsafe" }), lines: lineCounter };
  });
  return lines.linePos(offsetOf(tree, path)).line;
}

export function placeOf({ document, path }: Origin): Place {
  const written = document.file.locate?.(document.value, path);
  return written ?? { file: document.file.path, line: firstLineOf(document) + lineWithin(document, path) - 1 };
}
