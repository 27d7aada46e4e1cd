import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { refusal } from "./support/api.ts";
import { clientOf } from "./support/client.ts";
import { startHub } from "./support/hub.ts";

const NOW = 1_800_000_000;
const SECONDARY = "You have exceeded a secondary rate limit";

function exhausted(seconds) {
  const headers = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": String(NOW + seconds) };
  return refusal(403, "API rate limit exceeded", headers);
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test.each([
  { name: "a server error", fault: refusal(500, "Server Error"), times: 3, waits: [0.5, 1.5, 4.5] },
  { name: "a dropped connection", fault: undefined, times: 1, waits: [0.5] },
  { name: "an answer that is not the API's", fault: { body: "<html>" }, times: 1, waits: [0.5] },
  { name: "a limit with retry-after", fault: refusal(429, SECONDARY, { "retry-after": "7" }), times: 1, waits: [7] },
  { name: "a limit with no advice", fault: refusal(403, SECONDARY), times: 2, waits: [60, 120] },
  { name: "a limit that resets soon", fault: exhausted(20), times: 1, waits: [20] },
])("$name is waited out", async ({ fault, times, waits }) => {
  vi.useFakeTimers({ toFake: ["Date"], now: NOW * 1000 });
  const hub = await startHub();
  const client = clientOf(hub);
  hub.intercept(/GET/, fault, times);
  expect(await client.github.canWrite("maintainer")).toBe(true);
  expect(client.waits).toEqual(waits);
});

test.each([
  { name: "an outage that lasts", fault: refusal(502, "Bad Gateway"), requests: 4, remedy: "Re-run the job." },
  { name: "a limit that lasts an hour", fault: exhausted(3600), requests: 1, remedy: "when the rate limit has passed" },
  { name: "a bad token", fault: refusal(401, "Bad credentials"), requests: 1, remedy: "Check the token" },
  { name: "a missing permission", fault: refusal(403, "Resource not accessible"), requests: 1, remedy: "permissions" },
  { name: "a locked conversation", fault: refusal(403, "issue is locked."), requests: 1, remedy: "is locked" },
])("$name is given up on", async ({ fault, requests, remedy }) => {
  vi.useFakeTimers({ toFake: ["Date"], now: NOW * 1000 });
  const hub = await startHub();
  hub.intercept(/GET/, fault, Infinity);
  await expect(clientOf(hub).github.comments(1)).rejects.toThrow(remedy);
  expect(hub.requests).toHaveLength(requests);
});

test("a rate limit is not taken for a missing commit", async () => {
  const hub = await startHub();
  hub.intercept(/GET/, refusal(403, SECONDARY, { "retry-after": "999" }), Infinity);
  await expect(clientOf(hub).github.commit("main")).rejects.toThrow("rate limit");
});

test("a redirect is followed", async () => {
  const hub = await startHub();
  hub.intercept(
    /master/,
    { status: 301, headers: { location: `${hub.apiUrl}/repos/acme/shop/commits/main` } },
    Infinity,
  );
  expect(await clientOf(hub).github.commit("master")).toBe(hub.first);
});

test("the runner's proxy is used", async () => {
  const hub = await startHub();
  const { port } = new URL(hub.url);
  let tunnels = 0;
  const proxy = createServer().on("connect", (_request, socket) => {
    tunnels++;
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(connect(port, "127.0.0.1")).pipe(socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  // The same loopback server, in a spelling that does not bypass proxies.
  const apiUrl = `http://[::ffff:127.0.0.1]:${port}`;
  vi.stubEnv("GITHUB_API_URL", apiUrl);
  vi.stubEnv("http_proxy", `http://127.0.0.1:${proxy.address().port}`);
  vi.stubEnv("no_proxy", "").stubEnv("NO_PROXY", "");
  expect(await clientOf({ apiUrl }).github.commit("main")).toBe(hub.first);
  expect(tunnels).toBe(1);
});
