import { append } from "../support/collections.ts";
import type { Blobs } from "./blobs.ts";
import type { Repository } from "./git.ts";
import { nameOf, parentOf } from "./paths.ts";
import { type EntryKind, kindOfMode, type Store } from "./store.ts";

export type CommitEntry = { readonly kind: EntryKind; readonly id: string };

/** Every file, folder, link and submodule of a commit. */
async function entriesOf(repository: Repository, commit: string): Promise<Map<string, CommitEntry>> {
  const entries = new Map<string, CommitEntry>([["", { kind: "folder", id: commit }]]);
  for (const line of (await repository.run(["ls-tree", "-r", "-t", "-z", "--full-tree", commit])).split("\0")) {
    const tab = line.indexOf("\t");
    const path = line.slice(tab + 1);
    // A crafted commit can hold names that git would refuse to check out.
    if (tab < 0 || /(^|\/)(\.{1,2}|\.git|)(\/|$)/i.test(path)) continue;
    const id = line.slice(line.lastIndexOf(" ", tab) + 1, tab);
    entries.set(path, { kind: kindOfMode(line.slice(0, 6)), id });
  }
  return entries;
}

export async function commitStore(repository: Repository, blobs: Blobs, commit: string): Promise<Store> {
  // Listing comes first because it brings in the trees that a treeless clone lacks.
  const entries = await entriesOf(repository, commit);
  await blobs.survey(commit);
  return storeOf(entries, blobs);
}

/** Files that git holds. `entries` must have their folders too. */
export async function storeOf(entries: ReadonlyMap<string, CommitEntry>, blobs: Blobs): Promise<Store> {
  const read: Store["read"] = (path) => blobs.read(entries.get(path)?.id ?? "");
  const names = new Map<string, string[]>();
  const links: string[] = [];
  for (const [path, { kind }] of entries) {
    if (path !== "") append(names, parentOf(path), nameOf(path));
    if (kind === "link") links.push(path);
  }
  const targets = new Map(await Promise.all(links.map(async (link) => [link, await read(link)] as const)));
  return {
    kindOf: (path) => entries.get(path)?.kind,
    namesIn: (folder) => names.get(folder) ?? [],
    targetOf: (link) => {
      const target = targets.get(link);
      return target instanceof Uint8Array ? new TextDecoder().decode(target) : "/";
    },
    read,
  };
}
