import { UserError } from "../../support/notice.ts";
import type { OutputFormat } from "../definition.ts";
import { type Files, writeFile } from "../files.ts";

/** Beyond this many differing lines, a diff would take long and tell nobody anything. */
const MOST_EDITS = 2000;

/** Editors and git change these, and they carry no meaning. */
function normalised(text: string): string {
  return `${text
    .split("\n")
    .map((line) => line.trimEnd())
    .join("\n")
    .trimEnd()}\n`;
}

async function unifiedDiff(expected: string, actual: string): Promise<string> {
  const { structuredPatch } = await import("diff");
  const patch = structuredPatch("", "", expected, actual, "", "", { context: 2, maxEditLength: MOST_EDITS });
  if (!patch) return `More than ${MOST_EDITS} lines differ.`;
  return patch.hunks
    .flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ])
    .join("\n");
}

/** Writes the outputs of one run of a scheme, and compares them with those that are stored. */
export class OutputFiles {
  readonly written = new Set<string>();
  readonly compared = new Set<string>();
  private readonly updated = new Map<string, string>();

  constructor(
    private readonly files: Files,
    private readonly updates: boolean,
  ) {}

  /** The first query to name a file replaces it, and later ones add to it. */
  write(reference: string, content: Uint8Array, format: OutputFormat): void {
    const file = this.files.outputFile(reference);
    const isShared = this.written.has(file);
    if (isShared && format === "jpg")
      throw new UserError(`${reference} is written already. Give each picture a file of its own.`);
    writeFile(file, content, isShared ? "a" : "w");
    this.written.add(file);
  }

  /** How the stored output differs from `text`, if it does. */
  async compare(reference: string, text: string): Promise<{ problem: string; diff?: string } | undefined> {
    const { tree, rewrite } = this.files;
    const path = this.files.locate(reference);
    const [shown, actual] = [tree.show(path), normalised(text)];
    this.compared.add(shown);
    const isSettled = this.updated.has(path);
    const expected = this.updated.get(path) ?? (tree.isFile(path) ? normalised(await tree.text(path)) : undefined);
    // A file that two queries share is not rewritten for the second, which would break the first.
    if (this.updates && rewrite && !isSettled) {
      this.updated.set(path, actual);
      if (expected !== actual) this.written.add(rewrite(path, Buffer.from(actual)));
      return undefined;
    }
    if (expected === actual) return undefined;
    if (expected === undefined) return { problem: `${shown} does not exist. Write it with --update-expected` };
    return {
      problem: `the output differs from ${shown}. If that is intended, run with --update-expected`,
      diff: await unifiedDiff(expected, actual),
    };
  }
}
