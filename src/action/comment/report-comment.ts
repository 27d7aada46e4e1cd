import { documentMarkdown } from "../../report/markdown.ts";
import type { Context } from "../context.ts";
import type { Pull } from "../event.ts";
import { messageOf, warn } from "../log.ts";
import type { Outcome } from "../outcome.ts";
import { reportMarker } from "./marker.ts";
import { Thread } from "./thread.ts";

export const COMMENT_MODES = ["on-change", "always", "never"] as const;
export type CommentMode = (typeof COMMENT_MODES)[number];

/** A comment that cannot be written is only a warning: the verdict does not depend on it. */
export async function commentOn(pull: Pull, outcome: Outcome, mode: CommentMode, context: Context): Promise<void> {
  if (mode === "never") return;
  const { github, job, name } = context;
  const { document, link, isNews } = outcome;
  try {
    await new Thread(github, pull.number).keep({
      marker: reportMarker(name),
      text: (characters) => documentMarkdown(document, { link, limit: { characters }, fullReport: job.runUrl }),
      create: isNews || mode === "always",
      head: pull.head.sha,
    });
  } catch (error) {
    warn(`The report is in the job summary only, and any comment may be out of date. ${messageOf(error)}`);
  }
}
