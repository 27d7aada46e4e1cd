import { Octokit } from "@octokit/rest";
import pLimit from "p-limit";
import * as v from "valibot";
import { append } from "../support/collections.ts";
import { UserError } from "../support/notice.ts";
import { childOf, isWithin, nameOf, parentOf } from "./paths.ts";
import { apiOf, type RemoteAddress } from "./remote-address.ts";
import { kindOfMode, MOST_FILE_BYTES, type Store } from "./store.ts";
import { Tree } from "./tree.ts";

/** A token, and the one GitHub that may see it. */
export type Credential = {
  /** As in `https://github.com`. */
  readonly serverUrl: string;
  /** As in `https://api.github.com`. Without it, the usual one for the server. */
  readonly apiUrl?: string | undefined;
  readonly token?: string | undefined;
};

const Entry = v.object({
  path: v.string(),
  mode: v.string(),
  sha: v.pipe(v.string(), v.hexadecimal()),
  size: v.optional(v.number(), 0),
});
type Entry = v.InferOutput<typeof Entry>;
const Listing = v.object({ tree: v.array(Entry), truncated: v.optional(v.boolean(), false) });
const Blob = v.object({ content: v.string(), encoding: v.literal("base64") });

const MOST_SECONDS = 60;
const AT_ONCE = 8;

/** One repository, read through the git data API. */
class RemoteRepository {
  private readonly octokit: Octokit;
  private readonly limit = pLimit(AT_ONCE);
  private readonly hasToken: boolean;

  constructor(
    private readonly address: RemoteAddress,
    credential: Credential | undefined,
  ) {
    const ignore = (): void => {};
    const log = { debug: ignore, info: ignore, warn: ignore, error: ignore };
    const baseUrl = credential?.apiUrl ?? apiOf(address.server);
    this.octokit = new Octokit({ auth: credential?.token, baseUrl, userAgent: "netpol-review", log });
    this.hasToken = Boolean(credential?.token);
  }

  /** Nothing if there is no such revision. */
  listing(revision: string, recursive: boolean): Promise<v.InferOutput<typeof Listing> | undefined> {
    const depth = recursive ? { recursive: "1" } : {};
    return this.ask(Listing, (common) => this.octokit.git.getTree({ ...common, tree_sha: revision, ...depth }));
  }

  async content({ sha, path }: Entry): Promise<Uint8Array> {
    const blob = await this.ask(Blob, (common) => this.octokit.git.getBlob({ ...common, file_sha: sha }));
    if (!blob) throw this.fault(`${path} is listed, but cannot be found`, "Try again");
    return Buffer.from(blob.content, "base64");
  }

  fault(problem: string, remedy?: string): UserError {
    const { server, owner, repo } = this.address;
    const access = this.hasToken
      ? "that the token may read it"
      : "that it is public, since no token is set for this host";
    return new UserError(
      `${server}/${owner}/${repo} cannot be read: ${problem}. ${remedy ?? `Check the address, and ${access}`}.`,
    );
  }

  private ask<Schema extends v.GenericSchema>(
    schema: Schema,
    request: (common: { owner: string; repo: string; request: object }) => Promise<{ data: unknown }>,
  ): Promise<v.InferOutput<Schema> | undefined> {
    const { owner, repo } = this.address;
    return this.limit(async () => {
      try {
        return v.parse(
          schema,
          (await request({ owner, repo, request: { signal: AbortSignal.timeout(MOST_SECONDS * 1000) } })).data,
        );
      } catch (error) {
        const { status, message } = error as Error & { status?: number };
        if (status === 404 || status === 422) return undefined;
        throw this.fault(
          error instanceof v.ValiError ? "the answer is not GitHub's" : message.slice(0, 200).replace(/\.$/, ""),
        );
      }
    });
  }
}

/** GitHub cuts off the listing of a very large tree. Then only the way down to `path`, and what is below, is listed. */
async function entriesToward(
  repository: RemoteRepository,
  revision: string,
  path: string,
  folder = "",
): Promise<Entry[] | undefined> {
  const placed = (entries: readonly Entry[]): Entry[] =>
    entries.map((entry) => ({ ...entry, path: childOf(folder, entry.path) }));
  const whole = await repository.listing(revision, true);
  if (!whole?.truncated) return whole && placed(whole.tree);
  const level = folder === path ? undefined : await repository.listing(revision, false);
  if (!level || level.truncated)
    throw repository.fault("it has more files than GitHub will list", "Name a folder inside it");
  const entries = placed(level.tree);
  const next = entries.find((entry) => kindOfMode(entry.mode) === "folder" && isWithin(entry.path, path));
  return [...entries, ...((next && (await entriesToward(repository, next.sha, path, next.path))) ?? [])];
}

async function storeOf(repository: RemoteRepository, listed: readonly Entry[], wanted: string): Promise<Store> {
  const entries = new Map(listed.map((entry) => [entry.path, entry]));
  const names = new Map<string, string[]>();
  for (const { path } of listed) append(names, parentOf(path), nameOf(path));
  const links = listed.filter(
    ({ mode, path }) => kindOfMode(mode) === "link" && (isWithin(wanted, path) || isWithin(path, wanted)),
  );
  const targets = new Map(
    await Promise.all(
      links.map(async (link) => [link.path, new TextDecoder().decode(await repository.content(link))] as const),
    ),
  );
  return {
    kindOf: (path) => {
      const entry = entries.get(path);
      return entry && kindOfMode(entry.mode);
    },
    namesIn: (folder) => names.get(folder) ?? [],
    targetOf: (link) => targets.get(link) ?? "/",
    read: async (path) => {
      const entry = entries.get(path) as Entry;
      return entry.size > MOST_FILE_BYTES ? { size: entry.size, id: entry.sha } : repository.content(entry);
    },
  };
}

/** The tree of the revision that an address names, and the path in it. Only a credential's own server gets its token. */
export async function openRemote(
  address: RemoteAddress,
  credentials: readonly Credential[],
): Promise<{ tree: Tree; path: string }> {
  const { server, owner, repo, steps } = address;
  const credential = credentials.find(
    ({ serverUrl }) => URL.canParse(serverUrl) && new URL(serverUrl).origin === server,
  );
  if (!credential && !server.startsWith("https://"))
    throw new UserError(`${owner}/${repo} is not at an https address. Use one.`);
  const repository = new RemoteRepository(address, credential);
  for (let length = 1; length <= steps.length; length++) {
    const [revision, path] = [steps.slice(0, length).join("/"), steps.slice(length).join("/")];
    const entries = await entriesToward(repository, revision, path);
    if (!entries) continue;
    const show = (file: string): string => `${server}/${owner}/${repo}/blob/${revision}/${file}`;
    return { tree: new Tree(await storeOf(repository, entries, path), show), path };
  }
  throw repository.fault(`there is no such repository, or it has no branch ${steps[0]}`);
}
