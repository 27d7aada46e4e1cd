import { type Block, merged, pairCount } from "../../engine/blocks.ts";
import type { Peers } from "../../engine/roster.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import type { Direction } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { at, groupBy, remember } from "../../support/collections.ts";
import type { Delta } from "../diff/delta.ts";
import { onEachSide, SIDES, type Versions } from "../versions.ts";
import { classify } from "./classify.ts";
import { type EndpointChange, factId } from "./facts.ts";
import { PeerGroups } from "./peer-groups.ts";
import { endsOf, type GoverningRules, type Pair, type Reason, trace } from "./trace.ts";
import type { Tracer } from "./tracer.ts";

/** Interned, so that equal lists are the same object. */
export type Reasons = readonly Reason[];

function reasonId(reason: Reason): string {
  if ("fact" in reason) return `${reason.end} ${factId(reason.fact)}`;
  return `${reason.edit.id} ${reason.wording?.summary} ${reason.wording?.detail}`;
}

/** Traces blocks of changed pairs, one pair for each group of like pairs. */
export class BlockTracer {
  private readonly endpoints = new Map<number, EndpointChange>();
  private readonly interned = new Map<string, Reasons>();
  private readonly peerGroups: PeerGroups;

  constructor(private readonly tracer: Tracer) {
    this.peerGroups = new PeerGroups(tracer.comparison, (peer) => this.endpoint(peer));
  }

  versionsOf(peer: number): Versions<Endpoint | undefined> {
    return onEachSide((side) => this.tracer.comparison[side].endpoint(peer));
  }

  intern(reasons: Reasons): Reasons {
    const ids = [...new Set(reasons.map(reasonId))].sort();
    return remember(this.interned, ids.join("\n"), () => reasons);
  }

  /** For each block, its parts by what the subjects' own side has to do with the change. */
  reasonsFor(direction: Direction, blocks: readonly Block<Delta>[]): Block<Reasons>[][] {
    const edit = this.tracer.soleEdit();
    if (edit) return blocks.map((block) => [{ ...block, value: this.intern([{ edit }]) }]);
    const { head, editedClauses, editedPeers } = this.tracer.comparison;
    const matches = editedClauses.filter((clause) => clause.direction === direction).map(({ subject }) => subject);
    const selections = new Set(
      SIDES.flatMap((side) => matches.map((match) => this.tracer.comparison[side].select(match))),
    );
    const touched = intervals.unionAll([editedPeers, ...selections]);
    const involved = blocks.map(({ subjects, peers }) => {
      // That a workload has gone is reason enough, whatever else would have cut it off.
      if (![subjects, peers].every((end) => intervals.overlaps(end, head.present))) return [];
      return intervals.overlaps(peers, editedPeers) ? subjects : intervals.intersect(subjects, touched);
    });
    const rulesOf = this.rulesBySubject(direction, intervals.unionAll(involved));
    return blocks.map((block, index) => {
      const groups = groupBy(intervals.members(at(involved, index)), (peer) => rulesOf.get(peer) as GoverningRules);
      const traced = [...groups].flatMap(([governing, members]) =>
        this.traceGroups(governing, { ...block, subjects: intervals.fromAscending(members) }),
      );
      const subjects = intervals.subtract(block.subjects, at(involved, index));
      return merged(subjects.length > 0 ? [...traced, { ...block, subjects, value: this.intern([]) }] : traced);
    });
  }

  private endpoint(peer: number): EndpointChange {
    return remember(this.endpoints, peer, () => this.tracer.endpoint(this.versionsOf(peer)));
  }

  private rulesBySubject(direction: Direction, subjects: Peers): Map<number, GoverningRules> {
    const { comparison } = this.tracer;
    const namespaces = new Set(intervals.members(subjects).map((peer) => this.endpoint(peer).head.namespace));
    const candidates = SIDES.flatMap((side) =>
      comparison[side].decider.rulebooks[direction].inNamespaces(namespaces).map((clause) => ({ side, clause })),
    );
    const classes = classify(subjects, groupBy(candidates, ({ clause }) => clause.subject.id).values(), (group) => {
      const { subject } = at(group, 0).clause;
      return intervals.union(comparison.base.select(subject), comparison.head.select(subject));
    });
    const rulesOf = new Map<number, GoverningRules>();
    for (const { peers, items } of classes) {
      const all = items.flat().sort((a, b) => a.clause.position - b.clause.position);
      const clauses = onEachSide((side) => all.filter((entry) => entry.side === side).map(({ clause }) => clause));
      const governing = this.tracer.governing(direction, clauses);
      for (const peer of intervals.members(peers)) rulesOf.set(peer, governing);
    }
    return rulesOf;
  }

  private traceGroups(governing: GoverningRules, block: Block<Delta>): Block<Reasons>[] {
    const [subjectEnd, peerEnd] = endsOf(governing.direction);
    const { decider, roster } = this.tracer.comparison.head;
    const peerGroups = this.peerGroups.groups(block.peers, peerEnd, governing);
    return this.peerGroups.groups(block.subjects, subjectEnd, governing).flatMap((subjects) =>
      peerGroups.flatMap((peers) => {
        const [subject, peer] = [at(subjects, 0), at(peers, 0)];
        if (intervals.has(roster.workloads, subject) && pairCount({ ...block, subjects, peers }) === 0) return [];
        const pair = { [subjectEnd]: this.endpoint(subject), [peerEnd]: this.endpoint(peer) } as Pair;
        return [{ subjects, peers, value: this.intern(trace(governing, pair, block.value, decider)) }];
      }),
    );
  }
}
