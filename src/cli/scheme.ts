import { Command, Option } from "commander";
import { loadSides, loadSnapshot } from "../discovery/load.ts";
import type { Snapshot } from "../discovery/snapshot.ts";
import type { LoadOptions } from "../discovery/source.ts";
import { CLUSTER_OPTIONS } from "../review/options.ts";
import { OUTPUT_FORMATS, type OutputFormat } from "../scheme/definition.ts";
import { renderScheme, SCHEME_FORMATS, type SchemeFormat } from "../scheme/report/formats.ts";
import { runScheme } from "../scheme/run.ts";
import type { Credential } from "../sources/remote.ts";
import { addAnalysisFlags, analysisOf } from "./analysis-flags.ts";
import { addOutputFlags, collect, examples, type OutputFlags } from "./flags.ts";
import { sidesOf, sourceNamed } from "./sides.ts";
import { printMessage, printNotices, wantsColour, writeResult } from "./terminal.ts";

type Flags = OutputFlags<SchemeFormat> & {
  readonly base?: string;
  readonly head?: string;
  readonly path?: string[];
  readonly queryFormat?: OutputFormat;
  readonly updateExpected?: boolean;
};

/** Shells give 126 and above meanings of their own. */
const MOST_MISMATCHES = 124;
export const failureStatus = 125;

export const command = new Command("scheme")
  .description("Run the queries of a scheme file. The exit status is the number of mismatches.")
  .argument("<file>", "The scheme file.")
  .option("--base <before>", 'Predefine the config "base": a folder, a file or a git revision.')
  .option(
    "--head <after>",
    'Predefine the config "head", in the same way. With --base, it is the working tree by default.',
  )
  .option("--path <path>", "A file or folder to read in base and head. Can be repeated.", collect)
  .option("--update-expected", "Rewrite each expectedOutput file that differs.")
  .addHelpText(
    "after",
    examples({
      "scheme rules.yaml --head .": "Hold the working tree to some standing rules",
      "scheme audit.yaml --format junit --output audit.xml": "Write a report for a CI system",
    }),
  )
  .action(run);

addOutputFlags(command, SCHEME_FORMATS).addOption(
  new Option("--query-format <format>", "In place of each query's outputFormat.").choices(OUTPUT_FORMATS),
);
addAnalysisFlags(command, CLUSTER_OPTIONS);

async function predefined(flags: Flags, load: LoadOptions): Promise<{ base?: Snapshot; head?: Snapshot }> {
  if (flags.base !== undefined) return loadSides(...(await sidesOf(flags)), load);
  return flags.head === undefined ? {} : { head: await loadSnapshot(await sourceNamed(flags.head, "--head"), load) };
}

/** Each token goes to one host, whatever hosts a scheme names. */
function credentials(): Credential[] {
  const { GH_TOKEN, GITHUB_TOKEN, GHE_TOKEN, GH_HOST, GITHUB_SERVER_URL, GITHUB_API_URL } = process.env;
  const serverUrl = GITHUB_SERVER_URL || `https://${GH_HOST || "github.com"}`;
  return [
    { serverUrl, apiUrl: GITHUB_API_URL || undefined, token: GHE_TOKEN || GH_TOKEN || GITHUB_TOKEN || undefined },
  ];
}

async function run(path: string, flags: Flags): Promise<void> {
  const analysis = analysisOf(command, CLUSTER_OPTIONS);
  const result = await runScheme({
    path,
    analysis,
    ...(await predefined(flags, { ...analysis.load, paths: flags.path })),
    credentials: credentials(),
    outputFormat: flags.queryFormat,
    updateExpected: flags.updateExpected,
  });
  printNotices(result.notices);
  for (const file of result.filesWritten) printMessage("info", `Wrote ${file}.`);
  await writeResult([renderScheme(result, flags.format, { colour: wantsColour(flags.output) })], flags.output);
  process.exitCode = Math.min(result.mismatches.length, MOST_MISMATCHES);
}
