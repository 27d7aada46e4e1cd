import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  jsonPieces,
  noticeJson,
  peerJson,
  reportJson
} from "./chunk-PJ3WLTRH.js";
import "./chunk-3VF54PUW.js";
import "./chunk-QAJFVQIA.js";
import "./chunk-TO6XC4BG.js";
import "./chunk-LFUZRV4W.js";
import "./chunk-EDZPLSQV.js";
import "./chunk-OSDUC4VB.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";
export {
  jsonPieces,
  noticeJson,
  peerJson,
  reportJson
};
