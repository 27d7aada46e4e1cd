import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  FINDING_CODES
} from "./chunk-RNPUI322.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/review/fail-on.ts
function parseFailOn(text) {
  const codes = FINDING_CODES.map(({ code }) => code);
  return (text.match(/[^\s,]+/g) ?? []).map((word) => {
    if (codes.includes(word)) return word;
    throw new UserError(`fail-on has ${JSON.stringify(word)}. The codes are: ${codes.join(", ")}.`);
  });
}

export {
  parseFailOn
};
