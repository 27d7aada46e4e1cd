import fc from "fast-check";
import { expect, test } from "vitest";
import { renderMarkdown } from "../../src/report/formats/markdown.ts";
import { largeChange, tableRows } from "./reports.ts";

const report = largeChange(200);
const whole = renderMarkdown(report);
const occurrences = (text, part) => text.split(part).length - 1;

test("what fits is not touched", () => {
  expect(renderMarkdown(report, { limit: { characters: whole.length } })).toBe(whole);
});

test("at any limit, only whole rows go, the totals stay, and every fold and fence is closed", () => {
  const lines = new Set(whole.split("\n"));
  const property = fc.property(fc.integer({ min: 600, max: whole.length - 1 }), (characters) => {
    const markdown = renderMarkdown(report, { limit: { characters } });
    expect(markdown.length).toBeLessThanOrEqual(characters);
    expect(markdown.split("\n")[0]).toContain("0 added, 0 removed, 200 changed");
    expect(markdown.split("\n").filter((line) => !lines.has(line) && !/^_\d+ (more )?rows? left/.test(line))).toEqual(
      [],
    );
    expect(occurrences(markdown, "<details")).toBe(occurrences(markdown, "</details>"));
    expect(occurrences(markdown, "```") % 2).toBe(0);
    const dropped = [...markdown.matchAll(/^_(\d+) (?:more )?row/gm)].reduce(
      (sum, [, count]) => sum + Number(count),
      0,
    );
    expect(tableRows(markdown).length + dropped).toBe(200);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("a limit in bytes counts bytes", () => {
  const markdown = renderMarkdown(report, { limit: { bytes: whole.length } });
  expect(Buffer.byteLength(whole)).toBeGreaterThan(whole.length);
  expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(whole.length);
});

test("the room is used, and the rest is pointed to", () => {
  const markdown = renderMarkdown(report, { limit: { characters: 12_000 }, fullReport: "https://example.com/run" });
  expect(markdown.length).toBeGreaterThan(11_700);
  expect(markdown).toMatch(/_\d+ more rows in \[the full report\]\(https:\/\/example.com\/run\)._/);
});

test("the verdict is the last thing to go", () => {
  expect(renderMarkdown(report, { limit: { characters: 70 } })).toBe(`${whole.split("\n")[0]}\n`);
});
