import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  addCountFlags,
  addFailOnFlag,
  expectationsOf,
  printReport
} from "./chunk-FNQW2PET.js";
import {
  sidesOf
} from "./chunk-2MQHT3HU.js";
import {
  addAnalysisFlags,
  analysisOf
} from "./chunk-KXU4BZJ5.js";
import {
  loadSides
} from "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import {
  Command,
  addOutputFlags,
  collect,
  examples,
  showProgress
} from "./chunk-SVRY5P3H.js";
import "./chunk-HS6CIKY7.js";
import "./chunk-ZFBLTRGM.js";
import {
  FORMATS
} from "./chunk-FJY23JMC.js";
import {
  reviewChange
} from "./chunk-VHF5QE6P.js";
import "./chunk-6FBIIXR2.js";
import "./chunk-B4PPHFDU.js";
import "./chunk-BGEZOUYD.js";
import "./chunk-LONKCF5E.js";
import "./chunk-RNPUI322.js";
import "./chunk-R2FSKF6X.js";
import "./chunk-VEE4T7ZZ.js";
import "./chunk-XCNM6BNB.js";
import "./chunk-6R226U6O.js";
import "./chunk-CG2A5MSW.js";
import "./chunk-2RNAM5DA.js";
import "./chunk-NYJONWXV.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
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

// src/cli/diff.ts
var command = new Command("diff").description("Show what a change does to who can reach whom.").option(
  "--base <before>",
  'A folder, a file, a git revision, "-" for standard input, or cluster:[CONTEXT]. Without it, the merge base with the default branch.'
).option("--head <after>", "The same for the other side. Without it, the working tree.").option(
  "--path <path>",
  "A file or folder within both sides. Without any, they are discovered. Can be repeated.",
  collect
).addHelpText(
  "after",
  examples({
    diff: "Review the work in progress in this repository",
    "diff --base v1.3.0 --head v1.4.0 --path k8s --format markdown": "The comment for one folder between two releases",
    "diff --base old/ --head new/ --expected-added 0 --fail-on dns-lost": "Fail on a new connection, or if DNS breaks"
  })
).action(async (flags) => {
  const { load, review } = analysisOf(command);
  const expectations = expectationsOf(command);
  const sides = await sidesOf(flags);
  showProgress("Reading manifests");
  const { base, head } = await loadSides(...sides, { ...load, paths: flags.path });
  showProgress("Comparing");
  await printReport(reviewChange(base, head, { ...review, expectations }), flags);
});
addAnalysisFlags(addOutputFlags(addFailOnFlag(addCountFlags(command)), FORMATS));
export {
  command
};
