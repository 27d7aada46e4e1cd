import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  GitFailure,
  Repository
} from "./chunk-2H6M77E2.js";
import "./chunk-4JJ6BRPT.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-PBTHCYGG.js";
export {
  GitFailure,
  Repository
};
