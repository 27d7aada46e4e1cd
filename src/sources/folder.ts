import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Tree } from "./tree.ts";

function filesUnder(root: string, prefix: string): string[] {
  return readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return entry.name === ".git" ? [] : filesUnder(root, `${prefix}${entry.name}/`);
    return entry.isFile() ? [prefix + entry.name] : [];
  });
}

export function folderTree(root: string): Tree {
  return {
    label: root,
    list: async () => filesUnder(root, "").sort(),
    read: async (paths) => new Map(paths.map((path) => [path, readFileSync(join(root, path))])),
  };
}
