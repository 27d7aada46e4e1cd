import type { Network } from "../../engine/network.ts";
import type { Peers, Roster } from "../../engine/roster.ts";
import type { Clause } from "../../engine/rulebook.ts";
import type { Direction } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { remember } from "../../support/collections.ts";
import type { Comparison } from "../diff/comparison.ts";
import { selectedIn } from "../exposure.ts";
import { clausesByPeer, Governance } from "../governance.ts";
import type { RouteComparison } from "../ingress/route-changes.ts";
import { workloadsMatching } from "../naming.ts";
import { podAt } from "../pods.ts";
import { formerSelves } from "./renames.ts";

export type Edit = Comparison & { readonly routes: RouteComparison };

export function peersWhere(peers: Peers, holds: (peer: number) => boolean): Peers {
  return intervals.fromAscending(intervals.members(peers).filter(holds));
}

/** What finders look at. An audit is a scene with no base, in which every subject is new. */
export class Scene {
  readonly roster: Roster;
  readonly base: Network | undefined;
  /** For each workload that was renamed, the number that it has at the base. */
  readonly former: ReadonlyMap<number, number>;
  /** The subjects that the base has too, under whatever name. */
  readonly staying: Peers;
  /** For sentences that are about a change in a diff, and about a state in an audit. */
  readonly now: "now " | "";
  private readonly scopes = new Map<Direction, Peers>();
  private readonly governances = new Map<string, Governance>();
  private readonly edits = new Map<string, (subject: number) => readonly Clause[]>();
  private rewrittenPeers: Peers | undefined;
  private inhabited: ReadonlySet<string> | undefined;

  constructor(
    readonly head: Network,
    readonly edit?: Edit,
  ) {
    this.roster = head.roster;
    this.base = edit?.base;
    this.former = edit ? formerSelves(edit) : new Map();
    this.staying = intervals.intersect(head.present, this.carried(this.base?.present ?? []));
    this.now = edit ? "now " : "";
  }

  /** The workloads and stand-ins whose own side is worth a look: in a diff, those that the edits can reach. */
  scope(direction: Direction): Peers {
    return remember(this.scopes, direction, () => {
      const { head, edit, roster } = this;
      const changed = edit?.exposure.flatMap((block) => (block.direction === direction ? [block.subjects] : []));
      const standIns = intervals.intersect(
        roster.standIns,
        changed ? intervals.unionAll(changed) : selectedIn(head, direction),
      );
      const edited = edit?.editedClauses.filter((clause) => clause.direction === direction);
      const reached = edit ? intervals.union(edit.editedPeers, this.subjectsOf(edited ?? [])) : roster.workloads;
      return intervals.union(
        intervals.intersect(reached, roster.workloads),
        peersWhere(standIns, (standIn) => this.speaksForItself(standIn) && !this.isInDeletedNamespace(standIn)),
      );
    });
  }

  /** The workloads on both sides whose manifests differ in any way, even one that no rule can notice. */
  rewritten(): Peers {
    const { base, head } = this;
    this.rewrittenPeers ??= base
      ? peersWhere(
          intervals.intersect(intervals.intersect(base.present, head.present), this.roster.workloads),
          (peer) => podAt(base, peer)?.manifest.value !== podAt(head, peer)?.manifest.value,
        )
      : [];
    return this.rewrittenPeers;
  }

  /** What these clauses select on either side. */
  subjectsOf(clauses: readonly Clause[]): Peers {
    return intervals.unionAll([...new Set(this.sides().flatMap((side) => clauses.map((c) => side.select(c.subject))))]);
  }

  /** For a sentence about traffic that is denied. */
  cannot(subjects: Peers): string {
    return intervals.overlaps(subjects, this.staying) ? "can no longer" : "cannot";
  }

  sides(): Network[] {
    return this.base ? [this.base, this.head] : [this.head];
  }

  governance(network: Network, direction: Direction): Governance {
    const key = `${network === this.head} ${direction}`;
    return remember(this.governances, key, () => new Governance(network, direction, this.scope(direction)));
  }

  /** Returns a function that gives the edited clauses of one side that select a subject. */
  editsOf(network: Network, direction: Direction): (subject: number) => readonly Clause[] {
    return remember(this.edits, `${network === this.head} ${direction}`, () => {
      const { clauses } = network.decider.rulebooks[direction];
      const own = (this.edit?.editedClauses ?? []).filter((clause) => clauses[clause.position] === clause);
      return clausesByPeer(network, own, "subject", this.scope(direction));
    });
  }

  /** The declared workloads that a stand-in or representative matches, on either side. */
  instancesOf(peer: number): Peers {
    return intervals.unionAll(this.sides().map((side) => workloadsMatching(side, this.roster.selectorOf(peer))));
  }

  /** Leaves out the stand-ins that some workload matches. */
  withoutDeclaredStandIns(peers: Peers): Peers {
    const standIns = intervals.intersect(peers, this.roster.hypothetical);
    return intervals.subtract(
      peers,
      peersWhere(standIns, (peer) => this.instancesOf(peer).length > 0),
    );
  }

  /** Compares the subjects that have some fault on each side. One that departed has not cleared anything up. */
  compare(faulty: (network: Network) => Peers): { fresh: Peers; cleared: Peers } {
    const [before, after] = [this.carried(this.base ? faulty(this.base) : []), faulty(this.head)];
    return {
      fresh: intervals.subtract(after, before),
      cleared: intervals.intersect(intervals.subtract(before, after), this.staying),
    };
  }

  /** Peers of the base, and the new numbers of those among them that were renamed. */
  carried(peers: Peers): Peers {
    const renamed = [...this.former].flatMap(([now, was]) => (intervals.has(peers, was) ? [now] : []));
    return intervals.union(peers, intervals.fromNumbers(renamed));
  }

  /** A Namespace that goes with all that was in it takes its pods along, so none is left open. */
  private isInDeletedNamespace(standIn: number): boolean {
    const { base, head } = this;
    const name = head.endpoint(standIn)?.namespace;
    if (name === undefined || !base?.world.namespaces.get(name)?.manifest) return false;
    this.inhabited ??= new Set(head.world.manifests.map(({ namespace }) => namespace ?? head.world.settings.namespace));
    return !head.world.namespaces.has(name) && !this.inhabited.has(name);
  }

  /**
   * The workloads that a stand-in matches speak for it. The exception is the stand-in for a whole namespace, which shows
   * what a workload with no policy of its own would get, unless the namespace itself comes or goes.
   */
  private speaksForItself(standIn: number): boolean {
    const instances = this.instancesOf(standIn);
    if (instances.length === 0) return true;
    const isWhole = this.roster.selectorOf(standIn).pods.terms.length === 0;
    return isWhole && (!this.edit || intervals.overlaps(instances, this.staying));
  }
}
