import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  storeOf
} from "./chunk-DDXAOVH3.js";
import {
  ancestorsOf
} from "./chunk-XN5MXCKK.js";
import {
  kindOfMode
} from "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/sources/sparse.ts
async function withSkipped(onDisk, repository, blobs) {
  const entries = /* @__PURE__ */ new Map();
  const index = await repository.run(["ls-files", "-z", "-t", "--stage"]);
  for (const [, mode = "", id = "", path = ""] of index.matchAll(/(?:^|\0)S (\d+) (\w+) 0\t([^\0]+)/g)) {
    entries.set(path, { kind: kindOfMode(mode), id });
    for (const folder of ancestorsOf(path)) entries.set(folder, { kind: "folder", id: "" });
  }
  if (entries.size === 0) return onDisk;
  await blobs.survey("HEAD");
  const skipped = await storeOf(entries, blobs);
  const holderOf = (path) => onDisk.kindOf(path) === void 0 ? skipped : onDisk;
  return {
    kindOf: (path) => holderOf(path).kindOf(path),
    namesIn: (folder) => [.../* @__PURE__ */ new Set([...holderOf(folder).namesIn(folder), ...skipped.namesIn(folder)])],
    targetOf: (link) => holderOf(link).targetOf(link),
    read: (path) => holderOf(path).read(path)
  };
}
export {
  withSkipped
};
