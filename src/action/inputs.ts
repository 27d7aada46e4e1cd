import { getInput, getMultilineInput } from "@actions/core";
import type { Side } from "../analysis/results.ts";
import { COUNT_NAMES, type Expectations, parseExpectedRange } from "../review/expectations.ts";
import { parseFailOn } from "../review/fail-on.ts";
import { type Analysis, type OptionValues, readAnalysisOptions } from "../review/options.ts";
import { UserError } from "../support/notice.ts";

export type SchemeInputs = {
  readonly path: string;
  readonly from: Side;
  readonly allowUrls: boolean;
  readonly allowCluster: boolean;
};

export type Inputs = Analysis & {
  readonly base: string;
  readonly head: string;
  readonly expectations: Expectations;
  readonly scheme: SchemeInputs | undefined;
};

/** An expression that yields nothing gives an empty input, which stands for the first choice. */
export function choice<const Choice extends string>(name: string, choices: readonly [Choice, ...Choice[]]): Choice {
  const text = getInput(name);
  const chosen = text === "" ? choices[0] : choices.find((choice) => choice === text.toLowerCase());
  if (chosen !== undefined) return chosen;
  throw new UserError(`${name} is ${JSON.stringify(text)}. Give one of: ${choices.join(", ")}.`);
}

export function isOn(name: string): boolean {
  return choice(name, ["false", "true"]) === "true";
}

const VALUES: OptionValues = {
  switch: isOn,
  text: (name) => getInput(name) || undefined,
  list: (name) => getMultilineInput(name).filter((line) => line !== ""),
};

function readExpectations(name: string): Expectations {
  const counts = COUNT_NAMES.flatMap((count) => {
    const text = getInput(`expected-${count}`);
    return text === "" ? [] : [[count, parseExpectedRange(text, `expected-${count}`)]];
  });
  return {
    name,
    counts: Object.fromEntries(counts),
    failOn: parseFailOn(getInput("fail-on")),
    fromDescription: isOn("expect-from-description"),
  };
}

function readScheme(): SchemeInputs | undefined {
  const scheme = {
    path: getInput("scheme"),
    from: choice("scheme-from", ["head", "base"]),
    allowUrls: isOn("scheme-allow-urls"),
    allowCluster: isOn("scheme-allow-cluster"),
  };
  return scheme.path === "" ? undefined : scheme;
}

export function readInputs(name: string): Inputs {
  const { load, review } = readAnalysisOptions(VALUES);
  return {
    load: { ...load, paths: VALUES.list("paths") },
    review,
    base: getInput("base"),
    head: getInput("head"),
    expectations: readExpectations(name),
    scheme: readScheme(),
  };
}
