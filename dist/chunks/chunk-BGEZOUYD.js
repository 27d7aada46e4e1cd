import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  COUNT_NAMES,
  parseExpectedRange
} from "./chunk-LONKCF5E.js";
import {
  NOT_MODELLED,
  UserError
} from "./chunk-RXYQL3BF.js";

// src/review/expectation-line.ts
var PREFIX = "netpol-review: expect";
var LINE = /^\s*(?:[-*+] +)?`*\s*netpol-review: *expect\b(.*)$/i;
var WORD = /name="(?:[^"\\]|\\["\\])*"(?=\s|$)|\S+/g;
var HIDDEN = /<!--[\s\S]*?(?:-->|$)/g;
function quoteName(name) {
  return /^[\w./-]+$/.test(name) ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}
function unquoteName(text) {
  return /^".*"$/.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text;
}
function expectationLine(counts, notModelled, name) {
  return [
    PREFIX,
    ...name ? [`name=${quoteName(name)}`] : [],
    ...COUNT_NAMES.map((count) => `${count}=${counts[count]}`),
    ...notModelled ? ["not-modelled=ok"] : []
  ].join(" ");
}
function linesOf(description) {
  const isName = (word) => word.startsWith("name=");
  return description.replace(HIDDEN, "").split(/\r\n?|\n/).flatMap((line) => LINE.exec(line)?.[1] ?? []).map((rest) => {
    const words = rest.trimEnd().replace(/`{1,3}$/, "").match(WORD) ?? [];
    const name = words.find(isName)?.slice("name=".length);
    return { name: name && unquoteName(name), words: words.filter((word) => !isName(word)) };
  });
}
function applyWord(expectations, word) {
  if (word === "not-modelled=ok") return { ...expectations, notModelledOk: true };
  const count = COUNT_NAMES.find((name) => word.startsWith(`${name}=`));
  if (!count) {
    throw new UserError(
      `The expectation line in the description has ${JSON.stringify(word)}, which means nothing there. Write it as "${PREFIX} added=3 removed=0..1 changed=0 exposure=0", alone on its line.`
    );
  }
  const range = parseExpectedRange(word.slice(count.length + 1), `In the description's expectation line, ${count}`);
  return { ...expectations, counts: { ...expectations.counts, [count]: range } };
}
function withDescription(given, description) {
  const lines = linesOf(description);
  const line = lines.findLast(({ name }) => name && name === given.name) ?? lines.findLast(({ name }) => !name);
  const counts = Object.fromEntries(COUNT_NAMES.map((count) => [count, given.counts?.[count] ?? { min: 0, max: 0 }]));
  return (line?.words ?? []).reduce(applyWord, { ...given, counts, fromDescription: true });
}

// src/review/verdict.ts
function judge(counts, findings, expectations) {
  const standing = findings.filter(({ status }) => status !== "cleared");
  const codes = new Set(standing.flatMap(({ code, implies = [] }) => [code, ...implies]));
  const expected = COUNT_NAMES.flatMap((count) => {
    const range = expectations.counts?.[count];
    return range && counts ? [{ kind: "count", count, expected: range, found: counts[count] }] : [];
  });
  const isBlind = expected.length > 0 && codes.has(NOT_MODELLED) && !expectations.notModelledOk;
  const failOn = [...new Set(expectations.failOn)];
  const failures = [
    ...expected.filter(({ expected: { min, max }, found }) => found < min || found > max),
    ...isBlind ? [{ kind: "not-modelled" }] : [],
    ...failOn.filter((code) => codes.has(code)).map((code) => ({ kind: "finding", code }))
  ];
  const lineWouldHelp = expectations.fromDescription && failures.some(({ kind }) => kind !== "finding");
  return {
    passed: failures.length === 0,
    checked: expected.length > 0 || failOn.length > 0,
    failures,
    expectationLine: counts && lineWouldHelp ? expectationLine(counts, codes.has(NOT_MODELLED), expectations.name) : void 0
  };
}

export {
  withDescription,
  judge
};
