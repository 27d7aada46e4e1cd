import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

/** The top of the git work tree that `path` is in. It asks the disk, because starting git costs more. */
export function workTreeAround(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  for (let folder = realpathSync(path); ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}
