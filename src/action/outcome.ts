import type { AnnotationProperties } from "@actions/core";
import { type Document, list, noticeLine, paragraph } from "../report/document.ts";
import type { MarkdownOptions } from "../report/formats/markdown.ts";
import { describeNotice, type Notice, UserError } from "../support/notice.ts";
import { type Level, messageOf } from "./log.ts";

export type Annotation = AnnotationProperties & { readonly level: Level; readonly message: string };

/** A file whose path becomes an output. Its content comes in pieces, since it can outgrow a string. */
export type ReportFile = { readonly output: string; readonly name: string; readonly pieces: Iterable<string> };

/** Everything that a run has to say, whether or not it could finish. */
export type Outcome = {
  /** Why the check fails, as sentences. None means that it passes. */
  readonly failures: readonly string[];
  /** Small values only: a later step may put them in its environment. */
  readonly outputs: Readonly<Record<string, string | number>>;
  readonly document: Document;
  readonly link?: MarkdownOptions["link"];
  /** Whether it deserves a new comment. An old one is corrected either way. */
  readonly isNews: boolean;
  /** Most important first. */
  readonly annotations: readonly Annotation[];
  readonly files: readonly ReportFile[];
};

export function noticeAnnotation(level: Level, { code, message, file, line }: Notice): Annotation {
  return { level, message, title: code, file, startLine: line };
}

/** The faults behind an error, if it knows their places. */
function noticesOf(error: unknown): readonly Notice[] {
  return error instanceof UserError && "notices" in error ? (error.notices as Notice[]) : [];
}

export function describeError(error: unknown): string {
  const [first, ...others] = noticesOf(error);
  if (first && others.length > 0) return `${describeNotice(first)}\nThe job summary lists ${others.length} more.`;
  if (error instanceof UserError) return error.message;
  return `This is a fault in netpol-review. Please report it.\n${(error instanceof Error && error.stack) || error}`;
}

/** A run that could not finish. It gives no counts, because zeros would read as "no changes". */
export function failedOutcome(error: unknown, name: string): Outcome {
  const notices = noticesOf(error);
  const title = ["Network connectivity", ...(name ? [" of ", { code: name }] : []), ": the review could not run"];
  return {
    failures: [describeError(error)],
    outputs: {},
    document: [
      { kind: "title", status: "failed", line: title },
      paragraph("Nothing is known about what the latest commit does to the network."),
      ...(notices.length > 0 ? list(notices.map(noticeLine)) : [paragraph({ prose: messageOf(error) })]),
    ],
    isNews: false,
    annotations: notices.map((notice) => noticeAnnotation("error", notice)),
    files: [],
  };
}
