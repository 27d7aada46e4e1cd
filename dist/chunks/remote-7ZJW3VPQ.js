import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  apiOf
} from "./chunk-PAJGDTO3.js";
import {
  Octokit
} from "./chunk-K7SZYIEN.js";
import "./chunk-KT4P7US3.js";
import {
  ValiError,
  array,
  boolean,
  hexadecimal,
  literal,
  number,
  object,
  optional,
  parse,
  pipe,
  string
} from "./chunk-VIZMGZEU.js";
import {
  Tree
} from "./chunk-ZFBLTRGM.js";
import "./chunk-6R226U6O.js";
import {
  pLimit
} from "./chunk-SCPXQLLQ.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";
import {
  childOf,
  isWithin,
  nameOf,
  parentOf
} from "./chunk-XN5MXCKK.js";
import {
  MOST_FILE_BYTES,
  kindOfMode
} from "./chunk-6LBTANRM.js";
import {
  append
} from "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/sources/remote.ts
var Entry = object({
  path: string(),
  mode: string(),
  sha: pipe(string(), hexadecimal()),
  size: optional(number(), 0)
});
var Listing = object({ tree: array(Entry), truncated: optional(boolean(), false) });
var Blob = object({ content: string(), encoding: literal("base64") });
var MOST_SECONDS = 60;
var AT_ONCE = 8;
var RemoteRepository = class {
  constructor(address, credential) {
    this.address = address;
    const ignore = () => {
    };
    const log = { debug: ignore, info: ignore, warn: ignore, error: ignore };
    const baseUrl = credential?.apiUrl ?? apiOf(address.server);
    this.octokit = new Octokit({ auth: credential?.token, baseUrl, userAgent: "netpol-review", log });
    this.hasToken = Boolean(credential?.token);
  }
  address;
  octokit;
  limit = pLimit(AT_ONCE);
  hasToken;
  /** Nothing if there is no such revision. */
  listing(revision, recursive) {
    const depth = recursive ? { recursive: "1" } : {};
    return this.ask(Listing, (common) => this.octokit.git.getTree({ ...common, tree_sha: revision, ...depth }));
  }
  async content({ sha, path }) {
    const blob = await this.ask(Blob, (common) => this.octokit.git.getBlob({ ...common, file_sha: sha }));
    if (!blob) throw this.fault(`${path} is listed, but cannot be found`, "Try again");
    return Buffer.from(blob.content, "base64");
  }
  fault(problem, remedy) {
    const { server, owner, repo } = this.address;
    const access = this.hasToken ? "that the token may read it" : "that it is public, since no token is set for this host";
    return new UserError(
      `${server}/${owner}/${repo} cannot be read: ${problem}. ${remedy ?? `Check the address, and ${access}`}.`
    );
  }
  ask(schema, request) {
    const { owner, repo } = this.address;
    return this.limit(async () => {
      try {
        return parse(
          schema,
          (await request({ owner, repo, request: { signal: AbortSignal.timeout(MOST_SECONDS * 1e3) } })).data
        );
      } catch (error) {
        const { status, message } = error;
        if (status === 404 || status === 422) return void 0;
        throw this.fault(
          error instanceof ValiError ? "the answer is not GitHub's" : message.slice(0, 200).replace(/\.$/, "")
        );
      }
    });
  }
};
async function entriesToward(repository, revision, path, folder = "") {
  const placed = (entries2) => entries2.map((entry) => ({ ...entry, path: childOf(folder, entry.path) }));
  const whole = await repository.listing(revision, true);
  if (!whole?.truncated) return whole && placed(whole.tree);
  const level = folder === path ? void 0 : await repository.listing(revision, false);
  if (!level || level.truncated)
    throw repository.fault("it has more files than GitHub will list", "Name a folder inside it");
  const entries = placed(level.tree);
  const next = entries.find((entry) => kindOfMode(entry.mode) === "folder" && isWithin(entry.path, path));
  return [...entries, ...(next && await entriesToward(repository, next.sha, path, next.path)) ?? []];
}
async function storeOf(repository, listed, wanted) {
  const entries = new Map(listed.map((entry) => [entry.path, entry]));
  const names = /* @__PURE__ */ new Map();
  for (const { path } of listed) append(names, parentOf(path), nameOf(path));
  const links = listed.filter(
    ({ mode, path }) => kindOfMode(mode) === "link" && (isWithin(wanted, path) || isWithin(path, wanted))
  );
  const targets = new Map(
    await Promise.all(
      links.map(async (link) => [link.path, new TextDecoder().decode(await repository.content(link))])
    )
  );
  return {
    kindOf: (path) => {
      const entry = entries.get(path);
      return entry && kindOfMode(entry.mode);
    },
    namesIn: (folder) => names.get(folder) ?? [],
    targetOf: (link) => targets.get(link) ?? "/",
    read: async (path) => {
      const entry = entries.get(path);
      return entry.size > MOST_FILE_BYTES ? { size: entry.size, id: entry.sha } : repository.content(entry);
    }
  };
}
async function openRemote(address, credentials) {
  const { server, owner, repo, steps } = address;
  const credential = credentials.find(
    ({ serverUrl }) => URL.canParse(serverUrl) && new URL(serverUrl).origin === server
  );
  if (!credential && !server.startsWith("https://"))
    throw new UserError(`${owner}/${repo} is not at an https address. Use one.`);
  const repository = new RemoteRepository(address, credential);
  for (let length = 1; length <= steps.length; length++) {
    const [revision, path] = [steps.slice(0, length).join("/"), steps.slice(length).join("/")];
    const entries = await entriesToward(repository, revision, path);
    if (!entries) continue;
    const show = (file) => `${server}/${owner}/${repo}/blob/${revision}/${file}`;
    return { tree: new Tree(await storeOf(repository, entries, path), show), path };
  }
  throw repository.fault(`there is no such repository, or it has no branch ${steps[0]}`);
}
export {
  openRemote
};
