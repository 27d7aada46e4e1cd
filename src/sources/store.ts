export const MOST_FILE_BYTES = 64 << 20;

export type EntryKind = "file" | "folder" | "link" | "submodule";

/** Stands for a file that is too large to read. Equal files have equal ids. */
export type Oversize = { readonly size: number; readonly id: string };

/** Files as git or the disk keeps them. It is never given a path that leads through a link. */
export type Store = {
  kindOf(path: string): EntryKind | undefined;
  namesIn(folder: string): readonly string[];
  targetOf(link: string): string;
  read(file: string): Promise<Uint8Array | Oversize>;
};

const KINDS: Readonly<Record<string, EntryKind>> = { "040000": "folder", "120000": "link", "160000": "submodule" };

/** What an entry of a git tree is. */
export function kindOfMode(mode: string): EntryKind {
  return KINDS[mode] ?? "file";
}
