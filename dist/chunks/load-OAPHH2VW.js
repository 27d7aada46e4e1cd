import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  affectedClusters,
  loadSides,
  loadSnapshot
} from "./chunk-PFKC4TBX.js";
import "./chunk-2PN6PFEV.js";
import "./chunk-YKQKC3EA.js";
import "./chunk-ZFBLTRGM.js";
import "./chunk-B4PPHFDU.js";
import "./chunk-6R226U6O.js";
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
export {
  affectedClusters,
  loadSides,
  loadSnapshot
};
