import { affectedClusters } from "../discovery/load.ts";
import { codes, list } from "../report/document.ts";
import { counted } from "../report/words/lists.ts";
import { REPORT_PREFIX, reportMarker } from "./comment/marker.ts";
import { Thread } from "./comment/thread.ts";
import { sidesOf } from "./commits/sides.ts";
import type { Context } from "./context.ts";
import type { Pull } from "./event.ts";
import { readInputs } from "./inputs.ts";
import { messageOf, warn } from "./log.ts";
import type { Outcome } from "./outcome.ts";

/** A cluster that an earlier push affected still needs a job, to correct its comment. */
async function commentedOn(names: readonly string[], pull: Pull, { github }: Context): Promise<string[]> {
  try {
    const comments = await new Thread(github, pull.number).ours(REPORT_PREFIX);
    return names.filter((name) => comments.some(({ body }) => body.startsWith(reportMarker(name))));
  } catch (error) {
    warn(`Comments about clusters that are no longer affected may be out of date. ${messageOf(error)}`);
    return [];
  }
}

/** The clusters that a matrix must review. In an audit, that is all of them. */
export async function listClusters(pull: Pull | undefined, context: Context): Promise<Outcome> {
  const inputs = readInputs(context.name);
  const { base, head } = await sidesOf(inputs, pull, context);
  const { all, affected } = await affectedClusters(base ?? head, head, inputs.load);
  const wanted = new Set([...(base ? affected : all), ...(pull ? await commentedOn(all, pull, context) : [])]);
  const names = all.filter((name) => wanted.has(name));
  const title = `Network connectivity: ${names.length} of ${counted(all.length, "cluster")} to review`;
  return {
    failures: [],
    outputs: { clusters: JSON.stringify(names) },
    document: [{ kind: "title", status: "neutral", line: [title] }, ...list(codes(names))],
    isNews: false,
    annotations: [],
    files: [],
  };
}
