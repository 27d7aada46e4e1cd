import type { Report } from "../reports.ts";
import type { MarkdownOptions } from "./markdown.ts";
import type { TextOptions } from "./text.ts";

type RenderOptions = TextOptions & MarkdownOptions;

type Renderer = (report: Report, options: RenderOptions) => Promise<Iterable<string>>;

/** Each is loaded only when it is asked for, and gives its output in pieces, since that can outgrow a string. */
const RENDERERS = {
  text: async (report, options) => (await import("./text.ts")).textPieces(report, options),
  markdown: async (report, options) => [(await import("./markdown.ts")).renderMarkdown(report, options)],
  json: async (report) => {
    const { jsonPieces, reportJson } = await import("./json.ts");
    return jsonPieces(reportJson(report));
  },
  yaml: async (report) => (await import("./yaml.ts")).yamlPieces((await import("./json.ts")).reportJson(report)),
  csv: async (report) => (await import("./csv.ts")).csvPieces(report),
  dot: async (report) => (await import("../graph/dot.ts")).dotPieces(report),
  mermaid: async (report) => [(await import("../graph/mermaid.ts")).renderMermaid(report)],
  sarif: async (report) => [(await import("./sarif.ts")).renderSarif(report)],
} satisfies Record<string, Renderer>;

export type Format = keyof typeof RENDERERS;

export const FORMATS = Object.keys(RENDERERS) as Format[];

export function renderPieces(report: Report, format: Format, options: RenderOptions = {}): Promise<Iterable<string>> {
  return RENDERERS[format](report, options);
}
