import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  documentMarkdown,
  renderMarkdown
} from "./chunk-2AJ24TJ4.js";
import "./chunk-3HWOJKXN.js";
import "./chunk-JTLM2YO6.js";
import "./chunk-KHFGYWYS.js";
import "./chunk-IRYIVVYS.js";
import "./chunk-EFYQXOGT.js";
import "./chunk-CHH2RUZI.js";
import "./chunk-CG2A5MSW.js";
import "./chunk-2RNAM5DA.js";
import "./chunk-NYJONWXV.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import "./chunk-3VF54PUW.js";
import "./chunk-QAJFVQIA.js";
import "./chunk-TO6XC4BG.js";
import "./chunk-LFUZRV4W.js";
import "./chunk-EDZPLSQV.js";
import "./chunk-OSDUC4VB.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";
export {
  documentMarkdown,
  renderMarkdown
};
