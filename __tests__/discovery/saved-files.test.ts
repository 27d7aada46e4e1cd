import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSnapshot } from "../../src/discovery/load.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { reviewState } from "../../src/review/review.ts";
import { folder, repository } from "../support/files.ts";
import { deployment, networkPolicy, toYaml } from "../support/objects.ts";
import { clustersOf, codesOf, committed, dbPolicy, load, reviewCommit, revision } from "./support.ts";

const OBJECTS = [deployment("shop/web"), dbPolicy("shop/db")];
const CLEAN = toYaml(OBJECTS);
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const specsOf = ({ clusters }) =>
  clusters[0].manifests.map(({ value }) => JSON.stringify([value.kind, value.spec])).sort();

const ENCODINGS = [
  { name: "a byte-order mark", bytes: Buffer.from(`\ufeff${CLEAN}`) },
  { name: "a mark in the middle", bytes: Buffer.from(CLEAN.replace("---\n", "---\n\ufeff")) },
  { name: "UTF-16 LE with CRLF", bytes: utf16(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`) },
  { name: "UTF-16 BE", bytes: utf16(`\ufeff${CLEAN}`).swap16() },
  { name: "UTF-16 with no mark", bytes: utf16(CLEAN) },
  { name: "UTF-32", bytes: utf32(`\ufeff${CLEAN}`) },
  { name: "Latin-1 in a comment", bytes: Buffer.from(`# caf\xe9\n${CLEAN}`, "latin1") },
  { name: "empty documents", bytes: Buffer.from(`---\n---\n# none\n---\n${CLEAN}---\n`) },
];

test.each(ENCODINGS)(
  "$name reads as the clean file does, in a folder, through Kustomize and as text",
  async ({ bytes }) => {
    const clean = specsOf(await load(folder({ "a.yaml": CLEAN })));
    expect(clean).toHaveLength(2);
    expect(specsOf(await load(folder({ "é b/a.YML": bytes })))).toEqual(clean);
    expect(specsOf(await loadSnapshot({ kind: "text", label: "stdin", text: bytes }, {}))).toEqual(clean);
    const rendered = await load(folder({ "é a.yaml": bytes, "kustomization.yaml": { resources: ["é a.yaml"] } }));
    expect(rendered.clusters[0].manifests.map(({ value }) => value)).toEqual(JSON.parse(JSON.stringify(OBJECTS)));
    expect(rendered.clusters[0].manifests[0].document.file.path).toMatch(/é a.yaml$/);
  },
);

test("a dump from kubectl reads as the objects in it", async () => {
  const metadata = (object) => ({
    ...object.metadata,
    uid: "1",
    creationTimestamp: null,
    managedFields: [{ fieldsV1: { "f:spec": { ".": {} } } }],
  });
  const items = OBJECTS.map((object) => ({ ...object, metadata: metadata(object), status: {} }));
  const snapshot = await load(folder({ "dump.yaml": { apiVersion: "v1", kind: "List", items } }));
  expect(clustersOf(snapshot)).toEqual({ "": ["Deployment shop/web", "NetworkPolicy shop/db"] });
  expect(reviewState(snapshot, {}, { settings: DEFAULT_SETTINGS }).notices).toEqual([]);
});

test.each([
  { name: "an address", rule: { from: [{ ipBlock: { cidr: `\${OFFICE}` } }] } },
  { name: "a port", rule: { ports: [{ port: `\${PORT}` }] } },
])("a placeholder for $name is named as the cause", async ({ rule }) => {
  const repo = committed({ "web.yaml": deployment("shop/web") });
  await expect(reviewCommit(repo, { "a.yaml": networkPolicy("shop/a", { ingress: [rule] }) })).rejects.toThrow(
    /a.yaml:\d+: .*placeholder/,
  );
});

test("links inside the repository are followed, and give no file twice", async () => {
  const repo = repository();
  repo.commit({ "shared/a.yaml": CLEAN, "k8s/.keep": "" });
  symlinkSync("../shared", join(repo.root, "k8s/shared"));
  symlinkSync("..", join(repo.root, "k8s/loop"));
  symlinkSync("a.yaml", join(repo.root, "shared/b.yaml"));
  repo.commit({});
  const expected = { "": ["Deployment shop/web", "NetworkPolicy shop/db"] };
  for (const source of [revision(repo, "HEAD"), { kind: "path", path: repo.root }]) {
    expect(clustersOf(await loadSnapshot(source, { paths: ["k8s"] }))).toEqual(expected);
    expect(clustersOf(await loadSnapshot(source, {}))).toEqual(expected);
  }
});

test("encrypted files are out of sight, unless they are only Secrets", async () => {
  const sealed = (kind) =>
    `apiVersion: v1\nkind: ${kind}\nmetadata: { name: a }\nspec: ENC[AES256_GCM,data:x]\nsops:\n  version: 3\n`;
  expect(codesOf(await load(folder({ "a.yaml": sealed("Secret") })))).toEqual([]);
  expect(codesOf(await load(folder({ "a.yaml": "\0GITCRYPT\0abc" })))).toEqual(["out-of-sight encrypted"]);
  const listed = { "a.yaml": sealed("NetworkPolicy"), "kustomization.yaml": { resources: ["a.yaml"] } };
  expect(codesOf(await load(folder(listed)))).toEqual(["out-of-sight encrypted", "out-of-sight not-modelled"]);
});
