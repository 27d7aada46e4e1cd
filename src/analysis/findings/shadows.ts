import type { Network } from "../../engine/network.ts";
import type { Clause } from "../../engine/rulebook.ts";
import { stretchesOf } from "../../engine/stretches.ts";
import type { Direction } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { covers, NONE, overlaps, subtract } from "../../sets/traffic.ts";
import { groupBy } from "../../support/collections.ts";
import { clausesByPeer, Governance } from "../governance.ts";

/*
 * A selection holds stand-ins and representatives as well as workloads. So where one covers another, it does so for
 * pods that are not declared too, and a rule that is only there for those is not called shadowed.
 */

/** Comparing every two rules of one workload is quadratic. Beyond this, only those with equal traffic are compared. */
const MOST_KINDS_OF_TRAFFIC = 100;

/** For each of the clauses that can never decide anything, those that take its traffic. */
export function shadowsOf(network: Network, direction: Direction, clauses: readonly Clause[]): Map<Clause, Clause[]> {
  const shadows = new Map<Clause, Clause[]>();
  const probed = clauses.flatMap((clause) => {
    const [subject, peer] = [network.select(clause.subject).at(-1), network.select(clause.peers).at(-1)];
    return subject && peer && clause.traffic !== NONE ? [{ clause, subject: subject - 1, peer: peer - 1 }] : [];
  });
  if (probed.length === 0) return shadows;
  const all = network.decider.rulebooks[direction].clauses;
  const stretches = stretchesOf(all).flatMap((stretch, number) => stretch.map(() => number));
  const firstPass = new Map(all.flatMap((c) => (c.action === "pass" ? [[c.tier, c.position] as const] : [])).reverse());
  const encloses = (wide: Clause, narrow: Clause): boolean =>
    intervals.covers(network.select(wide.subject), network.select(narrow.subject)) &&
    intervals.covers(network.select(wide.peers), network.select(narrow.peers));

  const preempts = (other: Clause, clause: Clause): boolean => {
    if (other === clause || other.tier.layer !== clause.tier.layer || !other.rule !== !clause.rule) return false;
    if (!overlaps(other.traffic, clause.traffic) || !encloses(other, clause)) return false;
    if (other.position < clause.position) {
      const canBeSkipped = other.action === "pass" || (firstPass.get(other.tier) ?? Infinity) < other.position;
      return other.tier === clause.tier || !canBeSkipped;
    }
    // Of two that say the same, only the later is the spare.
    const isWider =
      covers(other.traffic, clause.traffic) && !(encloses(clause, other) && other.traffic === clause.traffic);
    return stretches[other.position] === stretches[clause.position] && isWider;
  };

  const governance = new Governance(network, direction, intervals.fromNumbers(probed.map(({ subject }) => subject)));
  for (const [governing, group] of groupBy(probed, ({ subject }) => governance.clausesOf(subject))) {
    const matching = clausesByPeer(network, governing, "peers", intervals.fromNumbers(group.map(({ peer }) => peer)));
    const isCrowded = new Set(governing.map(({ traffic }) => traffic)).size > MOST_KINDS_OF_TRAFFIC;
    for (const { clause, peer } of group) {
      const takers: Clause[] = [];
      let left = clause.traffic;
      for (const other of matching(peer)) {
        if (left === NONE) break;
        if (isCrowded && other.traffic !== clause.traffic) continue;
        if (!overlaps(other.traffic, left) || !preempts(other, clause)) continue;
        takers.push(other);
        left = subtract(left, other.traffic);
      }
      if (left === NONE) shadows.set(clause, takers);
    }
  }
  return shadows;
}
