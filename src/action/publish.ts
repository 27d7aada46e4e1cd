import { closeSync, mkdtempSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setOutput, summary } from "@actions/core";
import { plainText } from "../report/document.ts";
import { documentMarkdown } from "../report/formats/markdown.ts";
import type { Context } from "./context.ts";
import { annotate, log, messageOf, mostImportant, warn } from "./log.ts";
import type { Annotation, Outcome, ReportFile } from "./outcome.ts";

/** The runner drops a longer summary whole. */
const SUMMARY_BYTES = 1024 * 1024;

/** Not in the workspace, where a pull request could have planted a link under the same name. */
function writeFiles(files: readonly ReportFile[], temp: string): void {
  const folder = mkdtempSync(join(temp, "netpol-review-"));
  for (const { output, name, pieces } of files) {
    const file = openSync(join(folder, name), "wx");
    for (const piece of pieces) writeFileSync(file, piece);
    closeSync(file);
    setOutput(output, join(folder, name));
  }
}

async function writeSummary(markdown: string): Promise<void> {
  try {
    await summary.addRaw(markdown).write();
  } catch (error) {
    warn(`Could not write the job summary: ${messageOf(error)}`);
  }
}

function writeAnnotations(annotations: readonly Annotation[]): void {
  for (const { level, message, ...place } of mostImportant(annotations, ({ level }) => level)) {
    annotate(level, message, place);
  }
}

/** Everything that needs no token: the outputs and their files, the summary, annotations and the exit status. */
export async function publish(outcome: Outcome, { job, event }: Context): Promise<void> {
  const { failures, outputs, document, link } = outcome;
  for (const [name, value] of Object.entries(outputs)) setOutput(name, value);
  setOutput("passed", failures.length === 0);
  const markdown = documentMarkdown(document, { link });
  writeFiles([{ output: "report-markdown", name: "report.md", pieces: [markdown] }, ...outcome.files], job.temp);
  const fits = Buffer.byteLength(markdown) <= SUMMARY_BYTES;
  await writeSummary(fits ? markdown : documentMarkdown(document, { link, limit: { bytes: SUMMARY_BYTES } }));
  // A follow-up run belongs to the default branch, whose lines are not the pull request's.
  if (event.kind !== "follow-up") writeAnnotations(outcome.annotations);
  for (const block of document) if (block.kind === "title") log(plainText(block.line));
  if (failures.length > 0) fail(failures.join("\n"));
}

export function fail(message: string): void {
  process.exitCode = 1;
  annotate("error", message);
}
