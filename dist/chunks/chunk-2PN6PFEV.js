import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  remember
} from "./chunk-UIFFESXX.js";

// src/discovery/render/provenance.ts
function linesNotIn(text, other) {
  const [ours, theirs] = [text.split("\n"), other?.split("\n") ?? []];
  let [start, tail] = [0, 0];
  const shorter = Math.min(ours.length, theirs.length);
  while (start < shorter && ours[start] === theirs[start]) start++;
  while (tail < shorter - start && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
  const spare = /* @__PURE__ */ new Map();
  for (const line of theirs.slice(start, theirs.length - tail)) spare.set(line, (spare.get(line) ?? 0) + 1);
  const middle = ours.slice(start, ours.length - tail);
  const added = middle.flatMap((line, index) => {
    const count = spare.get(line) ?? 0;
    spare.set(line, count - 1);
    return count > 0 ? [] : [start + index];
  });
  return added.length === 0 && middle.length > 0 && ours.length === theirs.length ? [start] : added;
}
var Provenance = class {
  constructor(side) {
    this.side = side;
  }
  side;
  other;
  lineages = /* @__PURE__ */ new Map();
  files = /* @__PURE__ */ new Map();
  objects = /* @__PURE__ */ new Map();
  counterparts = /* @__PURE__ */ new Map();
  touched = /* @__PURE__ */ new Map();
  record(file, lineage) {
    this.lineages.set(file, lineage);
  }
  recordFile(file) {
    this.files.set(file.path, file);
  }
  /** The files that an object is made from, its own first. */
  filesBehind(manifest) {
    const lineage = this.lineageOf(manifest);
    const plain = this.files.get(manifest.document.file.path);
    return lineage ? [lineage.origin, ...lineage.modifiers] : plain ? [plain] : [];
  }
  recordObjects(id, manifests) {
    this.objects.set(id, manifests);
  }
  lineageOf({ document }) {
    return this.lineages.get(document.file);
  }
  objectsOf(id) {
    return this.objects.get(id) ?? [];
  }
  /** `read` gives the other side's text of a file. */
  async compareWith(other, read) {
    this.other = other;
    const lineages = [...this.lineages.values()];
    const files = [...new Set(lineages.map(({ modifiers }) => modifiers)), lineages.map(({ origin }) => origin)].flat();
    const keys = new Set(files.map(({ key }) => key));
    await Promise.all(Array.from(keys, async (key) => this.counterparts.set(key, await read(key))));
  }
  touchedLines({ key, text }) {
    return remember(this.touched, key, () => this.other ? linesNotIn(text, this.counterparts.get(key)) : []);
  }
};

export {
  Provenance
};
