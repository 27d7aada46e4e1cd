import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  SCHEME_SOURCES,
  declaredFiles,
  topologyObjects
} from "./chunk-WIP4MMEU.js";
import "./chunk-VIZMGZEU.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-PBTHCYGG.js";
export {
  SCHEME_SOURCES,
  declaredFiles,
  topologyObjects
};
