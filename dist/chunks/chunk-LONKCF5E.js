import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/review/expectations.ts
var COUNT_NAMES = ["added", "removed", "changed", "exposure"];
function parseExpectedRange(text, name) {
  const [, min, max = min] = /^(\d{1,15})(?:\.\.(\d{1,15}))?$/.exec(text.trim()) ?? [];
  if (min !== void 0 && Number(min) <= Number(max)) return { min: Number(min), max: Number(max) };
  throw new UserError(`${name} is ${JSON.stringify(text)}. Give a count such as 3, or a rising range such as 0..5.`);
}

export {
  COUNT_NAMES,
  parseExpectedRange
};
