import type { Blobs } from "./blobs.ts";
import { type CommitEntry, storeOf } from "./commit.ts";
import type { Repository } from "./git.ts";
import { ancestorsOf } from "./paths.ts";
import { kindOfMode, type Store } from "./store.ts";

/** What a sparse checkout keeps off the disk is not deleted, so it is read from git's index. */
export async function withSkipped(onDisk: Store, repository: Repository, blobs: Blobs): Promise<Store> {
  const entries = new Map<string, CommitEntry>();
  const index = await repository.run(["ls-files", "-z", "-t", "--stage"]);
  for (const [, mode = "", id = "", path = ""] of index.matchAll(/(?:^|\0)S (\d+) (\w+) 0\t([^\0]+)/g)) {
    entries.set(path, { kind: kindOfMode(mode), id });
    for (const folder of ancestorsOf(path)) entries.set(folder, { kind: "folder", id: "" });
  }
  if (entries.size === 0) return onDisk;
  await blobs.survey("HEAD");
  const skipped = await storeOf(entries, blobs);
  const holderOf = (path: string): Store => (onDisk.kindOf(path) === undefined ? skipped : onDisk);
  return {
    kindOf: (path) => holderOf(path).kindOf(path),
    namesIn: (folder) => [...new Set([...holderOf(folder).namesIn(folder), ...skipped.namesIn(folder)])],
    targetOf: (link) => holderOf(link).targetOf(link),
    read: (path) => holderOf(path).read(path),
  };
}
