import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Blobs
} from "./chunk-4RZNKUWN.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";
export {
  Blobs
};
