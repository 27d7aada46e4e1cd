import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  parseAddresses
} from "./chunk-RYJRX4AN.js";

// src/analysis/peer-names.ts
function spellingsOf(name) {
  return [name, name.slice(name.indexOf("/") + 1)].flatMap((form) => [form, form.replace(/\[[^[]*\]$/, "")]);
}
function withoutKind(name) {
  return name.includes("/") ? name.replace(/\[[^[]*\]$/, "") : name;
}
function namespaceIn(name) {
  return name.slice(0, Math.max(0, name.indexOf("/")));
}
function isAddress(name) {
  return !name.endsWith("]") && !name.endsWith("}") && parseAddresses(name) !== void 0;
}

export {
  spellingsOf,
  withoutKind,
  namespaceIn,
  isAddress
};
