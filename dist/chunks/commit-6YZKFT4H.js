import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  commitStore,
  storeOf
} from "./chunk-DDXAOVH3.js";
import "./chunk-XN5MXCKK.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";
export {
  commitStore,
  storeOf
};
