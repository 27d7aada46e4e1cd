import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  decode
} from "./chunk-6R226U6O.js";
import {
  InputError
} from "./chunk-RXYQL3BF.js";
import {
  childOf,
  isWithin,
  parentOf
} from "./chunk-XN5MXCKK.js";
import {
  MOST_FILE_BYTES
} from "./chunk-6LBTANRM.js";
import {
  compare,
  remember
} from "./chunk-UIFFESXX.js";

// src/sources/tree.ts
var MOST_HOPS = 40;
var MOST_LINKED_ENTRIES = 2e5;
var decoded = /* @__PURE__ */ new WeakMap();
var Tree = class {
  constructor(store, show = (path) => path || ".", fence = "") {
    this.store = store;
    this.show = show;
    this.fence = fence;
  }
  store;
  show;
  fence;
  found = /* @__PURE__ */ new Map();
  listings = /* @__PURE__ */ new Map();
  contents = /* @__PURE__ */ new Map();
  texts = /* @__PURE__ */ new Map();
  find(path) {
    return remember(this.found, path, () => ({ ...this.walk(path), path }));
  }
  isFile(path) {
    return this.find(path).kind === "file";
  }
  /** What is directly inside a folder, sorted. */
  children(path) {
    const folder = this.find(path);
    return this.store.namesIn(folder.real).toSorted(compare).map((name) => this.child(folder, name));
  }
  /** Everything at or below `path`, folders too, sorted. */
  list(path) {
    return remember(this.listings, path, () => {
      const entries = [];
      let linked = 0;
      const visit = (entry, above) => {
        const isLinked = entry.real !== entry.path;
        if (isLinked && entry.kind === "folder" && above.some((folder) => isWithin(entry.real, folder))) return;
        if (isLinked && ++linked > MOST_LINKED_ENTRIES) throw this.tooManyLinks(entry);
        entries.push(entry);
        if (entry.kind !== "folder") return;
        const inside = [...above, entry.real];
        for (const name of this.store.namesIn(entry.real)) visit(this.child(entry, name), inside);
      };
      visit(this.find(path), []);
      return entries.sort((a, b) => compare(a.path, b.path));
    });
  }
  /** Throws an `InputError` for anything but a file of a size that can be read. */
  bytes(path) {
    return remember(this.contents, path, async () => {
      const { kind, real } = this.find(path);
      if (kind === "outside") {
        const message = `This link to ${real} leads outside the files under review. Put the file itself here, or exclude it.`;
        throw this.fault(path, "link-outside", message, real);
      }
      if (kind !== "file")
        throw this.fault(path, "missing-file", "There is no such file. Add it, or fix the link to it.");
      const content = await this.store.read(real);
      if (content instanceof Uint8Array) return content;
      const sizes = `${Math.ceil(content.size / 2 ** 20)} MiB, and the limit is ${MOST_FILE_BYTES >> 20} MiB`;
      throw this.fault(path, "file-too-large", `This file has ${sizes}. Split it, or exclude it.`, content.id);
    });
  }
  text(path) {
    return remember(
      this.texts,
      path,
      () => this.bytes(path).then((bytes) => remember(decoded, bytes, () => decode(bytes)))
    );
  }
  child(folder, name) {
    const [path, real] = [childOf(folder.path, name), childOf(folder.real, name)];
    const kind = this.store.kindOf(real) ?? "missing";
    return kind === "link" ? this.find(path) : remember(this.found, path, () => ({ kind, path, real }));
  }
  walk(path) {
    const rest = path.split("/").reverse();
    let at = { kind: "folder", real: "" };
    let target;
    for (let name = rest.pop(), hops = 0; name !== void 0; name = rest.pop()) {
      if (name === "" || name === ".") continue;
      if (at.kind === "submodule") return at;
      if (at.kind !== "folder" || name.toLowerCase() === ".git") return { kind: "missing", real: path };
      if (name === ".." && at.real === "") return { kind: "outside", real: target ?? path };
      const real = name === ".." ? parentOf(at.real) : childOf(at.real, name);
      const kind = this.store.kindOf(real) ?? "missing";
      if (kind !== "link") {
        at = { kind, real };
        continue;
      }
      target = this.store.targetOf(real);
      if (target.startsWith("/") || ++hops > MOST_HOPS) return { kind: "outside", real: target };
      for (const step of target.split("/").reverse()) rest.push(step);
    }
    return target === void 0 || isWithin(this.fence, at.real) ? at : { kind: "outside", real: target };
  }
  tooManyLinks({ path }) {
    const message = `Links lead to more than ${MOST_LINKED_ENTRIES} files and folders. Remove the links to folders here.`;
    return this.fault(path, "too-many-links", message);
  }
  fault(path, code, message, content = "") {
    const notice = { level: "error", code, message, file: this.show(path), content };
    return new InputError([content ? notice : { ...notice, content: path }]);
  }
};

export {
  Tree
};
