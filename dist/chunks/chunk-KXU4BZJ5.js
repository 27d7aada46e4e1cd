import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  loadSnapshot
} from "./chunk-PFKC4TBX.js";
import {
  Option,
  collect,
  showProgress
} from "./chunk-SVRY5P3H.js";
import {
  ANALYSIS_OPTIONS,
  readAnalysisOptions
} from "./chunk-R2FSKF6X.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/cli/analysis-flags.ts
function flagFor(option) {
  if (option.kind === "switch") return new Option(`--${option.name}`, option.description);
  const flags = `--${option.name} <${option.value}>`;
  if (option.kind === "text") return new Option(flags, option.description);
  return new Option(flags, `${option.description} Can be repeated.`).argParser(collect);
}
function addAnalysisFlags(command, options = ANALYSIS_OPTIONS) {
  for (const option of options) command.addOption(flagFor(option).helpGroup("Analysis:"));
  return command;
}
function analysisOf(command, options = ANALYSIS_OPTIONS) {
  const given = (name) => command.getOptionValue(new Option(`--${name}`).attributeName());
  const { load, review } = readAnalysisOptions(
    { switch: (name) => given(name) === true, text: given, list: (name) => given(name) ?? [] },
    options
  );
  return { load: { ...load, onProgress: showProgress }, review };
}

// src/cli/input.ts
import { buffer } from "node:stream/consumers";
var STANDARD_INPUT = "-";
async function standardInput() {
  return { kind: "text", label: "stdin", text: await buffer(process.stdin) };
}
function liveCluster(name) {
  const context = /^cluster:(.*)$/.exec(name)?.[1];
  return context === void 0 ? void 0 : { kind: "cluster", context: context || void 0 };
}
function addInputArguments(command) {
  return command.argument(
    "[paths...]",
    'Files and folders that make one cluster, "-" for standard input, or cluster:[CONTEXT] for a running one. Without any, they are discovered.'
  ).option("--ref <revision>", "Read a git revision instead of the working tree.");
}
async function loadInput(paths, ref, load) {
  if (paths.includes(STANDARD_INPUT)) {
    if (paths.length > 1 || ref !== void 0)
      throw new UserError('"-" reads standard input, so it takes no other path and no --ref.');
    return loadSnapshot(await standardInput(), load);
  }
  showProgress("Reading manifests");
  const live = paths.map(liveCluster).find(Boolean);
  if (live && (paths.length > 1 || ref !== void 0))
    throw new UserError("A running cluster takes no other path and no --ref.");
  if (live) return loadSnapshot(live, load);
  const source = ref === void 0 ? { kind: "path", path: "." } : { kind: "revision", repository: ".", revision: ref };
  return loadSnapshot(source, { ...load, paths });
}

export {
  addAnalysisFlags,
  analysisOf,
  STANDARD_INPUT,
  standardInput,
  liveCluster,
  addInputArguments,
  loadInput
};
