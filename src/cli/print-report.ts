import { type Format, renderPieces } from "../report/formats/registry.ts";
import type { Report } from "../report/reports.ts";
import type { OutputFlags } from "./flags.ts";
import { printMessage, printNotices, wantsColour, writeResult } from "./terminal.ts";

/** Those about what the change touched come first. More would scroll the result away. */
const MOST_NOTICES = 20;

/** Writes the result and the notices, and sets the exit status. */
export async function printReport(report: Report, { format, output }: OutputFlags<Format>): Promise<void> {
  process.exitCode = report.verdict.passed ? 0 : 1;
  await writeResult(await renderPieces(report, format, { colour: wantsColour(output) }), output);
  const notices = report.notices.toSorted((a, b) => Number(!a.side) - Number(!b.side));
  printNotices(notices.slice(0, MOST_NOTICES));
  if (notices.length > MOST_NOTICES)
    printMessage("info", `${notices.length - MOST_NOTICES} more notices are listed by --format json.`);
}
