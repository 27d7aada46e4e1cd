import { Document, Scalar, visit } from "yaml";
import { inertQuoted } from "../escape.ts";

/** Quoted as YAML 1.1 needs it, so that kubectl's kind of reader and newer ones see the same strings. */
function yamlOf(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  visit(document, {
    Scalar(_key, node) {
      if (typeof node.value === "string" && /[^ -~]|##\[|^::/.test(node.value)) node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  return inertQuoted(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }));
}

/** A JSON document as YAML, a row at a time. */
export function* yamlPieces(document: object): Generator<string> {
  for (const [key, value] of Object.entries(document)) {
    if (Array.isArray(value) && value.length > 0) {
      yield `${key}:\n`;
      for (const row of value) yield yamlOf([row]);
    } else if (value !== undefined) {
      yield yamlOf({ [key]: value });
    }
  }
}
