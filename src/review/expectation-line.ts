// Open pull requests hold these lines, so every later release must read what this one prints.
import type { Counts } from "../analysis/results.ts";
import { UserError } from "../support/notice.ts";
import { COUNT_NAMES, type Expectations, parseExpectedRange } from "./expectations.ts";

const PREFIX = "netpol-review: expect";
/** People paste the line as a list item, or with the backticks that the comment put around it. */
const LINE = /^\s*(?:[-*+] +)?`*\s*netpol-review: *expect\b(.*)$/i;
const WORD = /name="(?:[^"\\]|\\["\\])*"(?=\s|$)|\S+/g;
/** A line that reviewers cannot see, such as a template's example, must not decide the check. */
const HIDDEN = /<!--[\s\S]*?(?:-->|$)/g;

function quoteName(name: string): string {
  return /^[\w./-]+$/.test(name) ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}

function unquoteName(text: string): string {
  return /^".*"$/.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text;
}

export function expectationLine(counts: Counts, notModelled: boolean, name?: string): string {
  return [
    PREFIX,
    ...(name ? [`name=${quoteName(name)}`] : []),
    ...COUNT_NAMES.map((count) => `${count}=${counts[count]}`),
    ...(notModelled ? ["not-modelled=ok"] : []),
  ].join(" ");
}

function linesOf(description: string): { name: string | undefined; words: string[] }[] {
  const isName = (word: string): boolean => word.startsWith("name=");
  return description
    .replace(HIDDEN, "")
    .split(/\r\n?|\n/)
    .flatMap((line) => LINE.exec(line)?.[1] ?? [])
    .map((rest) => {
      const words: string[] =
        rest
          .trimEnd()
          .replace(/`{1,3}$/, "")
          .match(WORD) ?? [];
      const name = words.find(isName)?.slice("name=".length);
      return { name: name && unquoteName(name), words: words.filter((word) => !isName(word)) };
    });
}

function applyWord(expectations: Expectations, word: string): Expectations {
  if (word === "not-modelled=ok") return { ...expectations, notModelledOk: true };
  const count = COUNT_NAMES.find((name) => word.startsWith(`${name}=`));
  if (!count) {
    throw new UserError(
      `The expectation line in the description has ${JSON.stringify(word)}, which means nothing there. ` +
        `Write it as "${PREFIX} added=3 removed=0..1 changed=0 exposure=0", alone on its line.`,
    );
  }
  const range = parseExpectedRange(word.slice(count.length + 1), `In the description's expectation line, ${count}`);
  return { ...expectations, counts: { ...expectations.counts, [count]: range } };
}

/**
 * Lays a description's line over `given`; a count that neither has is expected to be 0.
 * A line with this review's name wins over one with none, and a later line over an earlier one.
 */
export function withDescription(given: Expectations, description: string): Expectations {
  const lines = linesOf(description);
  const line = lines.findLast(({ name }) => name && name === given.name) ?? lines.findLast(({ name }) => !name);
  const counts = Object.fromEntries(COUNT_NAMES.map((count) => [count, given.counts?.[count] ?? { min: 0, max: 0 }]));
  return (line?.words ?? []).reduce(applyWord, { ...given, counts, fromDescription: true });
}
