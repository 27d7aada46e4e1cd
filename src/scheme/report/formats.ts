import { inertJson } from "../../report/escape.ts";
import { documentMarkdown, type MarkdownOptions } from "../../report/formats/markdown.ts";
import { documentText } from "../../report/formats/text.ts";
import type { SchemeResult } from "../results.ts";
import { schemeDocument } from "./document.ts";
import { schemeJson } from "./json.ts";
import { schemeJunit } from "./junit.ts";

export const SCHEME_FORMATS = ["text", "markdown", "json", "junit"] as const;
export type SchemeFormat = (typeof SCHEME_FORMATS)[number];

export function renderScheme(
  result: SchemeResult,
  format: SchemeFormat,
  options: MarkdownOptions & { readonly colour?: boolean } = {},
): string {
  switch (format) {
    case "text":
      return [...documentText(schemeDocument(result, "terminal"), { colour: options.colour })].join("");
    case "markdown":
      return documentMarkdown(schemeDocument(result, "markdown"), options);
    case "json":
      return `${inertJson(schemeJson(result))}\n`;
    case "junit":
      return schemeJunit(result);
  }
}
