import { UnknownPeerError } from "../../analysis/check/peers.ts";
import type { Side } from "../../analysis/results.ts";
import { loadSides } from "../../discovery/load.ts";
import type { Snapshot } from "../../discovery/snapshot.ts";
import { checkDocument } from "../../report/check/document.ts";
import { type Document, paragraph } from "../../report/document.ts";
import { documentMarkdown } from "../../report/formats/markdown.ts";
import { type Question, reviewCheck } from "../../review/check.ts";
import type { ReviewOptions } from "../../review/review.ts";
import { UserError } from "../../support/notice.ts";
import { sidesOf } from "../commits/sides.ts";
import type { Context } from "../context.ts";
import type { Pull } from "../event.ts";
import { readInputs } from "../inputs.ts";
import { linksTo } from "../links.ts";
import { messageOf } from "../log.ts";

/** Markdown of at most so many characters. */
type Reply = (room: number) => string;

const HEADINGS = { head: "With this pull request", base: "Without it" } as const;

function explain(snapshot: Snapshot, question: Question, options: ReviewOptions): Document {
  try {
    return checkDocument(reviewCheck(snapshot, question, options));
  } catch (error) {
    // A workload that the pull request adds or removes is on one side only.
    if (error instanceof UnknownPeerError) return [paragraph({ prose: error.message })];
    throw error;
  }
}

async function bothSides(question: Question, pull: Pull, context: Context): Promise<Reply> {
  const inputs = readInputs(context.name);
  const { base, head, notes } = await sidesOf(inputs, pull, context);
  const snapshots = await loadSides(base ?? head, head, inputs.load);
  const link = linksTo({ base: snapshots.base.commit, head: snapshots.head.commit }, context.job);
  // A fault somewhere in the repository only makes the answer partial, and the answer says so.
  const options = { ...inputs.review, allowIncomplete: true };
  const partOf = (side: Side): Reply => {
    const { commit, label } = snapshots[side];
    const document = [
      paragraph({ strong: [HEADINGS[side]] }, " (", { code: commit?.slice(0, 7) ?? label }, ")"),
      ...explain(snapshots[side], question, options),
      ...(side === "base" ? notes.map((note) => paragraph({ prose: note })) : []),
    ];
    return (characters) => documentMarkdown(document, { link: (place) => link(place, side), limit: { characters } });
  };
  const parts = [partOf("head"), partOf("base")];
  return (room) => parts.map((part) => part(Math.floor(room / 2) - 8)).join("\n---\n\n");
}

/** The explanation at the head and at the base, or why there is none. */
export async function answer(question: Question, pull: Pull, context: Context): Promise<Reply> {
  try {
    return await bothSides(question, pull, context);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const document = [paragraph("That could not be checked. ", { prose: messageOf(error) })];
    return (characters) => documentMarkdown(document, { limit: { characters } });
  }
}
