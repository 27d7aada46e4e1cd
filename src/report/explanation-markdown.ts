import type { CheckReport } from "./explanation.ts";
import { checkDocument } from "./explanation-document.ts";
import { documentMarkdown, type MarkdownOptions } from "./markdown.ts";

export function explanationMarkdown(report: CheckReport, options: MarkdownOptions = {}): string {
  return documentMarkdown(checkDocument(report), options);
}
