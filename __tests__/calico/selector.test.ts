import fc from "fast-check";
import { expect, test } from "vitest";
import { isTrueOf } from "../../src/policies/calico/expression.ts";
import { parseSelector, SelectorError } from "../../src/policies/calico/read/selector.ts";
import { holds } from "../naive/calico.ts";
import { selectorsOver } from "../naive/calico-clusters.ts";
import { everyLabelling, POD_LABELS, runs } from "../naive/clusters.ts";

const selects = (text, labels) => isTrueOf(parseSelector(text), new Map(Object.entries(labels)));

test.each([
  { text: "", labels: {}, result: true },
  { text: " all ( ) ", labels: {}, result: true },
  { text: 'a == "it\'s"', labels: { a: "it's" }, result: true },
  { text: "a == ''", labels: {}, result: false },
  { text: "a == '\\'", labels: { a: "\\" }, result: true },
  { text: "a != 'x' && a not in {'x'}", labels: {}, result: true },
  { text: "a notin{'x',}", labels: { a: "x" }, result: false },
  { text: "a in {}", labels: { a: "x" }, result: false },
  { text: "a startswith'x'&&a ends \t with 'z'", labels: { a: "xyz" }, result: true },
  { text: "!a == 'b'", labels: { a: "c" }, result: true },
  { text: "! !has( a )", labels: { a: "" }, result: true },
  { text: "has(a) || has(b) && has(c)", labels: { a: "" }, result: true },
  { text: "in in {'in'} && has == 'x' && has(all)", labels: { in: "in", has: "x", all: "" }, result: true },
  { text: "a == '&& (' ", labels: { a: "&& (" }, result: true },
])("$text is $result of $labels", ({ text, labels, result }) => {
  expect(selects(text, labels)).toBe(result);
});

test.each([
  { text: "app = 'web'", column: 5, expected: "==, !=" },
  { text: "app == web", column: 8, expected: "a value in quotes" },
  { text: "app == 'web", column: 12, expected: "a closing '" },
  { text: "(has(a)", column: 8, expected: ")" },
  { text: "has(a))", column: 7, expected: "the end" },
  { text: "has()", column: 5, expected: "a label" },
  { text: "has(a) and has(b)", column: 8, expected: "&&" },
  { text: "has(a) &&", column: 10, expected: "a label" },
  { text: "a in ('x')", column: 6, expected: "{" },
  { text: "a in {'x' 'y'}", column: 11, expected: "a comma" },
  { text: "a in {,}", column: 7, expected: "a value in quotes" },
  { text: `has(${"k".repeat(513)})`, column: 5, expected: "at most 512" },
  { text: "(".repeat(100_000), column: 202, expected: "fewer nested" },
])("the fault in case %# is at column $column", ({ text, column, expected }) => {
  expect(() => parseSelector(text)).toThrow(
    expect.objectContaining({ column, expected: expect.stringContaining(expected) }),
  );
});

test("generated selectors mean what the naive evaluator says, however they are spaced and quoted", () => {
  const labellings = everyLabelling(POD_LABELS);
  const spaces = fc.constantFrom("", " ", "\t ");
  const property = fc.property(selectorsOver(POD_LABELS), spaces, fc.constantFrom("'", '"'), (text, space, quote) => {
    const respelt = text.replace(/ ?(&&|\|\||==|!=|[!(){},]) ?/g, `${space}$1${space}`).replaceAll("'", quote);
    expect(labellings.map((labels) => selects(respelt, labels))).toEqual(
      labellings.map((labels) => holds(text, labels)),
    );
  });
  fc.assert(property, runs(1000));
});

test("any text either parses or is refused with a column inside it", () => {
  const words = ["all", "has", "global", "in", "not", "starts", "with", "contains", "a", "==", "!=", "&&", "||"];
  const token = fc.oneof(fc.constantFrom(...words, ..."(){},!'\" \t\n"), fc.string({ unit: "binary", maxLength: 2 }));
  const soup = fc.array(token, { maxLength: 12 }).map((tokens) => tokens.join(""));
  const mutants = fc.tuple(selectorsOver(POD_LABELS), fc.nat(), fc.nat(3), token).map(([text, place, cut, added]) => {
    const start = place % text.length;
    return text.slice(0, start) + added + text.slice(start + cut);
  });
  const outcomes = { parsed: 0, refused: 0 };
  const property = fc.property(fc.oneof(soup, mutants), (text) => {
    try {
      expect(selects(`(${text.trim() === "" ? "all()" : text})`, {})).toBe(selects(text, {}));
      outcomes.parsed++;
    } catch {
      expect(() => parseSelector(text)).toThrow(SelectorError);
      expect(() => parseSelector(text)).toThrow(
        expect.objectContaining({ column: expect.toSatisfy((column) => column >= 1 && column <= text.length + 1) }),
      );
      outcomes.refused++;
    }
  });
  fc.assert(property, runs(3000));
  expect(Math.min(outcomes.parsed, outcomes.refused)).toBeGreaterThan(100);
});
