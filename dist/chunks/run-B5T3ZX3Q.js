import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  PREFIX,
  Thread,
  replyMarker
} from "./chunk-2SS4QNEQ.js";
import {
  log
} from "./chunk-4YJOTE25.js";
import "./chunk-EDZPLSQV.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/action/command/parse.ts
var FENCE = /^ {0,3}(`{3,}|~{3,})/;
function findCommand(body) {
  if (body.startsWith(PREFIX)) return void 0;
  let fence;
  for (const line of body.replace(/<!--[\s\S]*?(?:-->|$)/g, "").split(/\r\n?|\n/)) {
    const marks = FENCE.exec(line)?.[1];
    if (fence) fence = marks?.startsWith(fence) ? void 0 : fence;
    else if (marks) fence = marks;
    else if (/^\/netpol-review(\s|$)/.test(line)) return line.replaceAll("`", "").trim().split(/\s+/).slice(1);
  }
  return void 0;
}
function questionOf([verb, from, to, port, ...rest]) {
  return verb === "check" && from && to && rest.length === 0 ? { from, to, port } : void 0;
}

// src/action/command/run.ts
var USAGE = "The one command is `/netpol-review check FROM TO [PORT]`, as in `/netpol-review check web db tcp/5432`.";
async function runCommand({ action, issue, comment }, context) {
  const { github, name } = context;
  const words = action === "created" && issue.pull_request ? findCommand(comment.body) : void 0;
  if (!words || comment.user?.type !== "User") return log("The comment is not a command.");
  if (!await github.canWrite(comment.user.login)) return log("Only people with write access can give commands.");
  const question = questionOf(words);
  const text = question ? await (await import("./answer-DC23DZVP.js")).answer(question, await github.pull(issue.number), context) : () => USAGE;
  await new Thread(github, issue.number).upsert({ marker: replyMarker(comment.id, name), text, create: true });
}
export {
  runCommand
};
