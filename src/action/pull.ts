import { withDescription } from "../review/expectation-line.ts";
import type { Expectations } from "../review/expectations.ts";
import type { Context } from "./context.ts";
import type { EventOf, Pull } from "./event.ts";
import { messageOf, warn } from "./log.ts";

/** The event lists no pull request when it comes from a fork, and nothing that the earlier run made can be trusted. */
async function pullBehind({ workflow_run: run }: EventOf<"follow-up">, { github }: Context): Promise<Pull | undefined> {
  const owner = run.head_repository?.full_name.split("/")[0];
  if (!owner || !run.head_branch) return undefined;
  const candidates = await github.openPulls(`${owner}:${run.head_branch}`);
  return candidates.find(({ head }) => head.sha === run.head_sha);
}

/** The pull request to comment on. */
export async function pullOf(context: Context): Promise<Pull | undefined> {
  const { event } = context;
  if (event.kind === "follow-up") return pullBehind(event, context);
  return event.kind === "pull" ? event.pull_request : undefined;
}

async function queuedDescription({ merge_group }: EventOf<"queue">, { github }: Context): Promise<string> {
  const number = /\/pr-(\d+)-\w+$/.exec(merge_group.head_ref)?.[1];
  if (number) return (await github.pull(Number(number))).body;
  warn(`The queue's branch, ${merge_group.head_ref}, names no pull request, so no description was read.`);
  return "";
}

/** It is asked for afresh, because a re-run replays the description that the first attempt saw. */
async function currentDescription(pull: Pull, { github, job }: Context): Promise<string> {
  try {
    return (await github.pull(pull.number)).body;
  } catch (error) {
    if (job.isRerun) throw error;
    warn(`The description is taken from the event. ${messageOf(error)}`);
    return pull.body;
  }
}

/** A push has no description that could allow its changes, so there only the inputs count. */
export async function expectationsOf(
  given: Expectations,
  pull: Pull | undefined,
  context: Context,
): Promise<Expectations> {
  if (!given.fromDescription) return given;
  if (pull) return withDescription(given, await currentDescription(pull, context));
  if (context.event.kind === "queue") return withDescription(given, await queuedDescription(context.event, context));
  return { ...given, fromDescription: false };
}
