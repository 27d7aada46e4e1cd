import { readFileSync } from "node:fs";
import * as v from "valibot";
import { UserError } from "../support/notice.ts";
import type { Job } from "./job.ts";

export const COMMIT_ID = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/;
export const CommitId = v.pipe(v.string(), v.regex(COMMIT_ID));

/** The fields that events and the API's answers share. */
export const Pull = v.object({
  number: v.number(),
  state: v.optional(v.string(), "open"),
  body: v.nullish(v.string(), ""),
  base: v.object({ sha: CommitId, ref: v.string() }),
  head: v.object({ sha: CommitId }),
});
export type Pull = v.InferOutput<typeof Pull>;

const PullEvent = v.object({
  pull_request: Pull,
  changes: v.nullish(v.object({ base: v.optional(v.unknown()) })),
});

const MergeGroupEvent = v.object({
  merge_group: v.object({ base_sha: CommitId, head_sha: CommitId, head_ref: v.string() }),
});

const PushEvent = v.object({
  ref: v.string(),
  before: CommitId,
  created: v.optional(v.boolean()),
  deleted: v.optional(v.boolean()),
  forced: v.optional(v.boolean()),
  repository: v.object({ default_branch: v.string() }),
});

const WorkflowRunEvent = v.object({
  workflow_run: v.object({
    event: v.string(),
    head_sha: CommitId,
    head_branch: v.nullish(v.string()),
    head_repository: v.nullish(v.object({ full_name: v.string() })),
  }),
});

const CommentEvent = v.object({
  action: v.string(),
  issue: v.object({ number: v.number(), pull_request: v.optional(v.unknown()) }),
  comment: v.object({
    id: v.number(),
    body: v.nullish(v.string(), ""),
    user: v.nullish(v.object({ login: v.string(), type: v.string() })),
  }),
});

/** What started the run. */
export type Event =
  | ({ readonly kind: "pull"; readonly hasTestMerge: boolean } & v.InferOutput<typeof PullEvent>)
  | ({ readonly kind: "queue" } & v.InferOutput<typeof MergeGroupEvent>)
  | ({ readonly kind: "push" } & v.InferOutput<typeof PushEvent>)
  | ({ readonly kind: "follow-up" } & v.InferOutput<typeof WorkflowRunEvent>)
  | ({ readonly kind: "comment" } & v.InferOutput<typeof CommentEvent>)
  /** A manual run, a schedule, or any other event that names no change. */
  | { readonly kind: "other" };

export type EventOf<Kind extends Event["kind"]> = Extract<Event, { kind: Kind }>;

export function readEvent({ eventName, eventPath }: Job): Event {
  const payload = <Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> => {
    const result = v.safeParse(schema, JSON.parse(readFileSync(eventPath, "utf8")));
    if (result.success) return result.output;
    throw new UserError(`The ${eventName} event has no usable ${v.getDotPath(result.issues[0]) ?? "payload"}.`);
  };
  if (eventName.startsWith("pull_request")) {
    return { kind: "pull", hasTestMerge: eventName !== "pull_request_target", ...payload(PullEvent) };
  }
  if (eventName === "merge_group") return { kind: "queue", ...payload(MergeGroupEvent) };
  if (eventName === "push") return { kind: "push", ...payload(PushEvent) };
  if (eventName === "workflow_run") return { kind: "follow-up", ...payload(WorkflowRunEvent) };
  if (eventName === "issue_comment") return { kind: "comment", ...payload(CommentEvent) };
  return { kind: "other" };
}
