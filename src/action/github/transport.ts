import type { IncomingMessage } from "node:http";

type Init = {
  readonly method: string;
  readonly headers: Record<string, string>;
  readonly body?: string | undefined;
  readonly signal: AbortSignal;
};

/** The part of a `Response` that Octokit reads. */
type Answer = Pick<Response, "url" | "status" | "statusText" | "text" | "arrayBuffer"> & {
  readonly headers: Pick<Headers, "get"> & Iterable<[string, string]>;
};

type Fetch = (url: string, init: Init) => Promise<Answer>;

const TIMEOUT_MS = 30_000;
const PROXY_VARIABLES = ["https_proxy", "HTTPS_PROXY", "http_proxy", "HTTP_PROXY"];

async function answerOf(url: string, response: IncomingMessage): Promise<Answer> {
  const bytes = Buffer.concat(await response.toArray());
  const headers = new Map(Object.entries(response.headers).map(([name, value]) => [name, String(value)]));
  return {
    url,
    status: response.statusCode ?? 500,
    statusText: response.statusMessage ?? "",
    headers: { get: (name) => headers.get(name) ?? null, [Symbol.iterator]: () => headers.entries() },
    text: async () => bytes.toString(),
    arrayBuffer: async () => new Uint8Array(bytes).buffer,
  };
}

/** The first use of `fetch` costs several starts of Node, which is more than the whole of most runs. */
async function plainFetch(url: string, init: Init): Promise<Answer> {
  // Importing "node:http" would evaluate its `WebSocket` export, and so load all of `fetch` after all.
  const { request } = url.startsWith("https:") ? process.getBuiltinModule("https") : process.getBuiltinModule("http");
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(url, init, resolve).on("error", reject).end(init.body);
  });
  const answer = await answerOf(url, response);
  // A renamed repository redirects, and `fetch` knows when the token may follow.
  return answer.headers.get("location") && answer.status >= 300 ? fetch(url, init as RequestInit) : answer;
}

async function proxiedFetch(url: string, init: Init): Promise<Answer> {
  const { defaults } = await import("@actions/github/lib/utils");
  return defaults.request?.fetch(url, init);
}

/** Sends one request for Octokit, through the runner's proxy if it has one. */
export const transport: Fetch = (url, init) => {
  const send = PROXY_VARIABLES.some((name) => process.env[name]) ? proxiedFetch : plainFetch;
  return send(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
};
