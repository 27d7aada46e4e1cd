import { type Command, Option } from "commander";
import { ANALYSIS_OPTIONS, type Analysis, type AnalysisOption, readAnalysisOptions } from "../review/options.ts";
import { collect } from "./flags.ts";
import { showProgress } from "./terminal.ts";

function flagFor(option: AnalysisOption): Option {
  if (option.kind === "switch") return new Option(`--${option.name}`, option.description);
  const flags = `--${option.name} <${option.value}>`;
  if (option.kind === "text") return new Option(flags, option.description);
  return new Option(flags, `${option.description} Can be repeated.`).argParser(collect);
}

/** Adds a flag for each analysis option. A command that gives one a meaning of its own passes the others. */
export function addAnalysisFlags(command: Command, options = ANALYSIS_OPTIONS): Command {
  for (const option of options) command.addOption(flagFor(option).helpGroup("Analysis:"));
  return command;
}

export function analysisOf(command: Command, options = ANALYSIS_OPTIONS): Analysis {
  const given = (name: string) => command.getOptionValue(new Option(`--${name}`).attributeName());
  const { load, review } = readAnalysisOptions(
    { switch: (name) => given(name) === true, text: given, list: (name) => given(name) ?? [] },
    options,
  );
  return { load: { ...load, onProgress: showProgress }, review };
}
