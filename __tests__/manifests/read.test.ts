import { expect, test } from "vitest";
import { placeOf } from "../../src/manifests/origin.ts";
import { ManifestReader } from "../../src/manifests/read.ts";
import { decode } from "../../src/sources/decode.ts";
import { world } from "../support/worlds.ts";

const read = (text) => new ManifestReader().read([{ path: "a.yaml", text }]);
const pod = (name) => `{apiVersion: v1, kind: Pod, metadata: {name: ${name}}}`;

test.each([
  { name: "several documents, some empty", text: `---\n---\n${pod("a")}\n--- # note\n${pod("b")}\n...\n---\n` },
  { name: "a List within a List", text: `kind: List\nitems:\n- ${pod("a")}\n- {kind: List, items: [${pod("b")}]}` },
  {
    name: "a typed list with bare items",
    text: "apiVersion: v1\nkind: PodList\nitems:\n- metadata: {name: a}\n- metadata: {name: b}",
  },
  { name: "a top-level array", text: `[${pod("a")}, ${pod("b")}]` },
  { name: "items under another kind", text: `kind: ConfigMap\nitems: [${pod("a")}, ${pod("b")}]` },
  { name: "a key spelt with escapes", text: `${pod("a")}\n---\n{"ki\\x6ed": Pod, metadata: {name: b}}` },
])("finds the objects in $name", ({ text }) => {
  const { manifests, notices } = read(text);
  expect(manifests.map(({ kind, name }) => `${kind} ${name}`)).toEqual(["Pod a", "Pod b"]);
  expect(notices).toEqual([]);
});

test("a field's line counts from the top of the file, and follows an alias", () => {
  const [, second] = read(`${pod("a")}\n---\nkind: Pod\nx: &shared\n  - 1\n  - 2\nz: *shared\n`).manifests;
  const lineOf = (...path) => placeOf({ document: second.document, path }).line;
  expect([lineOf(), lineOf("x", 1), lineOf("z"), lineOf("z", 0), lineOf("x", 7)]).toEqual([3, 6, 7, 5, 4]);
});

test("a broken document is an error at its line, and its neighbours are still read", () => {
  const { manifests, notices } = read(`${pod("a")}\n---\nkind: Pod\nspec:\n  a: 1\n b: 2\n---\n${pod("b")}`);
  expect(manifests).toHaveLength(2);
  expect(notices).toMatchObject([{ level: "error", code: "invalid-yaml", file: "a.yaml", line: 6 }]);
});

test("a broken file that names no kind of ours is skipped", () => {
  expect(read("kind: Dashboard\npanels: [\n")).toEqual({ manifests: [], notices: [] });
});

test("a template is called one", () => {
  expect(read("kind: Pod\n{{- if .Values.x }}\nspec: {}\n").notices[0].message).toContain("looks like a template");
});

test.each([
  { cause: "code fence", text: "```yaml\napiVersion: v1\nkind: Pod\n```\n" },
  { cause: "no-break spaces", text: "apiVersion:\u00a0v1\nkind:\u00a0Pod\nmetadata:\n  name: a\n" },
])("pasted text is refused for its $cause", ({ cause, text }) => {
  expect(read(text).notices[0].message).toContain(cause);
});

test("a name in a legacy code page gets a warning", () => {
  const { notices } = world(decode(Buffer.from(pod("caf\xe9"), "latin1")));
  expect(notices).toMatchObject([{ level: "warning", code: "not-utf-8", line: 1 }]);
});

test("conflict markers are an error even where they are valid YAML", () => {
  const text = `kind: NetworkPolicy\n---\n<<<<<<< ours\n=======\n>>>>>>> theirs\n`;
  expect(read(text).notices).toMatchObject([{ level: "error", code: "merge-conflict", line: 3 }]);
});

const doubling = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join("\n");

test.each([
  { name: "alias expansion", text: `kind: Pod\na0: &a0 x\n${doubling}`, message: /aliases that expand/ },
  { name: "an alias of itself", text: "kind: Pod\na: &a [*a]", message: /nested more than 100|alias/ },
  { name: "nesting in YAML", text: `kind: Pod\na: ${"[".repeat(5000)}${"]".repeat(5000)}`, message: /nesting/ },
  {
    name: "nesting in JSON",
    text: `{"kind": "Pod", "a": ${"[".repeat(5000)}${"]".repeat(5000)}}`,
    message: /nested more than 100/,
  },
  { name: "the number of documents", text: `kind: Pod\n${"---\n".repeat(500_001)}`, message: /more than 500000/ },
  { name: "the values in a document", text: `kind: Pod\na: [${"{},".repeat(1_000_001)}]`, message: /lines or values/ },
  { name: "the size of a document", text: `kind: Pod\na: ${"x".repeat(64 * 2 ** 20)}`, message: /over 64 MiB/ },
])("refuses a file past the limit on $name", ({ text, message }) => {
  const { manifests, notices } = read(text);
  expect(manifests).toEqual([]);
  expect(notices.map(({ level, file }) => [level, file])).toEqual([["error", "a.yaml"]]);
  expect(notices[0].message).toMatch(message);
});
