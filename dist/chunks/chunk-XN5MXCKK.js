import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/sources/paths.ts
import { posix, sep } from "node:path";
function follow(folder, reference) {
  if (posix.isAbsolute(reference) || /^[a-z]:[\\/]|\0/i.test(reference)) return void 0;
  const path = posix.join(folder || ".", reference).replace(/\/$/, "");
  if (path === ".." || path.startsWith("../")) return void 0;
  return path === "." ? "" : path;
}
function childOf(folder, name) {
  return folder === "" ? name : `${folder}/${name}`;
}
function parentOf(path) {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
function nameOf(path) {
  return path.slice(path.lastIndexOf("/") + 1);
}
function ancestorsOf(path) {
  const folders = [];
  for (let folder = path; folder !== ""; ) {
    folder = parentOf(folder);
    folders.push(folder);
  }
  return folders;
}
function isWithin(folder, path) {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}
function between(folder, path) {
  if (isWithin(folder, path)) return path.slice(folder === "" ? 0 : folder.length + 1);
  return posix.relative(`/${folder}`, `/${path}`);
}
function commonFolder(folders) {
  let common;
  for (const folder of folders) {
    common ??= folder;
    while (!isWithin(common, folder)) common = parentOf(common);
  }
  return common ?? "";
}
function slashed(path) {
  return path.split(sep).join("/");
}

export {
  follow,
  childOf,
  parentOf,
  nameOf,
  ancestorsOf,
  isWithin,
  between,
  commonFolder,
  slashed
};
