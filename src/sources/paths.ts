import { posix, sep } from "node:path";

// Paths within a tree are relative to its top and have forward slashes. The top itself is "".

/** Where `reference` leads from `folder`, or nothing if it leaves the tree. */
export function follow(folder: string, reference: string): string | undefined {
  if (posix.isAbsolute(reference) || /^[a-z]:[\\/]|\0/i.test(reference)) return undefined;
  const path = posix.join(folder || ".", reference).replace(/\/$/, "");
  if (path === ".." || path.startsWith("../")) return undefined;
  return path === "." ? "" : path;
}

export function childOf(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The folders around `path`, nearest first. */
export function ancestorsOf(path: string): string[] {
  const folders = [];
  for (let folder = path; folder !== ""; ) {
    folder = parentOf(folder);
    folders.push(folder);
  }
  return folders;
}

export function isWithin(folder: string, path: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

/** The way from `folder` to `path`. */
export function between(folder: string, path: string): string {
  if (isWithin(folder, path)) return path.slice(folder === "" ? 0 : folder.length + 1);
  return posix.relative(`/${folder}`, `/${path}`);
}

/** The deepest folder that holds all of these folders. */
export function commonFolder(folders: Iterable<string>): string {
  let common: string | undefined;
  for (const folder of folders) {
    common ??= folder;
    while (!isWithin(common, folder)) common = parentOf(common);
  }
  return common ?? "";
}

/** A path of this machine, with forward slashes. */
export function slashed(path: string): string {
  return path.split(sep).join("/");
}
