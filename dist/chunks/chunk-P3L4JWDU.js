import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  inertQuoted
} from "./chunk-EDZPLSQV.js";
import {
  require_dist
} from "./chunk-PEFCRR2N.js";
import {
  __toESM
} from "./chunk-PBTHCYGG.js";

// src/report/formats/yaml.ts
var import_yaml = __toESM(require_dist(), 1);
function yamlOf(value) {
  const document = new import_yaml.Document(value, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  (0, import_yaml.visit)(document, {
    Scalar(_key, node) {
      if (typeof node.value === "string" && /[^ -~]|##\[|^::/.test(node.value)) node.type = import_yaml.Scalar.QUOTE_DOUBLE;
    }
  });
  return inertQuoted(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }));
}
function* yamlPieces(document) {
  for (const [key, value] of Object.entries(document)) {
    if (Array.isArray(value) && value.length > 0) {
      yield `${key}:
`;
      for (const row of value) yield yamlOf([row]);
    } else if (value !== void 0) {
      yield yamlOf({ [key]: value });
    }
  }
}

export {
  yamlPieces
};
