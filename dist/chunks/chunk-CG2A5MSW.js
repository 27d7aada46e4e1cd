import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/analysis/results.ts
var SEVERITIES = ["high", "medium", "low"];

export {
  SEVERITIES
};
