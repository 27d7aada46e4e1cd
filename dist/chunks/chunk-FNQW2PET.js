import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Option,
  collect,
  printMessage,
  printNotices,
  wantsColour,
  writeResult
} from "./chunk-SVRY5P3H.js";
import {
  parseFailOn
} from "./chunk-HS6CIKY7.js";
import {
  renderPieces
} from "./chunk-FJY23JMC.js";
import {
  COUNT_NAMES,
  parseExpectedRange
} from "./chunk-LONKCF5E.js";

// src/cli/gate-flags.ts
var GROUP = "Exit with status 1 unless the result is as expected:";
var COUNTED = {
  added: "added connections",
  removed: "removed connections",
  changed: "changed connections",
  exposure: "changes in exposure"
};
function countFlag(count) {
  return new Option(`--expected-${count} <count>`, `The number of ${COUNTED[count]}, as in 3 or 0..5.`);
}
function addCountFlags(command) {
  for (const count of COUNT_NAMES) command.addOption(countFlag(count).helpGroup(GROUP));
  const description = "Accept edits to policies that are not modelled, which otherwise fail any expected count.";
  return command.addOption(new Option("--not-modelled-ok", description).helpGroup(GROUP));
}
function addFailOnFlag(command) {
  const description = "Finding codes that must not appear, separated by commas. Can be repeated.";
  return command.addOption(new Option("--fail-on <codes>", description).argParser(collect).helpGroup(GROUP));
}
function expectationsOf(command) {
  const flags = command.opts();
  const ranges = COUNT_NAMES.flatMap((count) => {
    const text = flags[countFlag(count).attributeName()];
    return text === void 0 ? [] : [[count, parseExpectedRange(text, `--expected-${count}`)]];
  });
  return {
    counts: Object.fromEntries(ranges),
    notModelledOk: flags.notModelledOk,
    failOn: parseFailOn((flags.failOn ?? []).join())
  };
}

// src/cli/print-report.ts
var MOST_NOTICES = 20;
async function printReport(report, { format, output }) {
  process.exitCode = report.verdict.passed ? 0 : 1;
  await writeResult(await renderPieces(report, format, { colour: wantsColour(output) }), output);
  const notices = report.notices.toSorted((a, b) => Number(!a.side) - Number(!b.side));
  printNotices(notices.slice(0, MOST_NOTICES));
  if (notices.length > MOST_NOTICES)
    printMessage("info", `${notices.length - MOST_NOTICES} more notices are listed by --format json.`);
}

export {
  addCountFlags,
  addFailOnFlag,
  expectationsOf,
  printReport
};
