import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Tree
} from "./chunk-ZFBLTRGM.js";
import {
  CHART_FILE,
  KUSTOMIZATION_FILES,
  mayHoldManifests
} from "./chunk-LPOKZTID.js";
import {
  workTreeAround
} from "./chunk-4JJ6BRPT.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";
import {
  ancestorsOf,
  between,
  childOf,
  follow,
  isWithin,
  parentOf,
  slashed
} from "./chunk-XN5MXCKK.js";
import {
  MOST_FILE_BYTES
} from "./chunk-6LBTANRM.js";
import {
  remember
} from "./chunk-UIFFESXX.js";

// src/discovery/open.ts
import { existsSync, realpathSync, statSync as statSync2 } from "node:fs";
import { dirname, isAbsolute as isAbsolute2, join as join2, parse, posix, relative as relative2, resolve } from "node:path";

// src/sources/folder.ts
import { createHash } from "node:crypto";
import { createReadStream, lstatSync, readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { isAbsolute, join, relative } from "node:path";
function kindOf(entry) {
  if (entry?.isSymbolicLink()) return "link";
  if (entry?.isDirectory()) return "folder";
  return entry?.isFile() ? "file" : void 0;
}
async function oversize(file, size) {
  const hash = createHash("sha1").update(`blob ${size}\0`);
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return { size, id: hash.digest("hex") };
}
function explained(path, read) {
  try {
    return read();
  } catch (error) {
    const { code } = error;
    throw new UserError(`${path} cannot be read (${code}). Check its permissions, or give narrower paths.`);
  }
}
function folderStore(top) {
  const kinds = /* @__PURE__ */ new Map();
  const names = /* @__PURE__ */ new Map();
  return {
    kindOf: (path) => remember(kinds, path, () => {
      try {
        return kindOf(lstatSync(join(top, path)));
      } catch {
        return void 0;
      }
    }),
    namesIn: (folder) => remember(names, folder, () => {
      const entries = explained(join(top, folder), () => readdirSync(join(top, folder), { withFileTypes: true }));
      for (const entry of entries) kinds.set(childOf(folder, entry.name), kindOf(entry));
      return entries.map(({ name }) => name).filter((name) => name !== ".git");
    }),
    targetOf: (link) => {
      const target = readlinkSync(join(top, link));
      return (isAbsolute(target) ? relative(join(top, parentOf(link)), target) : target).replaceAll("\\", "/");
    },
    read: async (path) => {
      const file = join(top, path);
      const { size } = explained(file, () => statSync(file));
      return size > MOST_FILE_BYTES ? oversize(file, size) : explained(file, () => readFileSync(file));
    }
  };
}
function withoutIgnored(store, listed, nested) {
  const entries = new Set(listed.map((path) => path.replace(/\/$/, "")));
  const folders = new Set(listed.flatMap((path) => ancestorsOf(path.replace(/\/$/, ""))));
  const isListed = (path) => entries.has(path) || folders.has(path);
  return {
    ...store,
    kindOf: (path) => {
      const kind = store.kindOf(path);
      return kind === "folder" && entries.has(path) && !folders.has(path) ? nested : kind;
    },
    namesIn: (folder) => store.namesIn(folder).filter((name) => !folders.has(folder) || isListed(childOf(folder, name)))
  };
}

// src/discovery/open.ts
function isRoot(folder) {
  return [...KUSTOMIZATION_FILES, CHART_FILE].some((name) => existsSync(join2(folder, name)));
}
async function openRepository(...args) {
  const { Repository } = await import("./git-Z4ZPDLMM.js");
  return Repository.open(...args);
}
async function unignoredFiles(repository) {
  const listed = await repository.run(["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  return listed.split("\0").filter(Boolean);
}
var Opener = class {
  blobs = /* @__PURE__ */ new Map();
  unignored = /* @__PURE__ */ new Map();
  async open(source, paths) {
    const { whole, ...opened } = source.kind === "path" ? await this.onDisk(source.path) : await this.inGit(source);
    return { ...opened, scopes: await Promise.all(paths.length > 0 ? paths.map(opened.scopeOf) : [whole()]) };
  }
  async inGit(source) {
    const repository = await openRepository(source.repository, source.kind === "revision" ? source.access : void 0);
    const commit = source.kind === "revision" ? await repository.resolve(source.revision) : void 0;
    const tree = new Tree(await this.storeOf(repository, commit));
    const location = { tree, home: "", top: "", keyOf: (path) => path };
    const start = realpathSync(source.repository);
    const scopeOf = async (given) => {
      const absolute = isAbsolute2(given) && existsSync(given) ? realpathSync(given) : resolve(start, given);
      const path = follow("", slashed(relative2(repository.top, absolute)));
      return path === void 0 || tree.find(path).kind === "missing" ? void 0 : { ...location, path };
    };
    return { label: commit ?? "working tree", commit, scopeOf, whole: () => ({ ...location, path: "" }) };
  }
  /** With no commit, the working tree. */
  async storeOf(repository, commit) {
    const [{ Blobs }, { commitStore }] = await Promise.all([
      import("./blobs-NKLQ4AHD.js"),
      import("./commit-6YZKFT4H.js")
    ]);
    const blobs = remember(this.blobs, repository.top, () => new Blobs(repository));
    if (commit !== void 0) return commitStore(repository, blobs, commit);
    const [{ withSkipped }, listed] = await Promise.all([import("./sparse-7NTCIBNR.js"), unignoredFiles(repository)]);
    return withSkipped(withoutIgnored(folderStore(repository.top), listed, "submodule"), repository, blobs);
  }
  async onDisk(start) {
    if (!existsSync(start)) throw new UserError(`${start} does not exist. Check the path.`);
    let opened;
    const whole = () => {
      opened ??= this.scopeOnDisk(start);
      return opened;
    };
    const scopeOf = async (given) => {
      const onDisk = isAbsolute2(given) ? given : join2(start, given);
      if (!existsSync(onDisk)) return void 0;
      const inside = follow("", slashed(given));
      if (inside === void 0) return this.scopeOnDisk(onDisk, slashed(given));
      const location = await whole();
      const { tree, home } = location;
      const path = follow(home, inside) ?? home;
      const isSeen = tree.list(path).some((entry) => entry.kind === "file" && mayHoldManifests(entry.path));
      return isSeen || tree.find(path).kind !== "folder" ? { ...location, path } : this.scopeOnDisk(onDisk, slashed(given));
    };
    return { label: start, scopeOf, whole };
  }
  /** Outside git, a folder is a tree of its own, except that an overlay or a chart may build on its neighbours. */
  async scopeOnDisk(given, prefix = "") {
    const real = realpathSync(given);
    const isFile = !statSync2(real).isDirectory();
    const folder = isFile ? dirname(real) : real;
    const workTree = workTreeAround(real);
    const top = workTree ?? (isRoot(folder) ? parse(real).root : folder);
    const path = slashed(relative2(top, real));
    let store = folderStore(top);
    if (workTree !== void 0 && !isFile) {
      const listed = await remember(this.unignored, top, () => openRepository(top).then(unignoredFiles, () => []));
      const isSeen = listed.some((file) => isWithin(path, file) && mayHoldManifests(file));
      if (isSeen) store = withoutIgnored(store, listed, "folder");
    }
    const inside = (file) => between(path, file);
    const show = (file) => slashed(join2(given, inside(file)));
    const fence = workTree === void 0 ? slashed(relative2(top, folder)) : "";
    const keyOf = (file) => prefix + inside(file) === "" ? "" : posix.join(prefix, inside(file));
    return { tree: new Tree(store, show, fence), home: path, top: fence, keyOf, path };
  }
};

export {
  folderStore,
  Opener
};
