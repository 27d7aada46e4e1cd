import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  sidesOf
} from "./chunk-2MQHT3HU.js";
import {
  addAnalysisFlags,
  analysisOf
} from "./chunk-KXU4BZJ5.js";
import {
  affectedClusters
} from "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import {
  Command,
  addOutputFlags,
  collect,
  examples,
  showProgress,
  writeResult
} from "./chunk-SVRY5P3H.js";
import "./chunk-ZFBLTRGM.js";
import "./chunk-B4PPHFDU.js";
import {
  ANALYSIS_OPTIONS
} from "./chunk-R2FSKF6X.js";
import "./chunk-VEE4T7ZZ.js";
import "./chunk-XCNM6BNB.js";
import "./chunk-6R226U6O.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import "./chunk-LFUZRV4W.js";
import {
  logLine
} from "./chunk-EDZPLSQV.js";
import "./chunk-B2TSV5YU.js";
import "./chunk-RDDEZZVT.js";
import "./chunk-SCPXQLLQ.js";
import "./chunk-LPOKZTID.js";
import "./chunk-SAZTILDQ.js";
import "./chunk-PEFCRR2N.js";
import "./chunk-OSDUC4VB.js";
import "./chunk-4JJ6BRPT.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-XN5MXCKK.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/cli/clusters.ts
var READING_OPTIONS = ANALYSIS_OPTIONS.filter(
  ({ name }) => /^(exclude|namespace|helm-.*|fetch-dependencies)$/.test(name)
);
var command = new Command("clusters").description("List the clusters that a change affects, as a matrix for GitHub Actions.").option("--base <before>", "As for diff.").option("--head <after>", "As for diff.").option("--path <path>", "As for diff.", collect).option("--all", "List the clusters that the change leaves alone too.").addHelpText(
  "after",
  examples({
    "clusters --base origin/main": 'Print {"cluster":[...]}, whose names diff takes as --cluster',
    "clusters --all --format text": "Show which clusters are found in this repository"
  })
).action(async (flags) => {
  const { load } = analysisOf(command, READING_OPTIONS);
  const sides = await sidesOf(flags);
  showProgress("Reading manifests");
  const { all, affected } = await affectedClusters(...sides, { ...load, paths: flags.path });
  const names = flags.all ? all : affected;
  const lines = flags.format === "json" ? [JSON.stringify({ cluster: names })] : names.map(logLine);
  await writeResult(
    lines.map((line) => `${line}
`),
    flags.output
  );
});
addAnalysisFlags(addOutputFlags(command, ["json", "text"]), READING_OPTIONS);
export {
  command
};
