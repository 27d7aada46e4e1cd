import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  UserError
} from "./chunk-RXYQL3BF.js";
import {
  MOST_FILE_BYTES
} from "./chunk-6LBTANRM.js";
import {
  remember
} from "./chunk-UIFFESXX.js";

// src/sources/blobs.ts
import { setImmediate as nextTurn } from "node:timers/promises";
var Blobs = class {
  constructor(repository) {
    this.repository = repository;
  }
  repository;
  blobs = /* @__PURE__ */ new Map();
  absent = /* @__PURE__ */ new Set();
  batch;
  promisor;
  /** Learns which blobs of a commit a partial clone lacks. Left alone, git would make a request for each. */
  async survey(commit) {
    if (await this.promisorRemote() === void 0) return;
    const objects = await this.repository.run(["rev-list", "--objects", "--no-walk", "--missing=print", commit]);
    for (const [line] of objects.matchAll(/^\?\w+$/gm)) this.absent.add(line.slice(1));
  }
  read(id) {
    return remember(this.blobs, id, async () => {
      this.batch ??= this.startBatch();
      this.batch.ids.push(id);
      const blob = (await this.batch.done).get(id);
      if (blob) return blob;
      throw new UserError(`The object ${id} is missing from ${this.repository.top}. Fetch it, or clone afresh.`);
    });
  }
  startBatch() {
    const ids = [];
    const done = nextTurn().then(async () => {
      this.batch = void 0;
      await this.fetch(ids.filter((id) => this.absent.has(id)));
      return this.readAll(ids);
    });
    return { ids, done };
  }
  promisorRemote() {
    this.promisor ??= this.repository.run(["config", "--list"]).then((config) => /^(?:remote\.(.+)\.promisor=true|extensions\.partialclone=(.+))$/m.exec(config)).then((match) => match?.[1] ?? match?.[2]);
    return this.promisor;
  }
  async fetch(ids) {
    if (ids.length === 0) return;
    const remote = await this.promisorRemote() ?? "origin";
    const options = ["--no-tags", "--no-write-fetch-head", "--recurse-submodules=no", "--filter=blob:none", "--stdin"];
    await this.repository.run(["-c", "fetch.negotiationAlgorithm=noop", "fetch", ...options, remote], ids.join("\n"));
  }
  /** Sizes come first, because all that git prints is held in memory. */
  async readAll(ids) {
    const blobs = /* @__PURE__ */ new Map();
    const chunks = [];
    let room = -1;
    for (const line of (await this.repository.run(["cat-file", "--batch-check"], `${ids.join("\n")}
`)).split("\n")) {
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
};
function splitBatch(output, into) {
  for (let offset = 0; offset < output.length; ) {
    const start = output.indexOf("\n", offset) + 1;
    const [id = "", , size] = output.toString("latin1", offset, start - 1).split(" ");
    const end = start + Number(size);
    if (end <= output.length) into.set(id, output.subarray(start, end));
    offset = end + 1;
  }
}

export {
  Blobs
};
