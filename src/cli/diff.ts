import { Command } from "commander";
import { loadSides } from "../discovery/load.ts";
import { FORMATS, type Format } from "../report/formats.ts";
import { COUNT_NAMES, type Expectations, parseExpectedRange } from "../review/expectations.ts";
import { reviewChange } from "../review/review.ts";
import { addAnalysisFlags, analysisOf } from "./analysis-flags.ts";
import { addOutputFlags, collect, examples, type OutputFlags } from "./flags.ts";
import { sourceNamed } from "./input.ts";
import { printReport } from "./print-report.ts";
import { showProgress } from "./terminal.ts";

type Flags = OutputFlags<Format> & { readonly base: string; readonly head: string; readonly path?: string[] };

export const command = new Command("diff")
  .description("Show what a change does to who can reach whom.")
  .requiredOption("--base <before>", "A folder, a file, a git revision, or - for standard input.")
  .requiredOption("--head <after>", "The same kinds of value.")
  .option("--path <path>", "A file or folder to read on both sides. Can be repeated.", collect)
  .optionsGroup("Expectations:")
  .addHelpText("after", examples({ "diff --base old/ --head new/": "Compare two folders" }))
  .action(run);

for (const count of COUNT_NAMES) command.option(`--expected-${count} <count>`, "As in 3 or 0..5.");
addAnalysisFlags(addOutputFlags(command, FORMATS));

function expectationsOf(): Expectations {
  const ranges = COUNT_NAMES.flatMap((count) => {
    const text = command.getOptionValue(`expected${count[0]?.toUpperCase()}${count.slice(1)}`);
    return text === undefined ? [] : [[count, parseExpectedRange(text, `--expected-${count}`)]];
  });
  return { counts: Object.fromEntries(ranges) };
}

async function run(flags: Flags): Promise<void> {
  const { load, review } = analysisOf(command);
  const expectations = expectationsOf();
  const sources = [await sourceNamed(flags.base), await sourceNamed(flags.head)] as const;
  showProgress("Reading manifests");
  const { base, head } = await loadSides(...sources, { ...load, paths: flags.path });
  showProgress("Comparing");
  await printReport(reviewChange(base, head, { ...review, expectations }), flags);
}
