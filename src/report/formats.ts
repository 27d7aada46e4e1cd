import type { Report } from "./reports.ts";
import type { TextOptions } from "./text.ts";

type Renderer = (report: Report, options: TextOptions) => Promise<Iterable<string>>;

/** Each is loaded only when it is asked for, and gives its output in pieces, since that can outgrow a string. */
const RENDERERS = {
  text: async (report, options) => {
    const [{ documentText }, { reportDocument }] = await Promise.all([
      import("./text.ts"),
      import("./report-document.ts"),
    ]);
    return documentText(reportDocument(report), options);
  },
  markdown: async (report) => [(await import("./markdown.ts")).renderMarkdown(report)],
  json: async (report) => {
    const { jsonPieces, reportJson } = await import("./json.ts");
    return jsonPieces(reportJson(report));
  },
} satisfies Record<string, Renderer>;

export type Format = keyof typeof RENDERERS;

export const FORMATS = Object.keys(RENDERERS) as Format[];

export function renderPieces(report: Report, format: Format, options: TextOptions = {}): Promise<Iterable<string>> {
  return RENDERERS[format](report, options);
}
