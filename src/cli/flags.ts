import { type Command, Option } from "commander";

export type OutputFlags<Format extends string> = { readonly format: Format; readonly output?: string };

/** Commander's parser for a flag that can be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Adds `--format`, whose default is the first of `formats`, and `--output`. */
export function addOutputFlags(command: Command, formats: readonly string[]): Command {
  return command
    .optionsGroup("Output:")
    .addOption(new Option("-f, --format <format>", "The form of the result.").choices(formats).default(formats[0]))
    .option("-o, --output <file>", "Write the result to a file instead of standard output.");
}

/** Help text from arguments and what they do. */
export function examples(uses: Readonly<Record<string, string>>): string {
  const lines = Object.entries(uses).map(([args, purpose]) => `  # ${purpose}\n  netpol-review ${args}`);
  return `\nExamples:\n${lines.join("\n\n")}`;
}
