import { setOutput } from "@actions/core";
import { listingMarker, reportMarker } from "./comment/marker.ts";
import { commentOn } from "./comment/report-comment.ts";
import type { Context } from "./context.ts";
import type { Event, Pull } from "./event.ts";
import { choice, isOn } from "./inputs.ts";
import { log } from "./log.ts";
import { failedOutcome, type Outcome } from "./outcome.ts";
import { publish } from "./publish.ts";
import { pullOf } from "./pull.ts";
import { review } from "./review.ts";

const COMMENT_MODES = ["on-change", "always", "never"] as const;

function reasonToSkip(event: Event, pull: Pull | undefined): string | undefined {
  if (event.kind === "push" && event.deleted) return "the push deletes a branch";
  if (event.kind === "follow-up" && !pull) return "no open pull request has that run's commit as its head";
  return undefined;
}

export async function run(context: Context): Promise<void> {
  const { event, name } = context;
  if (event.kind === "comment") return (await import("./command/run.ts")).runCommand(event, context);

  const pull = await pullOf(context);
  const reason = reasonToSkip(event, pull);
  if (reason) {
    log(`There is nothing to review: ${reason}.`);
    return setOutput("passed", true);
  }

  // A run that cannot finish still reports, so that an old comment does not pass for current.
  let mode: (typeof COMMENT_MODES)[number] = "on-change";
  let isListing = false;
  let outcome: Outcome;
  try {
    mode = choice("comment", COMMENT_MODES);
    isListing = isOn("list-clusters");
    outcome = await (isListing ? (await import("./matrix.ts")).listClusters : review)(pull, context);
  } catch (error) {
    outcome = failedOutcome(error, name);
  }
  // When the listing fails no job of the matrix runs, so their comments need one beside them that says so.
  const comment = isListing
    ? { marker: listingMarker(name), create: outcome.failures.length > 0 }
    : { marker: reportMarker(name), create: outcome.isNews || mode === "always" };
  try {
    await publish(outcome, context);
  } finally {
    if (pull && mode !== "never") await commentOn(pull, outcome, comment, context);
  }
}
