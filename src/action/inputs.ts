import { getInput, getMultilineInput } from "@actions/core";
import { FINDING_CODES } from "../analysis/findings/registry.ts";
import { COUNT_NAMES, type Expectations, parseExpectedRange } from "../review/expectations.ts";
import { type Analysis, type OptionValues, readAnalysisOptions } from "../review/options.ts";
import { UserError } from "../support/notice.ts";

export type Inputs = Analysis & {
  readonly base: string;
  readonly head: string;
  readonly expectations: Expectations;
};

/** An expression that yields nothing gives an empty input, which stands for the first choice. */
export function choice<const Choice extends string>(name: string, choices: readonly [Choice, ...Choice[]]): Choice {
  const text = getInput(name);
  const chosen = text === "" ? choices[0] : choices.find((choice) => choice === text.toLowerCase());
  if (chosen !== undefined) return chosen;
  throw new UserError(`${name} is ${JSON.stringify(text)}. Give one of: ${choices.join(", ")}.`);
}

const VALUES: OptionValues = {
  switch: (name) => choice(name, ["false", "true"]) === "true",
  text: (name) => getInput(name) || undefined,
  list: (name) => getMultilineInput(name).filter((line) => line !== ""),
};

/** A misspelt code would never match, and so never fail. */
function findingCode(text: string): string {
  const codes = FINDING_CODES.map(({ code }) => code);
  if (codes.includes(text)) return text;
  throw new UserError(`fail-on has ${JSON.stringify(text)}. The codes are: ${codes.join(", ")}.`);
}

function readExpectations(name: string): Expectations {
  const counts = COUNT_NAMES.flatMap((count) => {
    const text = getInput(`expected-${count}`);
    return text === "" ? [] : [[count, parseExpectedRange(text, `expected-${count}`)]];
  });
  return {
    name,
    counts: Object.fromEntries(counts),
    failOn: (getInput("fail-on").match(/[^\s,]+/g) ?? []).map(findingCode),
    fromDescription: VALUES.switch("expect-from-description"),
  };
}

export function readInputs(name: string): Inputs {
  const { load, review } = readAnalysisOptions(VALUES);
  return {
    load: { ...load, paths: VALUES.list("paths") },
    review,
    base: getInput("base"),
    head: getInput("head"),
    expectations: readExpectations(name),
  };
}
