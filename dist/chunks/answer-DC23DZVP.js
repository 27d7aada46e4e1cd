import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  checkDocument
} from "./chunk-XMHRR5YF.js";
import {
  loadSides
} from "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import {
  readInputs
} from "./chunk-CLIQHFWI.js";
import {
  linksTo
} from "./chunk-HMCR3LM7.js";
import {
  sidesOf
} from "./chunk-7MVISUBK.js";
import {
  messageOf
} from "./chunk-4YJOTE25.js";
import "./chunk-HS6CIKY7.js";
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
import "./chunk-CHH2RUZI.js";
import {
  UnknownPeerError,
  reviewCheck
} from "./chunk-UPBCH6VX.js";
import "./chunk-VHF5QE6P.js";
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
import "./chunk-3VF54PUW.js";
import {
  paragraph
} from "./chunk-QAJFVQIA.js";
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
import {
  UserError
} from "./chunk-RXYQL3BF.js";
import "./chunk-XN5MXCKK.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/action/command/answer.ts
var HEADINGS = { head: "With this pull request", base: "Without it" };
function explain(snapshot, question, options) {
  try {
    return checkDocument(reviewCheck(snapshot, question, options));
  } catch (error) {
    if (error instanceof UnknownPeerError) return [paragraph({ prose: error.message })];
    throw error;
  }
}
async function bothSides(question, pull, context) {
  const inputs = readInputs(context.name);
  const { base, head, notes } = await sidesOf(inputs, pull, context);
  const snapshots = await loadSides(base ?? head, head, inputs.load);
  const link = linksTo({ base: snapshots.base.commit, head: snapshots.head.commit }, context.job);
  const options = { ...inputs.review, allowIncomplete: true };
  const partOf = (side) => {
    const { commit, label } = snapshots[side];
    const document = [
      paragraph({ strong: [HEADINGS[side]] }, " (", { code: commit?.slice(0, 7) ?? label }, ")"),
      ...explain(snapshots[side], question, options),
      ...side === "base" ? notes.map((note) => paragraph({ prose: note })) : []
    ];
    return (characters) => documentMarkdown(document, { link: (place) => link(place, side), limit: { characters } });
  };
  const parts = [partOf("head"), partOf("base")];
  return (room) => parts.map((part) => part(Math.floor(room / 2) - 8)).join("\n---\n\n");
}
async function answer(question, pull, context) {
  try {
    return await bothSides(question, pull, context);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const document = [paragraph("That could not be checked. ", { prose: messageOf(error) })];
    return (characters) => documentMarkdown(document, { limit: { characters } });
  }
}
export {
  answer
};
