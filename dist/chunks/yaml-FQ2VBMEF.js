import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  yamlPieces
} from "./chunk-P3L4JWDU.js";
import "./chunk-EDZPLSQV.js";
import "./chunk-PEFCRR2N.js";
import "./chunk-PBTHCYGG.js";
export {
  yamlPieces
};
