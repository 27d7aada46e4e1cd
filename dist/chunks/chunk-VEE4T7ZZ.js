import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/policies/settings.ts
var DEFAULT_SETTINGS = { namespace: "default" };

export {
  DEFAULT_SETTINGS
};
