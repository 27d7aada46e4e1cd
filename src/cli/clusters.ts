import { Command } from "commander";
import { affectedClusters } from "../discovery/load.ts";
import { logLine } from "../report/escape.ts";
import { ANALYSIS_OPTIONS } from "../review/options.ts";
import { addAnalysisFlags, analysisOf } from "./analysis-flags.ts";
import { addOutputFlags, collect, examples, type OutputFlags } from "./flags.ts";
import { sidesOf } from "./sides.ts";
import { showProgress, writeResult } from "./terminal.ts";

type Flags = OutputFlags<"json" | "text"> & {
  readonly base?: string;
  readonly head?: string;
  readonly path?: string[];
  readonly all?: boolean;
};

const READING_OPTIONS = ANALYSIS_OPTIONS.filter(({ name }) =>
  /^(exclude|namespace|helm-.*|fetch-dependencies)$/.test(name),
);

export const command = new Command("clusters")
  .description("List the clusters that a change affects, as a matrix for GitHub Actions.")
  .option("--base <before>", "As for diff.")
  .option("--head <after>", "As for diff.")
  .option("--path <path>", "As for diff.", collect)
  .option("--all", "List the clusters that the change leaves alone too.")
  .addHelpText(
    "after",
    examples({
      "clusters --base origin/main": 'Print {"cluster":[...]}, whose names diff takes as --cluster',
      "clusters --all --format text": "Show which clusters are found in this repository",
    }),
  )
  .action(async (flags: Flags) => {
    const { load } = analysisOf(command, READING_OPTIONS);
    const sides = await sidesOf(flags);
    showProgress("Reading manifests");
    const { all, affected } = await affectedClusters(...sides, { ...load, paths: flags.path });
    const names = flags.all ? all : affected;
    const lines = flags.format === "json" ? [JSON.stringify({ cluster: names })] : names.map(logLine);
    await writeResult(
      lines.map((line) => `${line}\n`),
      flags.output,
    );
  });

addAnalysisFlags(addOutputFlags(command, ["json", "text"]), READING_OPTIONS);
