import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  OUTPUT_FORMATS,
  evidenceText,
  runScheme,
  schemeDocument,
  schemeJson
} from "./chunk-M4GND52E.js";
import "./chunk-PAJGDTO3.js";
import {
  sidesOf,
  sourceNamed
} from "./chunk-2MQHT3HU.js";
import {
  addAnalysisFlags,
  analysisOf
} from "./chunk-KXU4BZJ5.js";
import "./chunk-WIP4MMEU.js";
import {
  loadSides,
  loadSnapshot
} from "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import {
  documentText
} from "./chunk-XY3UWNVY.js";
import {
  Command,
  Option,
  addOutputFlags,
  collect,
  examples,
  printMessage,
  printNotices,
  wantsColour,
  writeResult
} from "./chunk-SVRY5P3H.js";
import "./chunk-VIZMGZEU.js";
import "./chunk-ZFBLTRGM.js";
import {
  documentMarkdown
} from "./chunk-2AJ24TJ4.js";
import "./chunk-3HWOJKXN.js";
import "./chunk-JTLM2YO6.js";
import "./chunk-KHFGYWYS.js";
import "./chunk-IRYIVVYS.js";
import "./chunk-EFYQXOGT.js";
import {
  describeTraffic
} from "./chunk-CHH2RUZI.js";
import "./chunk-6FBIIXR2.js";
import "./chunk-B4PPHFDU.js";
import {
  CLUSTER_OPTIONS
} from "./chunk-R2FSKF6X.js";
import "./chunk-VEE4T7ZZ.js";
import "./chunk-XCNM6BNB.js";
import "./chunk-6R226U6O.js";
import "./chunk-CG2A5MSW.js";
import "./chunk-2RNAM5DA.js";
import "./chunk-NYJONWXV.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import "./chunk-3VF54PUW.js";
import "./chunk-QAJFVQIA.js";
import "./chunk-TO6XC4BG.js";
import "./chunk-LFUZRV4W.js";
import {
  html,
  inertJson
} from "./chunk-EDZPLSQV.js";
import "./chunk-B2TSV5YU.js";
import "./chunk-RDDEZZVT.js";
import "./chunk-SCPXQLLQ.js";
import "./chunk-LPOKZTID.js";
import "./chunk-SAZTILDQ.js";
import "./chunk-PEFCRR2N.js";
import "./chunk-OSDUC4VB.js";
import "./chunk-4JJ6BRPT.js";
import {
  describeNotice
} from "./chunk-RXYQL3BF.js";
import "./chunk-XN5MXCKK.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/scheme/report/junit.ts
function xml(text) {
  return html(text).replace(/[\ufffe\uffff]/g, "\uFFFD");
}
function runLines({ summary, evidence, connections }) {
  const rows = connections.flatMap(({ heading, rows: rows2 }) => [
    `${heading}:`,
    ...rows2.map(({ from, to, traffic }) => `${from.join(", ")} => ${to.join(", ")} : ${describeTraffic(traffic)}`)
  ]);
  return [summary, ...evidence.map(evidenceText), ...rows];
}
function testCase(file, { name, group, line, mismatches, details }) {
  const opening = `<testcase classname="${xml(group)}" name="${xml(name)}" file="${xml(file)}" line="${line}"`;
  if (mismatches.length === 0) return `    ${opening}/>`;
  const body = [...mismatches.flatMap(({ diff }) => diff?.split("\n") ?? []), ...details].map(xml).join("\n");
  const message = xml(mismatches.map((mismatch) => mismatch.message).join(" "));
  return `    ${opening}>
      <failure message="${message}">${body}</failure>
    </testcase>`;
}
function schemeJunit({ file, configs, queries }) {
  const cases = [
    ...configs.filter(({ used }) => used).map((config) => ({
      ...config,
      group: "config",
      details: [...config.errors.map(describeNotice), ...config.warnings.map(evidenceText)]
    })),
    ...queries.map((query) => ({
      ...query,
      name: query.cluster === void 0 ? query.name : `${query.name} (${query.cluster})`,
      group: query.type ?? "query",
      details: query.runs.flatMap(runLines)
    }))
  ];
  const counts = `tests="${cases.length}" failures="${cases.filter(({ mismatches }) => mismatches.length > 0).length}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name="${xml(file)}" ${counts}>`,
    ...cases.map((each) => testCase(file, each)),
    "  </testsuite>",
    "</testsuites>\n"
  ].join("\n");
}

// src/scheme/report/formats.ts
var SCHEME_FORMATS = ["text", "markdown", "json", "junit"];
function renderScheme(result, format, options = {}) {
  switch (format) {
    case "text":
      return [...documentText(schemeDocument(result, "terminal"), { colour: options.colour })].join("");
    case "markdown":
      return documentMarkdown(schemeDocument(result, "markdown"), options);
    case "json":
      return `${inertJson(schemeJson(result))}
`;
    case "junit":
      return schemeJunit(result);
  }
}

// src/cli/scheme.ts
var MOST_MISMATCHES = 124;
var failureStatus = 125;
var command = new Command("scheme").description("Run the queries of a scheme file. The exit status is the number of mismatches.").argument("<file>", "The scheme file.").option("--base <before>", 'Predefine the config "base": a folder, a file or a git revision.').option(
  "--head <after>",
  'Predefine the config "head", in the same way. With --base, it is the working tree by default.'
).option("--path <path>", "A file or folder to read in base and head. Can be repeated.", collect).option("--update-expected", "Rewrite each expectedOutput file that differs.").addHelpText(
  "after",
  examples({
    "scheme rules.yaml --head .": "Hold the working tree to some standing rules",
    "scheme audit.yaml --format junit --output audit.xml": "Write a report for a CI system"
  })
).action(run);
addOutputFlags(command, SCHEME_FORMATS).addOption(
  new Option("--query-format <format>", "In place of each query's outputFormat.").choices(OUTPUT_FORMATS)
);
addAnalysisFlags(command, CLUSTER_OPTIONS);
async function predefined(flags, load) {
  if (flags.base !== void 0) return loadSides(...await sidesOf(flags), load);
  return flags.head === void 0 ? {} : { head: await loadSnapshot(await sourceNamed(flags.head, "--head"), load) };
}
function credentials() {
  const { GH_TOKEN, GITHUB_TOKEN, GHE_TOKEN, GH_HOST, GITHUB_SERVER_URL, GITHUB_API_URL } = process.env;
  const serverUrl = GITHUB_SERVER_URL || `https://${GH_HOST || "github.com"}`;
  return [
    { serverUrl, apiUrl: GITHUB_API_URL || void 0, token: GHE_TOKEN || GH_TOKEN || GITHUB_TOKEN || void 0 }
  ];
}
async function run(path, flags) {
  const analysis = analysisOf(command, CLUSTER_OPTIONS);
  const result = await runScheme({
    path,
    analysis,
    ...await predefined(flags, { ...analysis.load, paths: flags.path }),
    credentials: credentials(),
    outputFormat: flags.queryFormat,
    updateExpected: flags.updateExpected
  });
  printNotices(result.notices);
  for (const file of result.filesWritten) printMessage("info", `Wrote ${file}.`);
  await writeResult([renderScheme(result, flags.format, { colour: wantsColour(flags.output) })], flags.output);
  process.exitCode = Math.min(result.mismatches.length, MOST_MISMATCHES);
}
export {
  command,
  failureStatus
};
