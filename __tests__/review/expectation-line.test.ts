import fc from "fast-check";
import { expect, test } from "vitest";
import { expectationLine, withDescription } from "../../src/review/expectation-line.ts";

function read(description, given = {}) {
  const { counts, notModelledOk } = withDescription(given, description);
  const ranges = Object.values(counts).map(({ min, max }) => (min === max ? min : `${min}..${max}`));
  return [...ranges, ...(notModelledOk ? ["ok"] : [])].join(" ");
}

const LINE = "netpol-review: expect added=3 removed=1 changed=0 exposure=2";

test.each([
  { name: "no line expects nothing", description: "Opens a port.", counts: "0 0 0 0" },
  { name: "a line among prose, with CRLF", description: `Opens a port.\r\n${LINE}\r\nThanks`, counts: "3 1 0 2" },
  { name: "pasted with its backticks", description: `\`${LINE}\` `, counts: "3 1 0 2" },
  { name: "a list item", description: `- ${LINE}`, counts: "3 1 0 2" },
  { name: "a range, and counts left out", description: "netpol-review: expect changed=0..5", counts: "0 0 0..5 0" },
  { name: "edits that are not modelled", description: `${LINE} not-modelled=ok`, counts: "3 1 0 2 ok" },
  { name: "the last line wins", description: `${LINE}\nnetpol-review: expect added=4`, counts: "4 0 0 0" },
  { name: "a quotation is not a line", description: `> ${LINE}`, counts: "0 0 0 0" },
  { name: "a mention is not a line", description: `Try ${LINE}`, counts: "0 0 0 0" },
  { name: "a hidden line does not count", description: `<!--\n${LINE}\n-->`, counts: "0 0 0 0" },
  { name: "nor one in a comment that never closes", description: `<!--\n${LINE}`, counts: "0 0 0 0" },
  { name: "another review's line does not count", description: `${LINE} name=prod`, counts: "0 0 0 0" },
])("$name", ({ description, counts }) => {
  expect(read(description)).toBe(counts);
});

test("the line overrides only the counts that it gives", () => {
  const given = { counts: { added: { min: 1, max: 1 }, removed: { min: 0, max: 9 } } };
  expect(read("netpol-review: expect added=3", given)).toBe("3 0..9 0 0");
});

test("a named review takes its own line, and otherwise the one with no name", () => {
  const description = `netpol-review: expect name="eu, prod" added=7\n${LINE}`;
  expect(read(description, { name: "eu, prod" })).toBe("7 0 0 0");
  expect(read(description, { name: "staging" })).toBe("3 1 0 2");
});

test.each(["aded=3", "added=", "added=three", "added=5..1", "added = 3", "not-modelled=yes"])(
  "%s is an error, not a guess",
  (word) => {
    expect(() => read(`netpol-review: expect ${word}`)).toThrow(/expectation line/);
  },
);

test("the printed form is stable", () => {
  const counts = { added: 3, removed: 1, changed: 0, exposure: 2 };
  expect(expectationLine(counts, false)).toBe(LINE);
  expect(expectationLine(counts, true, "clusters/prod")).toBe(
    "netpol-review: expect name=clusters/prod added=3 removed=1 changed=0 exposure=2 not-modelled=ok",
  );
});

test("whatever is printed reads back, under any name", () => {
  const names = fc.string({ unit: fc.constantFrom(...'ab/ ,"\\=`é') });
  const property = fc.property(names, fc.nat(), (name, added) => {
    const line = expectationLine({ added, removed: 0, changed: 1, exposure: 2 }, false, name);
    expect(read(line, { name })).toBe(`${added} 0 1 2`);
  });
  fc.assert(property, { seed: 1 });
});
