import { setOutput } from "@actions/core";
import { COMMENT_MODES, type CommentMode, commentOn } from "./comment/report-comment.ts";
import type { Context } from "./context.ts";
import type { Event, Pull } from "./event.ts";
import { choice } from "./inputs.ts";
import { log } from "./log.ts";
import { failedOutcome, type Outcome } from "./outcome.ts";
import { publish } from "./publish.ts";
import { pullOf } from "./pull.ts";
import { review } from "./review.ts";

function reasonToSkip(event: Event, pull: Pull | undefined): string | undefined {
  if (event.kind === "push" && event.deleted) return "the push deletes a branch";
  if (event.kind === "follow-up" && !pull) return "no open pull request has that run's commit as its head";
  return undefined;
}

export async function run(context: Context): Promise<void> {
  const { event } = context;
  if (event.kind === "comment") return (await import("./command/obey.ts")).obey(event, context);

  const pull = await pullOf(context);
  const reason = reasonToSkip(event, pull);
  if (reason) {
    log(`There is nothing to review: ${reason}.`);
    return setOutput("passed", true);
  }

  // A run that cannot finish still reports, so that an old comment does not pass for current.
  let mode: CommentMode = "on-change";
  let outcome: Outcome;
  try {
    mode = choice("comment", COMMENT_MODES);
    outcome = await review(pull, context);
  } catch (error) {
    outcome = failedOutcome(error, context.name);
  }
  try {
    await publish(outcome, context);
  } finally {
    if (pull) await commentOn(pull, outcome, mode, context);
  }
}
