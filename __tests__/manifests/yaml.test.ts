import fc from "fast-check";
import { dump } from "js-yaml";
import { expect, test } from "vitest";
import { parsePlainYaml } from "../../src/manifests/plain-yaml.ts";
import { parseFullYaml, parseYaml } from "../../src/manifests/yaml.ts";
import { clusters, runs } from "../naive/clusters.ts";

test.each([
  { name: "YAML 1.1 booleans", text: "[yes, No, on, OFF, y, n]", value: [true, false, true, false, true, false] },
  {
    name: "octal, hexadecimal and grouped numbers",
    text: "[010, 0o10, 0x1F, 1_000, 1e3]",
    value: [8, 8, 31, 1000, 1000],
  },
  { name: "a port range is not a base-60 number", text: "a: 20:21", value: { a: "20:21" } },
  { name: "a date is text", text: "a: 2024-01-02", value: { a: "2024-01-02" } },
  { name: "nothing is null", text: "{a: , b: ~, c: Null}", value: { a: null, b: null, c: null } },
  { name: "merge keys", text: "a: &x {b: 1}\nc: {<<: *x, d: 2}", value: { a: { b: 1 }, c: { b: 1, d: 2 } } },
  { name: "the last of a repeated key", text: "a: 1\na: 2", value: { a: 2 } },
  { name: "tabs inside brackets", text: "a:\n  b: [\n\t1,\n\t2\n]", value: { a: { b: [1, 2] } } },
  { name: "tabs inside brackets in a list", text: "- b: [\n\t1\n]\n  c: 2", value: [{ b: [1], c: 2 }] },
  { name: "JSON indented with tabs", text: '{\n\t"a": [\n\t\t1\n\t]\n}', value: { a: [1] } },
])("reads $name as kubectl does", ({ text, value }) => {
  expect(parseYaml(text)).toEqual([value]);
});

test("the shortcut reads ordinary manifests, in either style of list", () => {
  const property = fc.property(clusters(), fc.boolean(), (objects, seqNoIndent) => {
    for (const object of JSON.parse(JSON.stringify(objects)))
      expect(parsePlainYaml(dump(object, { seqNoIndent }))).toEqual(object);
  });
  fc.assert(property, runs(40));
});

test("whatever the shortcut reads, the full parser reads the same way", () => {
  const margins = fc.constantFrom("", "", " ", "  ", "  ", "    ", "      ", "\t");
  const dashes = fc.constantFrom("", "", "", "- ", "- ", "-  ", "-", "- - ");
  const keys = fc.constantFrom(
    "a:",
    "a:",
    "b: ",
    "b: ",
    "c.d/e: ",
    "",
    "on: ",
    "1: ",
    "<<: ",
    "__proto__: ",
    "a b: ",
    "a : ",
    "# ",
  );
  const odd = fc.string({ unit: fc.constantFrom(..."a1-:# '\"[]{},&*!|>%@`?~_.\\$/"), maxLength: 4 });
  const values = fc.oneof(
    fc.constantFrom("", "", "", "x", "010", "no", "{}", "[]", "'q'", '"q"', "x # c", "x:", "x:y", "-1", "---"),
    odd,
  );
  const usual = fc.tuple(
    fc.constantFrom("", "  ", "    "),
    fc.constantFrom("", "", "- "),
    fc.constantFrom("a:", "b:", "a: x", "b: 1", "c: {}"),
  );
  const line = fc.oneof(fc.tuple(margins, dashes, keys, values), usual, usual).map((parts) => parts.join(""));
  const lines = fc.array(line, { maxLength: 5 });
  let accepted = 0;
  const property = fc.property(fc.constantFrom("k:", "k:\n- j:", "k:\n  j:", "---\nk: 1"), lines, (start, rest) => {
    const text = [start, ...rest].join("\n");
    const quick = parsePlainYaml(text);
    if (quick === undefined) return;
    accepted += rest.length > 1 ? 1 : 0;
    expect([quick]).toEqual(parseFullYaml(text));
  });
  fc.assert(property, runs(10_000));
  expect(accepted).toBeGreaterThan(50);
});
