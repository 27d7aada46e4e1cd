import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/sources/work-tree.ts
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
function workTreeAround(path) {
  if (!existsSync(path)) return void 0;
  for (let folder = realpathSync(path); ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return void 0;
  }
}

export {
  workTreeAround
};
