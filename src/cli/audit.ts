import { Command } from "commander";
import type { AuditParts } from "../analysis/audit.ts";
import { FORMATS, type Format } from "../report/formats/registry.ts";
import { reviewState } from "../review/review.ts";
import { addAnalysisFlags, analysisOf } from "./analysis-flags.ts";
import { addOutputFlags, type OutputFlags } from "./flags.ts";
import { addFailOnFlag, expectationsOf } from "./gate-flags.ts";
import { addInputArguments, loadInput } from "./input.ts";
import { printReport } from "./print-report.ts";
import { showProgress } from "./terminal.ts";

type Flags = OutputFlags<Format> & { readonly ref?: string };

/** A command that describes one side. */
export function auditCommand(name: string, parts: AuditParts): Command {
  const command = addAnalysisFlags(addOutputFlags(addFailOnFlag(addInputArguments(new Command(name))), FORMATS));
  return command.action(async (paths: string[], flags: Flags) => {
    const { load, review } = analysisOf(command);
    const expectations = expectationsOf(command);
    const findings = parts.findings || flags.format === "sarif" || Boolean(expectations.failOn?.length);
    const snapshot = await loadInput(paths, flags.ref, load);
    showProgress("Working out who can reach whom");
    await printReport(reviewState(snapshot, { ...parts, findings }, { ...review, expectations }), flags);
  });
}
