import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  renderSarif
} from "./chunk-DWSVJ7CN.js";
import "./chunk-MXY2PV6U.js";
import "./chunk-RNPUI322.js";
import "./chunk-CG2A5MSW.js";
import "./chunk-QAJFVQIA.js";
import "./chunk-EDZPLSQV.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-PBTHCYGG.js";
export {
  renderSarif
};
