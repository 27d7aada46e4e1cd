import { Command } from "commander";
import { parsePort } from "../analysis/port-syntax.ts";
import { checkDocument } from "../report/check/document.ts";
import { checkJson } from "../report/check/json.ts";
import type { CheckReport } from "../report/check/report.ts";
import { jsonPieces } from "../report/formats/json.ts";
import { documentMarkdown } from "../report/formats/markdown.ts";
import { documentText } from "../report/formats/text.ts";
import { yamlPieces } from "../report/formats/yaml.ts";
import { type Question, reviewCheck } from "../review/check.ts";
import { CLUSTER_OPTIONS } from "../review/options.ts";
import { addAnalysisFlags, analysisOf } from "./analysis-flags.ts";
import { addOutputFlags, examples, type OutputFlags } from "./flags.ts";
import { addInputArguments, loadInput } from "./input.ts";
import { printNotices, wantsColour, writeResult } from "./terminal.ts";

const RENDERERS = {
  text: (report, colour) => documentText(checkDocument(report), { colour }),
  markdown: (report) => [documentMarkdown(checkDocument(report))],
  json: (report) => jsonPieces(checkJson(report)),
  yaml: (report) => yamlPieces(checkJson(report)),
} satisfies Record<string, (report: CheckReport, colour: boolean) => Iterable<string>>;

type Flags = Question & OutputFlags<keyof typeof RENDERERS> & { readonly ref?: string };

export const command = addInputArguments(new Command("check"))
  .description("Say whether one peer can reach another, and which rules decide it.")
  .requiredOption("--from <peer>", "The source: a workload such as web or shop/web, an address or a CIDR.")
  .requiredOption("--to <peer>", "The destination, in the same forms, or a host such as example.com[Domain].")
  .option("--port <port>", "As in tcp/80, udp/53, tcp/8000-8100 or tcp/http. Without it, all traffic is explained.")
  .addHelpText(
    "after",
    `\nThe exit status is 0 if the traffic is allowed, and 1 if it is denied.\n${examples({
      "check --from web --to db --port tcp/5432": "Ask about one port",
      "check --from 203.0.113.7 --to shop/web k8s/": "Explain all traffic from an outside address",
      "check --from 'shop/{app=report}' --to db --ref main": "Ask about a pod that is not in the manifests",
    })}`,
  )
  .action(async (paths: string[], flags: Flags) => {
    // A mistyped port should not have to wait for a large repository to be read.
    if (flags.port !== undefined) parsePort(flags.port);
    const { load, review } = analysisOf(command, CLUSTER_OPTIONS);
    const report = reviewCheck(await loadInput(paths, flags.ref, load), flags, review);
    printNotices(report.notices);
    process.exitCode = report.allowed ? 0 : 1;
    await writeResult(RENDERERS[flags.format](report, wantsColour(flags.output)), flags.output);
  });

addAnalysisFlags(addOutputFlags(command, Object.keys(RENDERERS)), CLUSTER_OPTIONS);
