import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, parse, posix, relative, resolve } from "node:path";
import type { Blobs } from "../sources/blobs.ts";
import { folderStore, withoutIgnored } from "../sources/folder.ts";
import type { Repository } from "../sources/git.ts";
import { between, follow, isWithin, slashed } from "../sources/paths.ts";
import type { Store } from "../sources/store.ts";
import { Tree } from "../sources/tree.ts";
import { workTreeAround } from "../sources/work-tree.ts";
import { remember } from "../support/collections.ts";
import { UserError } from "../support/notice.ts";
import { CHART_FILE, KUSTOMIZATION_FILES, mayHoldManifests } from "./file-names.ts";
import type { Source } from "./source.ts";

/** Where a source is in a tree. */
export type Location = {
  readonly tree: Tree;
  readonly home: string;
  /** The top of the repository, or else `home`. */
  readonly top: string;
  /** A path from `home`, which is the same on both sides. Names of clusters and patterns to exclude start there. */
  keyOf(path: string): string;
};

/** A file or folder that the user asked for. What it refers to may be anywhere in its tree. */
type Scope = Location & { readonly path: string };

export type OpenSource = {
  readonly label: string;
  readonly commit?: string | undefined;
  /** One for each of the paths, or one for the whole source. Nothing for a path that is not there. */
  readonly scopes: readonly (Scope | undefined)[];
  /** Finds a path that an option gives. */
  scopeOf(path: string): Promise<Scope | undefined>;
};

type FileSource = Exclude<Source, { kind: "text" | "cluster" }>;

function isRoot(folder: string): boolean {
  return [...KUSTOMIZATION_FILES, CHART_FILE].some((name) => existsSync(join(folder, name)));
}

async function openRepository(...args: Parameters<typeof Repository.open>): Promise<Repository> {
  const { Repository } = await import("../sources/git.ts");
  return Repository.open(...args);
}

async function unignoredFiles(repository: Repository): Promise<string[]> {
  const listed = await repository.run(["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  return listed.split("\0").filter(Boolean);
}

/** Opens sources. What two of them share is read once. */
export class Opener {
  private readonly blobs = new Map<string, Blobs>();
  private readonly unignored = new Map<string, Promise<readonly string[]>>();

  async open(source: FileSource, paths: readonly string[]): Promise<OpenSource> {
    const { whole, ...opened } = source.kind === "path" ? await this.onDisk(source.path) : await this.inGit(source);
    return { ...opened, scopes: await Promise.all(paths.length > 0 ? paths.map(opened.scopeOf) : [whole()]) };
  }

  private async inGit(source: Exclude<FileSource, { kind: "path" }>) {
    const repository = await openRepository(source.repository, source.kind === "revision" ? source.access : undefined);
    const commit = source.kind === "revision" ? await repository.resolve(source.revision) : undefined;
    const tree = new Tree(await this.storeOf(repository, commit));
    const location: Location = { tree, home: "", top: "", keyOf: (path) => path };
    const start = realpathSync(source.repository);
    const scopeOf = async (given: string): Promise<Scope | undefined> => {
      const absolute = isAbsolute(given) && existsSync(given) ? realpathSync(given) : resolve(start, given);
      const path = follow("", slashed(relative(repository.top, absolute)));
      return path === undefined || tree.find(path).kind === "missing" ? undefined : { ...location, path };
    };
    return { label: commit ?? "working tree", commit, scopeOf, whole: () => ({ ...location, path: "" }) };
  }

  /** With no commit, the working tree. */
  private async storeOf(repository: Repository, commit: string | undefined): Promise<Store> {
    const [{ Blobs }, { commitStore }] = await Promise.all([
      import("../sources/blobs.ts"),
      import("../sources/commit.ts"),
    ]);
    const blobs = remember(this.blobs, repository.top, () => new Blobs(repository));
    if (commit !== undefined) return commitStore(repository, blobs, commit);
    const [{ withSkipped }, listed] = await Promise.all([import("../sources/sparse.ts"), unignoredFiles(repository)]);
    return withSkipped(withoutIgnored(folderStore(repository.top), listed, "submodule"), repository, blobs);
  }

  private async onDisk(start: string) {
    if (!existsSync(start)) throw new UserError(`${start} does not exist. Check the path.`);
    let opened: Promise<Scope> | undefined;
    const whole = (): Promise<Scope> => {
      opened ??= this.scopeOnDisk(start);
      return opened;
    };
    const scopeOf = async (given: string): Promise<Scope | undefined> => {
      const onDisk = isAbsolute(given) ? given : join(start, given);
      if (!existsSync(onDisk)) return undefined;
      const inside = follow("", slashed(given));
      if (inside === undefined) return this.scopeOnDisk(onDisk, slashed(given));
      const location = await whole();
      const { tree, home } = location;
      const path = follow(home, inside) ?? home;
      const isSeen = tree.list(path).some((entry) => entry.kind === "file" && mayHoldManifests(entry.path));
      // A path that the user names is read even if git ignores it.
      return isSeen || tree.find(path).kind !== "folder"
        ? { ...location, path }
        : this.scopeOnDisk(onDisk, slashed(given));
    };
    return { label: start, scopeOf, whole };
  }

  /** Outside git, a folder is a tree of its own, except that an overlay or a chart may build on its neighbours. */
  private async scopeOnDisk(given: string, prefix = ""): Promise<Scope> {
    const real = realpathSync(given);
    const isFile = !statSync(real).isDirectory();
    const folder = isFile ? dirname(real) : real;
    const workTree = workTreeAround(real);
    const top = workTree ?? (isRoot(folder) ? parse(real).root : folder);
    const path = slashed(relative(top, real));
    let store = folderStore(top);
    if (workTree !== undefined && !isFile) {
      const listed = await remember(this.unignored, top, () => openRepository(top).then(unignoredFiles, () => []));
      const isSeen = listed.some((file) => isWithin(path, file) && mayHoldManifests(file));
      if (isSeen) store = withoutIgnored(store, listed, "folder");
    }
    const inside = (file: string): string => between(path, file);
    const show = (file: string): string => slashed(join(given, inside(file)));
    const fence = workTree === undefined ? slashed(relative(top, folder)) : "";
    const keyOf = (file: string): string => (prefix + inside(file) === "" ? "" : posix.join(prefix, inside(file)));
    return { tree: new Tree(store, show, fence), home: path, top: fence, keyOf, path };
  }
}
