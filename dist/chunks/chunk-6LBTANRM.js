import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/sources/store.ts
var MOST_FILE_BYTES = 64 << 20;
var KINDS = { "040000": "folder", "120000": "link", "160000": "submodule" };
function kindOfMode(mode) {
  return KINDS[mode] ?? "file";
}

export {
  MOST_FILE_BYTES,
  kindOfMode
};
