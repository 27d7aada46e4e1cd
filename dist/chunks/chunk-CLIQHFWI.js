import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  getInput,
  getMultilineInput
} from "./chunk-4YJOTE25.js";
import {
  parseFailOn
} from "./chunk-HS6CIKY7.js";
import {
  COUNT_NAMES,
  parseExpectedRange
} from "./chunk-LONKCF5E.js";
import {
  readAnalysisOptions
} from "./chunk-R2FSKF6X.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/action/inputs.ts
function choice(name, choices) {
  const text = getInput(name);
  const chosen = text === "" ? choices[0] : choices.find((choice2) => choice2 === text.toLowerCase());
  if (chosen !== void 0) return chosen;
  throw new UserError(`${name} is ${JSON.stringify(text)}. Give one of: ${choices.join(", ")}.`);
}
function isOn(name) {
  return choice(name, ["false", "true"]) === "true";
}
var VALUES = {
  switch: isOn,
  text: (name) => getInput(name) || void 0,
  list: (name) => getMultilineInput(name).filter((line) => line !== "")
};
function readExpectations(name) {
  const counts = COUNT_NAMES.flatMap((count) => {
    const text = getInput(`expected-${count}`);
    return text === "" ? [] : [[count, parseExpectedRange(text, `expected-${count}`)]];
  });
  return {
    name,
    counts: Object.fromEntries(counts),
    failOn: parseFailOn(getInput("fail-on")),
    fromDescription: isOn("expect-from-description")
  };
}
function readScheme() {
  const scheme = {
    path: getInput("scheme"),
    from: choice("scheme-from", ["head", "base"]),
    allowUrls: isOn("scheme-allow-urls"),
    allowCluster: isOn("scheme-allow-cluster")
  };
  return scheme.path === "" ? void 0 : scheme;
}
function readInputs(name) {
  const { load, review } = readAnalysisOptions(VALUES);
  return {
    load: { ...load, paths: VALUES.list("paths") },
    review,
    base: getInput("base"),
    head: getInput("head"),
    expectations: readExpectations(name),
    scheme: readScheme()
  };
}

export {
  choice,
  isOn,
  readInputs
};
