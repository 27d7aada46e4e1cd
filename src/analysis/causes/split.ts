import { type Block, joined, merged, pairCount, transposed } from "../../engine/blocks.ts";
import type { Peers } from "../../engine/roster.ts";
import { DIRECTIONS } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { at, groupBy, remember } from "../../support/collections.ts";
import type { Comparison, ExposureBlock } from "../diff/comparison.ts";
import type { Delta } from "../diff/delta.ts";
import type { Cause } from "../results.ts";
import { BlockTracer, type Reasons } from "./block-tracer.ts";
import { holderOf } from "./fact-edits.ts";
import { PRESENCE } from "./facts.ts";
import type { End, FactReason } from "./trace.ts";
import { inOrder, Tracer } from "./tracer.ts";

/** Part of a block whose pairs have the same causes. */
type Piece = Block<readonly Cause[]>;

/*
 * When every source and every destination has an edit of its own, each pair has other causes, and a row for each would
 * be neither affordable nor readable. So a row stays whole beyond these limits, with the causes of its first pairs.
 */
const MOST_PIECES = 200;
const MOST_PIECES_FOR_LIKE_EDITS = 12;
const MOST_CAUSES = 50;

const SIDE_OF = { source: "subjects", destination: "peers" } as const satisfies Record<End, string>;

/** Splits changed blocks by cause. Within this class a block's subjects are the sources. */
export class Splitter {
  private readonly tracer: Tracer;
  private readonly blocks: BlockTracer;
  private readonly lasting: Peers;

  constructor(comparison: Comparison) {
    this.tracer = Tracer.of(comparison);
    this.blocks = new BlockTracer(this.tracer);
    this.lasting = intervals.intersect(comparison.base.present, comparison.head.present);
  }

  /** The pieces of each block. No end of a block may mix workloads that came or went with others. */
  connections(blocks: readonly Block<Delta>[]): Piece[][] {
    const egress = this.blocks.reasonsFor("egress", blocks);
    const ingress = this.blocks.reasonsFor("ingress", blocks.map(transposed));
    return blocks.map((block, index) => {
      const parts = this.overlaid(block, at(egress, index), at(ingress, index));
      return this.pieces(block, parts, (piece) => pairCount(piece) > 0);
    });
  }

  exposure(blocks: readonly ExposureBlock[]): Piece[][] {
    const pieces = new Map<ExposureBlock, Piece[]>();
    for (const direction of DIRECTIONS) {
      const own = blocks.filter((block) => block.direction === direction);
      const turned = <V>(block: Block<V>): Block<V> => (direction === "egress" ? block : transposed(block));
      for (const [index, parts] of this.blocks.reasonsFor(direction, own).entries()) {
        const block = at(own, index);
        pieces.set(block, this.pieces(turned(block), parts.map(turned), () => true).map(turned));
      }
    }
    return blocks.map((block) => pieces.get(block) ?? []);
  }

  private overlaid(block: Block<Delta>, egress: Block<Reasons>[], ingress: Block<Reasons>[]): Block<Reasons>[] {
    const both = (a: Reasons, b: Reasons): Reasons => this.blocks.intern([...a, ...b]);
    if (egress.length === 1 && ingress.length === 1)
      return [{ ...block, value: both(at(egress, 0).value, at(ingress, 0).value) }];
    const isTooMany = egress.length * ingress.length > MOST_PIECES ** 2;
    return isTooMany ? [...egress, ...ingress.map(transposed)] : merged(joined(egress, ingress, both));
  }

  private pieces(
    block: Block<Delta>,
    parts: readonly Block<Reasons>[],
    holdsPairs: (piece: Piece) => boolean,
  ): Piece[] {
    const presence = (["source", "destination"] as const)
      .filter((end) => !intervals.overlaps(block[SIDE_OF[end]], this.lasting))
      .map((end) => ({ end, fact: PRESENCE }));
    const complete = parts.map((part) => ({ ...part, value: [...presence, ...part.value] }));
    if (complete.length > MOST_PIECES) {
      const causes = complete.slice(0, MOST_CAUSES).flatMap((part) => this.cite(part));
      return [{ ...block, value: inOrder(causes).slice(0, MOST_CAUSES) }];
    }
    const lists = new Map<string, readonly Cause[]>();
    const pieces = complete.flatMap((part) => this.byHolder(part)).map((part) => ({ ...part, value: this.cite(part) }));
    const shared = pieces
      .filter(holdsPairs)
      .map((piece) => ({ ...piece, value: remember(lists, JSON.stringify(piece.value), () => piece.value) }));
    return lists.size === 1 ? [{ ...block, value: at(shared, 0).value }] : merged(shared);
  }

  /** The peers at one end, grouped by who holds the facts that changed there. */
  private holders(part: Block<unknown>, end: End, facts: readonly FactReason[]): number[][] {
    const keyOf = (peer: number): string =>
      facts.map(({ fact }) => holderOf(fact, this.blocks.versionsOf(peer))).join();
    return [...groupBy(intervals.members(part[SIDE_OF[end]]), keyOf).values()];
  }

  /** The same edit to several workloads is a cause for each, and concerns only that one's pairs. */
  private byHolder(part: Block<Reasons>): Block<Reasons>[] {
    const groupsAt = (end: End): Peers[] => {
      const facts = part.value.flatMap((reason) => ("fact" in reason && reason.end === end ? [reason] : []));
      return facts.length === 0 ? [part[SIDE_OF[end]]] : this.holders(part, end, facts).map(intervals.fromAscending);
    };
    const [sources, destinations] = [groupsAt("source"), groupsAt("destination")];
    if (sources.length * destinations.length > MOST_PIECES_FOR_LIKE_EDITS) return [part];
    return sources.flatMap((subjects) => destinations.map((peers) => ({ ...part, subjects, peers })));
  }

  private cite(part: Block<Reasons>): Cause[] {
    const causes = part.value.flatMap((reason) => {
      if ("edit" in reason) return [this.tracer.cite(reason.edit, reason.wording)];
      const first = this.holders(part, reason.end, [reason]).slice(0, MOST_CAUSES);
      return first.flatMap((peers) => this.tracer.citeFact(reason.fact, this.blocks.versionsOf(at(peers, 0))));
    });
    return inOrder(causes);
  }
}
