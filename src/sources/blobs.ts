import { setImmediate as nextTurn } from "node:timers/promises";
import { remember } from "../support/collections.ts";
import { UserError } from "../support/notice.ts";
import type { Repository } from "./git.ts";
import { MOST_FILE_BYTES, type Oversize } from "./store.ts";

type Blob = Uint8Array | Oversize;

/** Reads each blob of a repository once. Those that are asked for together are read, and fetched, together. */
export class Blobs {
  private readonly blobs = new Map<string, Promise<Blob>>();
  private readonly absent = new Set<string>();
  private batch: { readonly ids: string[]; readonly done: Promise<Map<string, Blob>> } | undefined;
  private promisor: Promise<string | undefined> | undefined;

  constructor(private readonly repository: Repository) {}

  /** Learns which blobs of a commit a partial clone lacks. Left alone, git would make a request for each. */
  async survey(commit: string): Promise<void> {
    if ((await this.promisorRemote()) === undefined) return;
    const objects = await this.repository.run(["rev-list", "--objects", "--no-walk", "--missing=print", commit]);
    for (const [line] of objects.matchAll(/^\?\w+$/gm)) this.absent.add(line.slice(1));
  }

  read(id: string): Promise<Blob> {
    return remember(this.blobs, id, async () => {
      this.batch ??= this.startBatch();
      this.batch.ids.push(id);
      const blob = (await this.batch.done).get(id);
      if (blob) return blob;
      throw new UserError(`The object ${id} is missing from ${this.repository.top}. Fetch it, or clone afresh.`);
    });
  }

  private startBatch(): NonNullable<Blobs["batch"]> {
    const ids: string[] = [];
    const done = nextTurn().then(async () => {
      this.batch = undefined;
      await this.fetch(ids.filter((id) => this.absent.has(id)));
      return this.readAll(ids);
    });
    return { ids, done };
  }

  private promisorRemote(): Promise<string | undefined> {
    this.promisor ??= this.repository
      .run(["config", "--list"])
      .then((config) => /^(?:remote\.(.+)\.promisor=true|extensions\.partialclone=(.+))$/m.exec(config))
      .then((match) => match?.[1] ?? match?.[2]);
    return this.promisor;
  }

  private async fetch(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    const remote = (await this.promisorRemote()) ?? "origin";
    const options = ["--no-tags", "--no-write-fetch-head", "--recurse-submodules=no", "--filter=blob:none", "--stdin"];
    await this.repository.run(["-c", "fetch.negotiationAlgorithm=noop", "fetch", ...options, remote], ids.join("\n"));
  }

  /** Sizes come first, because all that git prints is held in memory. */
  private async readAll(ids: readonly string[]): Promise<Map<string, Blob>> {
    const blobs = new Map<string, Blob>();
    const chunks: string[][] = [];
    let room = -1;
    for (const line of (await this.repository.run(["cat-file", "--batch-check"], `${ids.join("\n")}\n`)).split("\n")) {
      const [id = "", type, digits] = line.split(" ");
      const size = Number(digits);
      if (type !== "blob") continue;
      if (size > MOST_FILE_BYTES) {
        blobs.set(id, { id, size });
        continue;
      }
      if (size > room) {
        chunks.push([]);
        room = MOST_FILE_BYTES;
      }
      chunks.at(-1)?.push(id);
      room -= size;
    }
    for (const chunk of chunks) splitBatch(await this.repository.objects(chunk), blobs);
    return blobs;
  }
}

function splitBatch(output: Buffer, into: Map<string, Blob>): void {
  for (let offset = 0; offset < output.length; ) {
    const start = output.indexOf("\n", offset) + 1;
    const [id = "", , size] = output.toString("latin1", offset, start - 1).split(" ");
    const end = start + Number(size);
    if (end <= output.length) into.set(id, output.subarray(start, end));
    offset = end + 1;
  }
}
