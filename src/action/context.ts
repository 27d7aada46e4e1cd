import { getInput, setSecret } from "@actions/core";
import { Checkout } from "./commits/checkout.ts";
import type { Remote } from "./commits/range.ts";
import { type Event, readEvent } from "./event.ts";
import { GitHub } from "./github/client.ts";
import { type Job, readJob } from "./job.ts";

/** What a run knows before any input can turn out to be bad, which is enough to correct its old comment. */
export type Context = {
  readonly job: Job;
  readonly event: Event;
  readonly github: GitHub;
  readonly token: string;
  /** Tells this review from the others of the same pull request. It may be empty. */
  readonly name: string;
  /** Opened on first use, since comparing two folders needs no repository. */
  readonly remote: () => Promise<Remote>;
};

export function readContext(): Context {
  const token = getInput("token");
  if (token) setSecret(token);
  const job = readJob();
  const github = new GitHub(job, token);
  let remote: Promise<Remote> | undefined;
  return {
    job,
    event: readEvent(job),
    github,
    token,
    name: getInput("name").replace(/\s+/g, " "),
    remote: () => {
      remote ??= Checkout.open(job, token, github.retries).then((checkout) => ({ checkout, github }));
      return remote;
    },
  };
}
