import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  affectedClusters
} from "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import {
  REPORT_PREFIX,
  Thread,
  reportMarker
} from "./chunk-2SS4QNEQ.js";
import {
  readInputs
} from "./chunk-CLIQHFWI.js";
import {
  sidesOf
} from "./chunk-7MVISUBK.js";
import {
  messageOf,
  warn
} from "./chunk-4YJOTE25.js";
import "./chunk-HS6CIKY7.js";
import "./chunk-VIZMGZEU.js";
import "./chunk-ZFBLTRGM.js";
import "./chunk-B4PPHFDU.js";
import "./chunk-LONKCF5E.js";
import "./chunk-RNPUI322.js";
import "./chunk-R2FSKF6X.js";
import "./chunk-VEE4T7ZZ.js";
import "./chunk-XCNM6BNB.js";
import "./chunk-6R226U6O.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import {
  codes,
  counted,
  list
} from "./chunk-QAJFVQIA.js";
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

// src/action/matrix.ts
async function commentedOn(names, pull, { github }) {
  try {
    const comments = await new Thread(github, pull.number).ours(REPORT_PREFIX);
    return names.filter((name) => comments.some(({ body }) => body.startsWith(reportMarker(name))));
  } catch (error) {
    warn(`Comments about clusters that are no longer affected may be out of date. ${messageOf(error)}`);
    return [];
  }
}
async function listClusters(pull, context) {
  const inputs = readInputs(context.name);
  const { base, head } = await sidesOf(inputs, pull, context);
  const { all, affected } = await affectedClusters(base ?? head, head, inputs.load);
  const wanted = /* @__PURE__ */ new Set([...base ? affected : all, ...pull ? await commentedOn(all, pull, context) : []]);
  const names = all.filter((name) => wanted.has(name));
  const title = `Network connectivity: ${names.length} of ${counted(all.length, "cluster")} to review`;
  return {
    failures: [],
    outputs: { clusters: JSON.stringify(names) },
    document: [{ kind: "title", status: "neutral", line: [title] }, ...list(codes(names))],
    isNews: false,
    annotations: [],
    files: []
  };
}
export {
  listClusters
};
