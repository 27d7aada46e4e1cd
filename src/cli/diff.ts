import { Command } from "commander";
import { loadSides } from "../discovery/load.ts";
import { FORMATS, type Format } from "../report/formats/registry.ts";
import { reviewChange } from "../review/review.ts";
import { addAnalysisFlags, analysisOf } from "./analysis-flags.ts";
import { addOutputFlags, collect, examples, type OutputFlags } from "./flags.ts";
import { addCountFlags, addFailOnFlag, expectationsOf } from "./gate-flags.ts";
import { printReport } from "./print-report.ts";
import { sidesOf } from "./sides.ts";
import { showProgress } from "./terminal.ts";

type Flags = OutputFlags<Format> & { readonly base?: string; readonly head?: string; readonly path?: string[] };

export const command = new Command("diff")
  .description("Show what a change does to who can reach whom.")
  .option(
    "--base <before>",
    'A folder, a file, a git revision, "-" for standard input, or cluster:[CONTEXT]. Without it, the merge base with the default branch.',
  )
  .option("--head <after>", "The same for the other side. Without it, the working tree.")
  .option(
    "--path <path>",
    "A file or folder within both sides. Without any, they are discovered. Can be repeated.",
    collect,
  )
  .addHelpText(
    "after",
    examples({
      diff: "Review the work in progress in this repository",
      "diff --base v1.3.0 --head v1.4.0 --path k8s --format markdown":
        "The comment for one folder between two releases",
      "diff --base old/ --head new/ --expected-added 0 --fail-on dns-lost":
        "Fail on a new connection, or if DNS breaks",
    }),
  )
  .action(async (flags: Flags) => {
    const { load, review } = analysisOf(command);
    const expectations = expectationsOf(command);
    const sides = await sidesOf(flags);
    showProgress("Reading manifests");
    const { base, head } = await loadSides(...sides, { ...load, paths: flags.path });
    showProgress("Comparing");
    await printReport(reviewChange(base, head, { ...review, expectations }), flags);
  });

addAnalysisFlags(addOutputFlags(addFailOnFlag(addCountFlags(command)), FORMATS));
