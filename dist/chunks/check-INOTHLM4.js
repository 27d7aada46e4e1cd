import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  checkDocument
} from "./chunk-XMHRR5YF.js";
import {
  addAnalysisFlags,
  addInputArguments,
  analysisOf,
  loadInput
} from "./chunk-KXU4BZJ5.js";
import "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import {
  documentText
} from "./chunk-XY3UWNVY.js";
import {
  yamlPieces
} from "./chunk-P3L4JWDU.js";
import {
  Command,
  addOutputFlags,
  examples,
  printNotices,
  wantsColour,
  writeResult
} from "./chunk-SVRY5P3H.js";
import "./chunk-ZFBLTRGM.js";
import {
  documentMarkdown
} from "./chunk-2AJ24TJ4.js";
import "./chunk-3HWOJKXN.js";
import "./chunk-JTLM2YO6.js";
import "./chunk-KHFGYWYS.js";
import "./chunk-IRYIVVYS.js";
import "./chunk-EFYQXOGT.js";
import "./chunk-CHH2RUZI.js";
import {
  checkJson
} from "./chunk-MMD4B767.js";
import {
  reviewCheck
} from "./chunk-UPBCH6VX.js";
import "./chunk-VHF5QE6P.js";
import "./chunk-6FBIIXR2.js";
import "./chunk-B4PPHFDU.js";
import "./chunk-BGEZOUYD.js";
import "./chunk-LONKCF5E.js";
import "./chunk-RNPUI322.js";
import {
  CLUSTER_OPTIONS,
  parsePort
} from "./chunk-R2FSKF6X.js";
import "./chunk-VEE4T7ZZ.js";
import "./chunk-XCNM6BNB.js";
import "./chunk-6R226U6O.js";
import "./chunk-CG2A5MSW.js";
import "./chunk-2RNAM5DA.js";
import "./chunk-NYJONWXV.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import {
  jsonPieces
} from "./chunk-PJ3WLTRH.js";
import "./chunk-3VF54PUW.js";
import "./chunk-QAJFVQIA.js";
import "./chunk-TO6XC4BG.js";
import "./chunk-LFUZRV4W.js";
import "./chunk-EDZPLSQV.js";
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

// src/cli/check.ts
var RENDERERS = {
  text: (report, colour) => documentText(checkDocument(report), { colour }),
  markdown: (report) => [documentMarkdown(checkDocument(report))],
  json: (report) => jsonPieces(checkJson(report)),
  yaml: (report) => yamlPieces(checkJson(report))
};
var command = addInputArguments(new Command("check")).description("Say whether one peer can reach another, and which rules decide it.").requiredOption("--from <peer>", "The source: a workload such as web or shop/web, an address or a CIDR.").requiredOption("--to <peer>", "The destination, in the same forms, or a host such as example.com[Domain].").option("--port <port>", "As in tcp/80, udp/53, tcp/8000-8100 or tcp/http. Without it, all traffic is explained.").addHelpText(
  "after",
  `
The exit status is 0 if the traffic is allowed, and 1 if it is denied.
${examples({
    "check --from web --to db --port tcp/5432": "Ask about one port",
    "check --from 203.0.113.7 --to shop/web k8s/": "Explain all traffic from an outside address",
    "check --from 'shop/{app=report}' --to db --ref main": "Ask about a pod that is not in the manifests"
  })}`
).action(async (paths, flags) => {
  if (flags.port !== void 0) parsePort(flags.port);
  const { load, review } = analysisOf(command, CLUSTER_OPTIONS);
  const report = reviewCheck(await loadInput(paths, flags.ref, load), flags, review);
  printNotices(report.notices);
  process.exitCode = report.allowed ? 0 : 1;
  await writeResult(RENDERERS[flags.format](report, wantsColour(flags.output)), flags.output);
});
addAnalysisFlags(addOutputFlags(command, Object.keys(RENDERERS)), CLUSTER_OPTIONS);
export {
  command
};
