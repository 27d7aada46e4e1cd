import fc from "fast-check";
import { expect, test } from "vitest";
import { example, satisfies } from "../../src/sets/implication.ts";
import { selector, term } from "../../src/sets/selector.ts";
import { runs } from "../naive/clusters.ts";

const words = fc.constantFrom("a", "b", "ab");
const terms = fc.oneof(
  fc
    .tuple(fc.array(words, { minLength: 1, maxLength: 2 }), fc.boolean())
    .map(([values, negated]) => term("k", "in", values, negated)),
  fc.boolean().map((negated) => term("k", "exists", [], negated)),
  fc
    .tuple(fc.constantFrom("startsWith", "endsWith", "contains"), words, fc.boolean())
    .map(([kind, word, negated]) => term("k", kind, [word], negated)),
);
const selectors = fc.array(terms, { maxLength: 3 }).map(selector);

const longer = (texts) => texts.flatMap((text) => [..."abz"].map((letter) => text + letter));
const values = [1, 2, 3, 4, 5, 6, 7].reduce((lists) => [...lists, longer(lists.at(-1))], [[""]]).flat();
const labellings = [new Map(), ...values.map((value) => new Map([["k", value]]))];

test("a selector implies another exactly when every set of labels that matches it matches the other", () => {
  const property = fc.property(selectors, selectors, (known, asked) => {
    const matching = labellings.filter((labels) => satisfies(labels, known));
    expect(example(known) !== undefined).toBe(matching.length > 0);
    if (matching.length > 0) expect(satisfies(known, asked)).toBe(matching.every((labels) => satisfies(labels, asked)));
  });
  fc.assert(property, runs(500));
});
