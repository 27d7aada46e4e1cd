import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/report/formats/registry.ts
var RENDERERS = {
  text: async (report, options) => (await import("./text-DU2YBV4D.js")).textPieces(report, options),
  markdown: async (report, options) => [(await import("./markdown-KTHYCHC3.js")).renderMarkdown(report, options)],
  json: async (report) => {
    const { jsonPieces, reportJson } = await import("./json-LXHN33SX.js");
    return jsonPieces(reportJson(report));
  },
  yaml: async (report) => (await import("./yaml-FQ2VBMEF.js")).yamlPieces((await import("./json-LXHN33SX.js")).reportJson(report)),
  csv: async (report) => (await import("./csv-SUJQEQKF.js")).csvPieces(report),
  dot: async (report) => (await import("./dot-QU4ZWADP.js")).dotPieces(report),
  mermaid: async (report) => [(await import("./mermaid-5LSLCSP4.js")).renderMermaid(report)],
  sarif: async (report) => [(await import("./sarif-Q6G467YQ.js")).renderSarif(report)]
};
var FORMATS = Object.keys(RENDERERS);
function renderPieces(report, format, options = {}) {
  return RENDERERS[format](report, options);
}

export {
  FORMATS,
  renderPieces
};
