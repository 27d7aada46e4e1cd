import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  loadSides,
  loadSnapshot
} from "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import {
  reportOutcome
} from "./chunk-NMRN3R6E.js";
import "./chunk-HMCR3LM7.js";
import {
  commitsOf
} from "./chunk-7MVISUBK.js";
import "./chunk-4YJOTE25.js";
import "./chunk-DWSVJ7CN.js";
import "./chunk-VIZMGZEU.js";
import "./chunk-ZFBLTRGM.js";
import "./chunk-JTLM2YO6.js";
import "./chunk-KHFGYWYS.js";
import "./chunk-IRYIVVYS.js";
import "./chunk-EFYQXOGT.js";
import "./chunk-CHH2RUZI.js";
import "./chunk-MXY2PV6U.js";
import {
  reviewChange,
  reviewState
} from "./chunk-VHF5QE6P.js";
import "./chunk-6FBIIXR2.js";
import "./chunk-B4PPHFDU.js";
import "./chunk-BGEZOUYD.js";
import "./chunk-LONKCF5E.js";
import "./chunk-RNPUI322.js";
import "./chunk-XCNM6BNB.js";
import "./chunk-6R226U6O.js";
import "./chunk-CG2A5MSW.js";
import "./chunk-2RNAM5DA.js";
import "./chunk-NYJONWXV.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import "./chunk-PJ3WLTRH.js";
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

// src/action/analyse.ts
var WHOLE_AUDIT = { connections: true, exposure: true, findings: true };
async function analyse(sides, inputs, pull, context) {
  const { load, review, expectations, scheme } = inputs;
  const snapshots = sides.base ? await loadSides(sides.base, sides.head, load) : { base: void 0, head: await loadSnapshot(sides.head, load) };
  const options = { ...review, expectations };
  const report = snapshots.base ? reviewChange(snapshots.base, snapshots.head, options) : reviewState(snapshots.head, WHOLE_AUDIT, options);
  if (!scheme) return reportOutcome(report, sides.notes, context);
  const { withScheme } = await import("./scheme-ZVQPUFGF.js");
  const commits = await commitsOf(sides, pull, context);
  const unchecked = { ...report, verdict: { ...report.verdict, checked: false } };
  return withScheme(
    { ...scheme, commits, snapshots, analysis: { load, review } },
    (schemeFailed) => reportOutcome(schemeFailed ? unchecked : report, sides.notes, context),
    context
  );
}
export {
  analyse
};
