import type { Question } from "../../review/check.ts";
import { PREFIX } from "../comment/marker.ts";

const FENCE = /^ {0,3}(`{3,}|~{3,})/;

/** The words after `/netpol-review` on the first line that it opens. Quoted, fenced and hidden lines are not commands. */
export function findCommand(body: string): string[] | undefined {
  // Our own comments can quote anything, and with a personal token they start workflows.
  if (body.startsWith(PREFIX)) return undefined;
  let fence: string | undefined;
  for (const line of body.replace(/<!--[\s\S]*?(?:-->|$)/g, "").split(/\r\n?|\n/)) {
    const marks = FENCE.exec(line)?.[1];
    if (fence) fence = marks?.startsWith(fence) ? undefined : fence;
    else if (marks) fence = marks;
    else if (/^\/netpol-review(\s|$)/.test(line)) return line.replaceAll("`", "").trim().split(/\s+/).slice(1);
  }
  return undefined;
}

export function questionOf([verb, from, to, port, ...rest]: readonly string[]): Question | undefined {
  return verb === "check" && from && to && rest.length === 0 ? { from, to, port } : undefined;
}
