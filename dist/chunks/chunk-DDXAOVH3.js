import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  nameOf,
  parentOf
} from "./chunk-XN5MXCKK.js";
import {
  kindOfMode
} from "./chunk-6LBTANRM.js";
import {
  append
} from "./chunk-UIFFESXX.js";

// src/sources/commit.ts
async function entriesOf(repository, commit) {
  const entries = /* @__PURE__ */ new Map([["", { kind: "folder", id: commit }]]);
  for (const line of (await repository.run(["ls-tree", "-r", "-t", "-z", "--full-tree", commit])).split("\0")) {
    const tab = line.indexOf("	");
    const path = line.slice(tab + 1);
    if (tab < 0 || /(^|\/)(\.{1,2}|\.git|)(\/|$)/i.test(path)) continue;
    const id = line.slice(line.lastIndexOf(" ", tab) + 1, tab);
    entries.set(path, { kind: kindOfMode(line.slice(0, 6)), id });
  }
  return entries;
}
async function commitStore(repository, blobs, commit) {
  const entries = await entriesOf(repository, commit);
  await blobs.survey(commit);
  return storeOf(entries, blobs);
}
async function storeOf(entries, blobs) {
  const read = (path) => blobs.read(entries.get(path)?.id ?? "");
  const names = /* @__PURE__ */ new Map();
  const links = [];
  for (const [path, { kind }] of entries) {
    if (path !== "") append(names, parentOf(path), nameOf(path));
    if (kind === "link") links.push(path);
  }
  const targets = new Map(await Promise.all(links.map(async (link) => [link, await read(link)])));
  return {
    kindOf: (path) => entries.get(path)?.kind,
    namesIn: (folder) => names.get(folder) ?? [],
    targetOf: (link) => {
      const target = targets.get(link);
      return target instanceof Uint8Array ? new TextDecoder().decode(target) : "/";
    },
    read
  };
}

export {
  commitStore,
  storeOf
};
