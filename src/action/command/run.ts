import { replyMarker } from "../comment/marker.ts";
import { Thread } from "../comment/thread.ts";
import type { Context } from "../context.ts";
import type { EventOf } from "../event.ts";
import { log } from "../log.ts";
import { findCommand, questionOf } from "./parse.ts";

const USAGE = "The one command is `/netpol-review check FROM TO [PORT]`, as in `/netpol-review check web db tcp/5432`.";

/** Replies to a command in a pull request's conversation. Anyone can comment, and this run holds a write token. */
export async function runCommand({ action, issue, comment }: EventOf<"comment">, context: Context): Promise<void> {
  const { github, name } = context;
  const words = action === "created" && issue.pull_request ? findCommand(comment.body) : undefined;
  if (!words || comment.user?.type !== "User") return log("The comment is not a command.");
  // `author_association` would not do: it calls private members contributors, and members may lack write access.
  if (!(await github.canWrite(comment.user.login))) return log("Only people with write access can give commands.");

  const question = questionOf(words);
  const text = question
    ? await (await import("./answer.ts")).answer(question, await github.pull(issue.number), context)
    : () => USAGE;
  await new Thread(github, issue.number).upsert({ marker: replyMarker(comment.id, name), text, create: true });
}
