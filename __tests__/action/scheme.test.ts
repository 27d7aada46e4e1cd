import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, writeFiles } from "../support/files.ts";
import { toYaml } from "../support/objects.ts";
import { manual, pullRequest } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { runAction } from "./support/runner.ts";
import { admits, CLOSE_CACHE, DOCS, OPEN_DB, SHOP } from "./support/shop.ts";

const INPUTS = { scheme: "rules/scheme.yaml", paths: "k8s" };

function scheme(queries, configs = []) {
  return { "rules/scheme.yaml": { networkConfigList: configs, queries } };
}

const UNCHANGED = scheme([{ name: "frozen", equivalence: ["base", "head"], expected: 0 }]);
const RELAXED = scheme([{ name: "frozen", equivalence: ["base", "head"], expected: 1 }]);
const NO_WEB_TO_DB = {
  ...scheme(
    [{ name: "no-web", forbids: ["head", "web-to-db"], expected: 0 }],
    [{ name: "web-to-db", networkPolicyList: ["web-to-db.yaml"] }],
  ),
  "rules/web-to-db.yaml": Object.values(admits("db", ["web"])),
};

async function review(before, change, inputs = {}) {
  const hub = await startHub({ ...SHOP, ...before });
  const run = await runAction(hub, pullRequest(hub.openPull(change)), { ...INPUTS, ...inputs });
  return { hub, run, comment: hub.comments[0]?.body };
}

test("a mismatch fails the check, and leads the comment", async () => {
  const { run, comment } = await review(NO_WEB_TO_DB, OPEN_DB, { "expected-added": 1 });
  expect(run).toMatchObject({ status: 1, counts: "1 0 0", outputs: { passed: "false", mismatches: "1" } });
  expect(comment).toMatch(/^<!--.*\n### ❌ Scheme[\s\S]*no-web[\s\S]*1 added/);
  expect(comment).not.toContain("The check passed");
  expect(run.commands).toContainEqual(expect.objectContaining({ command: "error", file: "rules/scheme.yaml" }));
  expect(JSON.parse(run.file("report-scheme")).queries).toMatchObject([{ name: "no-web", passed: false }]);
});

test("a scheme that holds follows the review, and starts no comment of its own", async () => {
  expect((await review(NO_WEB_TO_DB, CLOSE_CACHE)).comment).toMatch(/1 removed[\s\S]*no mismatches/);
  const { run, comment } = await review(UNCHANGED, DOCS);
  expect([run.status, run.outputs.mismatches, comment]).toEqual([0, "0", undefined]);
});

test.each([
  { from: "head", status: 0, says: "judged by the rules as it leaves them" },
  { from: "base", status: 1, says: "as they were before the change" },
])("a change that relaxes the scheme, with scheme-from: $from", async ({ from, status, says }) => {
  const { run, comment } = await review(UNCHANGED, { ...OPEN_DB, ...RELAXED }, { "scheme-from": from });
  expect(run.status).toBe(status);
  expect(comment).toContain("edits the scheme");
  expect(comment).toContain(says);
});

test.each([
  { name: "rewriting an assertion", change: { "rules/web-to-db.yaml": Object.values(admits("db", ["cache"])) } },
  { name: "deleting the scheme", change: { rules: null } },
])("$name does not get past scheme-from: base", async ({ change }) => {
  const { run, comment } = await review(NO_WEB_TO_DB, { ...OPEN_DB, ...change }, { "scheme-from": "base" });
  expect(run).toMatchObject({ status: 1, outputs: { mismatches: "1" } });
  expect(comment).toMatch(/edits the scheme.*web-to-db\.yaml/);
});

test("an edit to an assertion alone is worth a comment", async () => {
  const { comment } = await review(NO_WEB_TO_DB, { "rules/web-to-db.yaml": Object.values(admits("db", ["cache"])) });
  expect(comment).toMatch(/edits the scheme.*web-to-db\.yaml/);
});

test("the change that first adds a scheme is judged by it", async () => {
  const { run, comment } = await review({}, UNCHANGED, { "scheme-from": "base" });
  expect(run.status).toBe(0);
  expect(comment).toContain("no such scheme yet");
});

test("with two folders, the scheme still comes from the commits", async () => {
  const hub = await startHub(UNCHANGED);
  const workspace = folder(RELAXED);
  writeFiles(`${workspace}/old`, SHOP);
  writeFiles(`${workspace}/new`, { ...SHOP, ...OPEN_DB });
  const inputs = { ...INPUTS, base: "./old", head: "./new" };
  const run = await runAction(hub, pullRequest(hub.openPull(DOCS)), inputs, { workspace });
  expect(run).toMatchObject({ status: 1, outputs: { mismatches: "1" } });
});

test("on a schedule it is an audit, and its files go to the output folder", async () => {
  const map = { name: "map", connectivityMap: ["head"], outputConfiguration: { outputPath: "maps/all.txt" } };
  const hub = await startHub({ ...SHOP, ...scheme([map, { name: "covered", allCaptured: ["head"], expected: 0 }]) });
  const run = await runAction(hub, manual(hub, "schedule"), { ...INPUTS, "scheme-from": "base" });
  expect(run).toMatchObject({ status: 1, counts: "", outputs: { mismatches: "1" } });
  expect(readFileSync(join(run.outputs["scheme-output"], "maps/all.txt"), "utf8")).toContain("db");
});

test.each([
  { name: "a file outside the commit", source: (outside) => join(outside, "policy.yaml"), error: /outside/ },
  { name: "a way up and out", source: () => "../../policy.yaml", error: /outside/ },
  { name: "a URL", source: (_, hub) => `${hub.url}/acme/shop/blob/main/k8s/db-policy.yaml`, error: /allow/ },
  { name: "a live cluster", source: () => "k8s", error: /allow/ },
])("a scheme may not read $name", async ({ source, error }) => {
  const outside = folder({ "policy.yaml": Object.values(OPEN_DB) });
  const hub = await startHub(SHOP);
  const config = { name: "theirs", networkPolicyList: [source(outside, hub)] };
  const pull = hub.openPull(scheme([{ name: "look", sanity: ["theirs"] }], [config]));
  const kubeconfig = {
    "current-context": "hub",
    contexts: [{ name: "hub", context: { cluster: "hub" } }],
    clusters: [{ name: "hub", cluster: { server: hub.url } }],
  };
  const env = { KUBECONFIG: join(folder({ kubeconfig }), "kubeconfig") };
  const run = await runAction(hub, pullRequest(pull), INPUTS, { env });
  expect(run).toMatchObject({ status: 1, errors: expect.stringMatching(error) });
  expect(hub.requests.filter((line) => !/^git|\/issues\//.test(line))).toEqual([]);
});

test("where URLs are allowed, the workflow's own GitHub is read with its token, and a plain-HTTP stranger not at all", async () => {
  const [hub, other] = [await startHub(SHOP), await startHub({}, { enterprise: true })];
  hub.intercept(/git\/trees/, { body: { tree: [{ path: "db.yaml", mode: "100644", sha: "abc" }] } });
  hub.intercept(/git\/blobs/, { body: { content: btoa(toYaml(Object.values(OPEN_DB))), encoding: "base64" } });
  const readFrom = ({ url }) => {
    const config = { name: "remote", networkPolicyList: [`${url}/acme/shop/tree/main`] };
    const pull = hub.openPull(scheme([{ name: "look", emptiness: ["remote"] }], [config]));
    return runAction(hub, pullRequest(pull), { ...INPUTS, "scheme-allow-urls": true });
  };
  expect((await readFrom(hub)).errors).toBe("");
  expect(hub.credentials["GET /git/blobs/abc"]).toBe("token workflow-token");
  expect((await readFrom(other)).errors).toContain("https");
  expect(other.requests).toEqual([]);
});

test("a scheme may not write outside the output folder", async () => {
  const outputPath = join(folder(), "planted.txt");
  const { run } = await review(
    {},
    scheme([{ name: "map", connectivityMap: ["head"], outputConfiguration: { outputPath } }]),
  );
  expect(run).toMatchObject({ status: 1, errors: expect.stringContaining("outside the output folder") });
  expect(existsSync(outputPath)).toBe(false);
});
