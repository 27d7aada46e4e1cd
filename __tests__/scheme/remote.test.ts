import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { apiOf, parseRemoteAddress } from "../../src/sources/remote-address.ts";
import { folder, repository } from "../support/files.ts";
import { deployment } from "../support/objects.ts";
import { runIn } from "./support.ts";

/** GitHub's git data API on loopback, over a real repository. Like GitHub, it cuts off long recursive listings. */
async function gitHub({ mostEntries = Infinity, status = 200 } = {}) {
  const { git, commit } = repository();
  commit({
    "top.yaml": deployment("shop/top"),
    "k8s/web.yaml": deployment("shop/web"),
    "k8s/jobs/mail.yaml": deployment("shop/mail"),
  });
  git("switch", "--quiet", "--create", "release/next");
  commit({ "k8s/web.yaml": deployment("shop/next") });
  git("switch", "--quiet", "main");
  const listing = (revision, recursive) => {
    const lines = git("ls-tree", "-l", ...(recursive ? ["-r", "-t"] : []), revision).split("\n");
    const tree = lines
      .map((line) => line.split(/\s+/))
      .map(([mode, , sha, size, path]) => ({ mode, sha, path, size: Number(size) || undefined }));
    return recursive ? { tree: tree.slice(0, mostEntries), truncated: tree.length > mostEntries } : { tree };
  };
  const answer = (url) => {
    const [, kind, id] = /^\/api\/v3\/repos\/acme\/shop\/git\/(trees|blobs)\/(.+)$/.exec(url.pathname);
    if (kind === "trees") return listing(decodeURIComponent(id), url.searchParams.has("recursive"));
    return { encoding: "base64", content: Buffer.from(git("cat-file", "blob", id)).toString("base64") };
  };
  const tokens = [];
  const server = createServer((request, response) => {
    tokens.push(request.headers.authorization);
    const send = (code, body) =>
      response.writeHead(code, { "content-type": "application/json" }).end(JSON.stringify(body));
    try {
      send(
        status,
        status === 200 ? answer(new URL(request.url, "http://localhost")) : { message: "API rate limit exceeded" },
      );
    } catch {
      send(404, { message: "Not Found" });
    }
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => server.close());
  return { serverUrl: `http://127.0.0.1:${server.address().port}`, tokens };
}

async function podsAt(url, request) {
  const scheme = {
    networkConfigList: [{ name: "prod", resourceList: url }],
    queries: [{ name: "q", allCaptured: ["prod"] }],
  };
  const root = folder({ "scheme.yaml": scheme });
  const confinement = request.allow && { source: { kind: "path", path: root }, outputFolder: root, ...request.allow };
  const { queries } = await runIn(root, { ...request, ...(confinement && { confinement, path: "scheme.yaml" }) });
  return queries[0].runs[0].evidence.map(({ text }) => /\/(\w+)-1/.exec(text)[1]);
}

test.each([
  ["", ["top"]],
  ["/**", ["mail", "top", "web"]],
  ["/tree/main/k8s", ["web"]],
  ["/tree/main/k8s/**", ["mail", "web"]],
  ["/blob/release/next/k8s/web.yaml", ["next"]],
])("acme/shop%s", async (rest, pods) => {
  const { serverUrl } = await gitHub();
  expect(await podsAt(`${serverUrl}/acme/shop${rest}`, { credentials: [{ serverUrl }] })).toEqual(pods);
});

test("a listing that is cut off is read folder by folder, or else refused", async () => {
  const { serverUrl } = await gitHub({ mostEntries: 3 });
  const request = { credentials: [{ serverUrl }] };
  expect(await podsAt(`${serverUrl}/acme/shop/tree/main/k8s/**`, request)).toEqual(["mail", "web"]);
  await expect(podsAt(`${serverUrl}/acme/shop/**`, request)).rejects.toThrow("more files than GitHub will list");
});

test.each([
  ["/acme/other", 200, "no such repository"],
  ["/acme/shop/tree/gone/k8s", 200, "no branch gone"],
  ["/acme/shop/tree/main/gone", 200, "does not exist"],
  ["/acme/shop", 403, "rate limit"],
])("%s with status %d is an error", async (rest, status, message) => {
  const { serverUrl } = await gitHub({ status });
  await expect(podsAt(serverUrl + rest, { credentials: [{ serverUrl }] })).rejects.toThrow(message);
});

test("a token goes to its own server alone", async () => {
  const [own, other] = [await gitHub(), await gitHub()];
  const credentials = [{ serverUrl: own.serverUrl, token: "secret" }, { serverUrl: other.serverUrl }];
  for (const { serverUrl } of [own, other])
    await podsAt(`${serverUrl}/acme/shop`, { credentials, allow: { allowUrls: true } });
  expect([new Set(own.tokens), new Set(other.tokens)]).toEqual([new Set(["token secret"]), new Set([undefined])]);
});

test("nothing is asked of a server that is not allowed, or that is unknown and has no TLS", async () => {
  const { serverUrl, tokens } = await gitHub();
  await expect(podsAt(`${serverUrl}/acme/shop`, { credentials: [{ serverUrl }], allow: {} })).rejects.toThrow(
    "does not allow",
  );
  await expect(podsAt(`${serverUrl}/acme/shop`, {})).rejects.toThrow("https");
  expect(tokens).toEqual([]);
});

test.each([
  ["https://github.com/acme/shop.git", "https://api.github.com", ["HEAD"]],
  ["https://git.example.com/acme/shop/tree/v1/my%20k8s", "https://git.example.com/api/v3", ["v1", "my k8s"]],
  ["https://raw.githubusercontent.com/acme/shop/refs/heads/main/a.yaml", "https://api.github.com", ["main", "a.yaml"]],
])("%s is parsed", (url, api, steps) => {
  const address = parseRemoteAddress(url);
  expect([apiOf(address.server), address.repo, address.steps]).toEqual([api, "shop", steps]);
});
