import { type Command, Option } from "commander";
import { COUNT_NAMES, type Expectations, parseExpectedRange } from "../review/expectations.ts";
import { parseFailOn } from "../review/fail-on.ts";
import { collect } from "./flags.ts";

const GROUP = "Exit with status 1 unless the result is as expected:";

const COUNTED = {
  added: "added connections",
  removed: "removed connections",
  changed: "changed connections",
  exposure: "changes in exposure",
} as const;

function countFlag(count: keyof typeof COUNTED): Option {
  return new Option(`--expected-${count} <count>`, `The number of ${COUNTED[count]}, as in 3 or 0..5.`);
}

export function addCountFlags(command: Command): Command {
  for (const count of COUNT_NAMES) command.addOption(countFlag(count).helpGroup(GROUP));
  const description = "Accept edits to policies that are not modelled, which otherwise fail any expected count.";
  return command.addOption(new Option("--not-modelled-ok", description).helpGroup(GROUP));
}

export function addFailOnFlag(command: Command): Command {
  const description = "Finding codes that must not appear, separated by commas. Can be repeated.";
  return command.addOption(new Option("--fail-on <codes>", description).argParser(collect).helpGroup(GROUP));
}

export function expectationsOf(command: Command): Expectations {
  const flags = command.opts();
  const ranges = COUNT_NAMES.flatMap((count) => {
    const text: string | undefined = flags[countFlag(count).attributeName()];
    return text === undefined ? [] : [[count, parseExpectedRange(text, `--expected-${count}`)]];
  });
  return {
    counts: Object.fromEntries(ranges),
    notModelledOk: flags.notModelledOk,
    failOn: parseFailOn((flags.failOn ?? []).join()),
  };
}
