import { type Delta, delta, isChange } from "../../analysis/diff/delta.ts";
import type { Peers } from "../../engine/roster.ts";
import type { Clause } from "../../engine/rulebook.ts";
import { type View, viewsOf } from "../../engine/views.ts";
import { DIRECTIONS, type Direction, opposite, type Policy, type Rule, type Tier } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { portNamesKey } from "../../sets/ports.ts";
import { partition, zipSteps } from "../../sets/steps.ts";
import { covers, intersect, type Traffic } from "../../sets/traffic.ts";
import { append, at, groupBy, remember } from "../../support/collections.ts";
import type { Lens } from "../relations.ts";

/** Pods that the same clauses govern and whose port names mean the same, so that one speaks for all. */
type Cohort = {
  readonly first: number;
  readonly pods: Peers;
  readonly clauses: readonly Clause[];
  readonly view: View;
};

/** One direction of a layer, indexed by what a removal can touch. */
class DirectionIndex {
  readonly cohortOf = new Map<number, Cohort>();
  /** The tiers in which the order of rules matters. */
  private readonly ordered = new Set<Tier>();
  private readonly governed = new Map<Clause, Cohort[]>();
  private readonly bySource = new Map<Policy | Rule, Clause[]>();

  constructor(
    private readonly lens: Lens,
    readonly direction: Direction,
  ) {
    const { network } = lens;
    const views = lens.viewsOf(direction);
    const governing = new Map<number, Clause[]>(Array.from(views.keys(), (pod) => [pod, []]));
    for (const clause of network.decider.rulebooks[direction].clauses) {
      if (clause.rule && clause.action !== "allow") this.ordered.add(clause.tier);
      for (const source of clause.rule ? [clause.policy, clause.rule] : [clause.policy])
        append(this.bySource, source, clause);
      const pods = intervals.intersect(network.select(clause.subject), network.roster.workloads);
      for (const pod of intervals.members(pods)) governing.get(pod)?.push(clause);
    }
    const alike = groupBy(governing, ([pod, clauses]) => {
      return `${clauses.map(({ position }) => position).join()} ${portNamesKey(network.endpoint(pod)?.ports ?? [])}`;
    });
    for (const group of alike.values()) {
      const [first, clauses] = at(group, 0);
      const cohort = {
        first,
        pods: intervals.fromAscending(group.map(([pod]) => pod)),
        clauses,
        view: views.get(first) as View,
      };
      for (const [pod] of group) this.cohortOf.set(pod, cohort);
      for (const clause of clauses) append(this.governed, clause, cohort);
    }
  }

  /** The clauses of these sources, less those that one other clause plainly stands in for, for all their pods. */
  clausesOf(sources: readonly (Policy | Rule)[]): Set<Clause> {
    const removed = new Set(sources.flatMap((source) => this.bySource.get(source) ?? []));
    const isSpare = (clause: Clause): boolean => {
      const cohorts = this.governed.get(clause) ?? [];
      return (
        cohorts.length > 1 &&
        at(cohorts, 0).clauses.some((other) => !removed.has(other) && this.standsInFor(other, clause))
      );
    };
    return new Set([...removed].filter((clause) => !isSpare(clause)));
  }

  private standsInFor(other: Clause, clause: Clause): boolean {
    if (other.tier !== clause.tier || other.action !== clause.action || (clause.rule && this.ordered.has(clause.tier)))
      return false;
    const { network } = this.lens;
    const within = (part: "subject" | "peers", window: Peers): boolean =>
      intervals.covers(network.select(other[part]), intervals.intersect(network.select(clause[part]), window));
    return (
      !other.rule === !clause.rule &&
      covers(other.traffic, clause.traffic) &&
      within("peers", this.lens.peers) &&
      within("subject", network.roster.workloads)
    );
  }

  cohortsOf(clauses: Iterable<Clause>): Set<Cohort> {
    return new Set([...clauses].flatMap((clause) => this.governed.get(clause) ?? []));
  }

  /** The peers for which a cohort's own end changes without these clauses, and how. */
  changes(cohort: Cohort, removed: ReadonlySet<Clause>): [Delta, Peers][] {
    const { network } = this.lens;
    const kept = cohort.clauses.filter((clause) => !removed.has(clause));
    const isolating = new Map(kept.filter(({ rule }) => !rule).map((clause) => [clause.tier, clause]));
    const felt = cohort.clauses.filter((clause) => removed.has(clause) && (clause.rule || !isolating.has(clause.tier)));
    const reach = intervals.unionAll(felt.map(({ peers }) => network.select(peers)));
    const window = intervals.intersect(reach, this.lens.window(this.direction));
    if (window.length === 0) return [];
    const relevant = kept.filter((clause) =>
      clause.rule ? intervals.overlaps(network.select(clause.peers), window) : isolating.get(clause.tier) === clause,
    );
    const after = viewsOf(network, this.direction, intervals.range(cohort.first), window, relevant).get(
      cohort.first,
    ) as View;
    return [...partition(zipSteps(cohort.view, after, delta), network.roster.size)]
      .map(([change, peers]): [Delta, Peers] => [change, isChange(change) ? intervals.intersect(peers, window) : []])
      .filter(([, peers]) => peers.length > 0);
  }
}

/** Tells whether a layer would allow the same without some of its rules, looking only at the pairs that they touch. */
export class Removals {
  private readonly indexes: Readonly<Record<Direction, DirectionIndex>>;

  constructor(private readonly lens: Lens) {
    this.indexes = { ingress: new DirectionIndex(lens, "ingress"), egress: new DirectionIndex(lens, "egress") };
  }

  changesNothing(sources: readonly (Policy | Rule)[]): boolean {
    const removed = {
      ingress: this.indexes.ingress.clausesOf(sources),
      egress: this.indexes.egress.clausesOf(sources),
    };
    const touched = {
      ingress: this.indexes.ingress.cohortsOf(removed.ingress),
      egress: this.indexes.egress.cohortsOf(removed.egress),
    };
    const known = new Map<Cohort, [Delta, Peers][]>();
    const changesOf = (direction: Direction, cohort: Cohort): [Delta, Peers][] =>
      touched[direction].has(cohort)
        ? remember(known, cohort, () => this.indexes[direction].changes(cohort, removed[direction]))
        : [];

    const getsThrough = (direction: Direction, { pods }: Cohort, change: Delta, peers: Peers): boolean => {
      if (!intervals.covers(this.lens.network.roster.workloads, peers)) return true;
      const { cohortOf } = this.indexes[opposite(direction)];
      const facing = new Set(intervals.members(peers).map((peer) => cohortOf.get(peer) as Cohort));
      return [...facing].some((other) =>
        otherEnds(other.view, changesOf(opposite(direction), other), pods).some(
          ({ before, after }) => intersect(change.before, before) !== intersect(change.after, after),
        ),
      );
    };
    return !DIRECTIONS.some((direction) =>
      [...touched[direction]].some((cohort) =>
        changesOf(direction, cohort).some(([change, peers]) => getsThrough(direction, cohort, change, peers)),
      ),
    );
  }
}

/** Each way in which an end with this view and these changes treats some of `pods`, before and after. */
function otherEnds(view: View, changes: readonly [Delta, Peers][], pods: Peers): Delta[] {
  const changed = changes.filter(([, peers]) => intervals.overlaps(peers, pods));
  const steady = changed.reduce((rest, [, peers]) => intervals.subtract(rest, peers), pods);
  const values = new Set<Traffic>();
  for (const [start, end] of intervals.runs(steady)) {
    for (let step = intervals.rank(view.cuts, start) - 1; (view.cuts[step] ?? end) < end; step++)
      values.add(at(view.values, step));
  }
  return [...changed.map(([change]) => change), ...Array.from(values, (traffic) => delta(traffic, traffic))];
}
