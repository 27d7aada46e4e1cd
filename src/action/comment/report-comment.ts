import { documentMarkdown } from "../../report/formats/markdown.ts";
import type { Context } from "../context.ts";
import type { Pull } from "../event.ts";
import { messageOf, warn } from "../log.ts";
import type { Outcome } from "../outcome.ts";
import { type StickyComment, Thread } from "./thread.ts";

/** A comment that cannot be written is only a warning: the verdict does not depend on it. */
export async function commentOn(
  pull: Pull,
  { document, link }: Outcome,
  comment: Pick<StickyComment, "marker" | "create">,
  { github, job }: Context,
): Promise<void> {
  try {
    await new Thread(github, pull.number).upsert({
      ...comment,
      text: (characters) => documentMarkdown(document, { link, limit: { characters }, fullReport: job.runUrl }),
      head: pull.head.sha,
    });
  } catch (error) {
    warn(`The report is in the job summary only, and any comment may be out of date. ${messageOf(error)}`);
  }
}
