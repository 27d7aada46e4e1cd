import { compare, remember } from "../support/collections.ts";
import { InputError, type Notice } from "../support/notice.ts";
import { decode } from "./decode.ts";
import { childOf, isWithin, parentOf } from "./paths.ts";
import { MOST_FILE_BYTES, type Store } from "./store.ts";

/** What a path leads to. `outside` is a link that leaves the tree or never ends. */
export type Found = {
  readonly kind: "file" | "folder" | "submodule" | "outside" | "missing";
  readonly path: string;
  /** The same place, with no link on the way. For `outside`, the link's target. */
  readonly real: string;
};

const MOST_HOPS = 40;
/** Links to folders of links can multiply a few entries into billions. */
const MOST_LINKED_ENTRIES = 200_000;

/** A blob that both sides have is one string. */
const decoded = new WeakMap<Uint8Array, string>();

/** One version of some files: a git commit or a folder. Links are followed as long as they stay inside. */
export class Tree {
  private readonly found = new Map<string, Found>();
  private readonly listings = new Map<string, Found[]>();
  private readonly contents = new Map<string, Promise<Uint8Array>>();
  private readonly texts = new Map<string, Promise<string>>();

  constructor(
    private readonly store: Store,
    /** How reports write a path. */
    readonly show: (path: string) => string = (path) => path || ".",
    /** The folder that links must stay in. */
    private readonly fence = "",
  ) {}

  find(path: string): Found {
    return remember(this.found, path, () => ({ ...this.walk(path), path }));
  }

  isFile(path: string): boolean {
    return this.find(path).kind === "file";
  }

  /** What is directly inside a folder, sorted. */
  children(path: string): Found[] {
    const folder = this.find(path);
    return this.store
      .namesIn(folder.real)
      .toSorted(compare)
      .map((name) => this.child(folder, name));
  }

  /** Everything at or below `path`, folders too, sorted. */
  list(path: string): readonly Found[] {
    return remember(this.listings, path, () => {
      const entries: Found[] = [];
      let linked = 0;
      const visit = (entry: Found, above: readonly string[]): void => {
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
  bytes(path: string): Promise<Uint8Array> {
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

  text(path: string): Promise<string> {
    return remember(this.texts, path, () =>
      this.bytes(path).then((bytes) => remember(decoded, bytes, () => decode(bytes))),
    );
  }

  private child(folder: Found, name: string): Found {
    const [path, real] = [childOf(folder.path, name), childOf(folder.real, name)];
    const kind = this.store.kindOf(real) ?? "missing";
    return kind === "link" ? this.find(path) : remember(this.found, path, () => ({ kind, path, real }));
  }

  private walk(path: string): Omit<Found, "path"> {
    const rest = path.split("/").reverse();
    let at: Omit<Found, "path"> = { kind: "folder", real: "" };
    let target: string | undefined;
    for (let name = rest.pop(), hops = 0; name !== undefined; name = rest.pop()) {
      if (name === "" || name === ".") continue;
      if (at.kind === "submodule") return at;
      if (at.kind !== "folder" || name.toLowerCase() === ".git") return { kind: "missing", real: path };
      if (name === ".." && at.real === "") return { kind: "outside", real: target ?? path };
      const real: string = name === ".." ? parentOf(at.real) : childOf(at.real, name);
      const kind = this.store.kindOf(real) ?? "missing";
      if (kind !== "link") {
        at = { kind, real };
        continue;
      }
      target = this.store.targetOf(real);
      if (target.startsWith("/") || ++hops > MOST_HOPS) return { kind: "outside", real: target };
      for (const step of target.split("/").reverse()) rest.push(step);
    }
    return target === undefined || isWithin(this.fence, at.real) ? at : { kind: "outside", real: target };
  }

  private tooManyLinks({ path }: Found): InputError {
    const message = `Links lead to more than ${MOST_LINKED_ENTRIES} files and folders. Remove the links to folders here.`;
    return this.fault(path, "too-many-links", message);
  }

  private fault(path: string, code: string, message: string, content = ""): InputError {
    const notice: Notice = { level: "error", code, message, file: this.show(path), content };
    return new InputError([content ? notice : { ...notice, content: path }]);
  }
}
