import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Side } from "../../analysis/results.ts";
import { Opener } from "../../discovery/open.ts";
import type { Snapshot } from "../../discovery/snapshot.ts";
import { type Document, paragraph } from "../../report/document.ts";
import { jsonPieces } from "../../report/formats/json.ts";
import type { Analysis } from "../../review/options.ts";
import { schemeDocument } from "../../scheme/report/document.ts";
import { schemeJson } from "../../scheme/report/json.ts";
import type { Mismatch } from "../../scheme/results.ts";
import { runScheme } from "../../scheme/run.ts";
import type { Commit } from "../commits/checkout.ts";
import type { Context } from "../context.ts";
import type { SchemeInputs } from "../inputs.ts";
import type { Annotation, Outcome } from "../outcome.ts";
import { editedFiles, editsWarning } from "./edits.ts";

type SchemeJob = SchemeInputs & {
  /** Where the scheme can be read. An audit has no base. */
  readonly commits: { readonly base: Commit | undefined; readonly head: Commit };
  /** The predefined configs. */
  readonly snapshots: { readonly base: Snapshot | undefined; readonly head: Snapshot };
  readonly analysis: Analysis;
};

const NEW_SCHEME = paragraph("The base has no such scheme yet, so it is read from this change.");

/** The change that first adds a scheme has no rules to relax, and could otherwise never pass. */
async function homeOf({ from, path, commits }: SchemeJob): Promise<{ side: Side; source: Commit; notes: Document }> {
  if (from === "head" || !commits.base) return { side: "head", source: commits.head, notes: [] };
  const [found] = (await new Opener().open(commits.base, [path])).scopes;
  return found
    ? { side: "base", source: commits.base, notes: [] }
    : { side: "head", source: commits.head, notes: [NEW_SCHEME] };
}

function annotationOf({ key, message, file, line }: Mismatch, isAtHead: boolean): Annotation {
  return { level: "error", title: key, message, ...(isAtHead && { file, startLine: line }) };
}

/** The first line is the verdict, so a scheme that fails comes first. */
function joinedDocuments(review: Document, scheme: Document, schemeFailed: boolean): Document {
  const footers = review.filter(({ kind }) => kind === "footer");
  const body = review.filter(({ kind }) => kind !== "footer");
  return schemeFailed ? [...scheme, ...body, ...footers] : [...body, ...scheme, ...footers];
}

/** Runs a scheme, which is untrusted, and joins its results to those of the review that `reviewOutcome` gives. */
export async function withScheme(
  scheme: SchemeJob,
  reviewOutcome: (schemeFailed: boolean) => Outcome,
  { job, token }: Context,
): Promise<Outcome> {
  const { path, commits, snapshots, analysis, allowUrls, allowCluster } = scheme;
  const { side, source, notes } = await homeOf(scheme);
  const outputFolder = mkdtempSync(join(job.temp, "netpol-review-scheme-"));
  const result = await runScheme({
    path,
    confinement: { source, outputFolder, allowUrls, allowCluster },
    ...snapshots,
    analysis,
    credentials: [{ serverUrl: job.serverUrl, apiUrl: job.apiUrl, token: token || undefined }],
  });
  // Read from the base, even a manifest's edit is worth a word: the scheme did not see it.
  const watched = side === "base" ? result.filesRead : result.assertionFiles;
  const edited = commits.base ? await editedFiles(watched, commits.base, commits.head) : [];
  const isOutdated = (file: string): boolean => side === "base" && edited.includes(file);

  const { mismatches } = result;
  const review = reviewOutcome(mismatches.length > 0);
  const blocks = schemeDocument(result, "markdown").toSpliced(1, 0, ...editsWarning(edited, side), ...notes);
  return {
    ...review,
    failures: [...mismatches.map(({ message }) => message), ...review.failures],
    outputs: { ...review.outputs, mismatches: mismatches.length, "scheme-output": outputFolder },
    document: joinedDocuments(review.document, blocks, mismatches.length > 0),
    link: (place, at) => review.link?.(place, isOutdated(place.file) ? "base" : at),
    isNews: review.isNews || mismatches.length > 0 || edited.length > 0,
    annotations: [
      ...mismatches.map((mismatch) => annotationOf(mismatch, !isOutdated(mismatch.file))),
      ...review.annotations,
    ],
    files: [...review.files, { output: "report-scheme", name: "scheme.json", pieces: jsonPieces(schemeJson(result)) }],
  };
}
