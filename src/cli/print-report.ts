import { type Format, renderPieces } from "../report/formats.ts";
import type { Report } from "../report/reports.ts";
import type { OutputFlags } from "./flags.ts";
import { printNotices, wantsColour, writeResult } from "./terminal.ts";

/** Writes the result and the notices, and sets the exit status. */
export async function printReport(report: Report, { format, output }: OutputFlags<Format>): Promise<void> {
  printNotices(report.notices);
  process.exitCode = report.verdict.passed ? 0 : 1;
  await writeResult(await renderPieces(report, format, { colour: wantsColour(output) }), output);
}
