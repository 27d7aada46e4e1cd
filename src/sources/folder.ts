import { createHash } from "node:crypto";
import { createReadStream, type Dirent, lstatSync, readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { isAbsolute, join, relative } from "node:path";
import { remember } from "../support/collections.ts";
import { UserError } from "../support/notice.ts";
import { ancestorsOf, childOf, parentOf } from "./paths.ts";
import { type EntryKind, MOST_FILE_BYTES, type Oversize, type Store } from "./store.ts";

function kindOf(entry: Pick<Dirent, "isFile" | "isDirectory" | "isSymbolicLink"> | undefined): EntryKind | undefined {
  if (entry?.isSymbolicLink()) return "link";
  if (entry?.isDirectory()) return "folder";
  return entry?.isFile() ? "file" : undefined;
}

/** The id is the one that git would give, so that a commit and a work tree agree. */
async function oversize(file: string, size: number): Promise<Oversize> {
  const hash = createHash("sha1").update(`blob ${size}\0`);
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return { size, id: hash.digest("hex") };
}

function explained<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`${path} cannot be read (${code}). Check its permissions, or give narrower paths.`);
  }
}

export function folderStore(top: string): Store {
  const kinds = new Map<string, EntryKind | undefined>();
  const names = new Map<string, string[]>();
  return {
    kindOf: (path) =>
      remember(kinds, path, () => {
        try {
          return kindOf(lstatSync(join(top, path)));
        } catch {
          return undefined;
        }
      }),
    namesIn: (folder) =>
      remember(names, folder, () => {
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
    },
  };
}

/**
 * Lists only the files that git does not ignore, as `git ls-files` gave them. It gives a nested repository as one
 * entry, which is a `submodule` as it would be in a commit, or else a folder that is listed in full.
 */
export function withoutIgnored(store: Store, listed: readonly string[], nested: "submodule" | "folder"): Store {
  const entries = new Set(listed.map((path) => path.replace(/\/$/, "")));
  const folders = new Set(listed.flatMap((path) => ancestorsOf(path.replace(/\/$/, ""))));
  const isListed = (path: string): boolean => entries.has(path) || folders.has(path);
  return {
    ...store,
    kindOf: (path) => {
      const kind = store.kindOf(path);
      return kind === "folder" && entries.has(path) && !folders.has(path) ? nested : kind;
    },
    namesIn: (folder) =>
      store.namesIn(folder).filter((name) => !folders.has(folder) || isListed(childOf(folder, name))),
  };
}
