import { arrivingAt, type Decider } from "../../engine/decide.ts";
import { type Clause, originOf } from "../../engine/rulebook.ts";
import { placeOf } from "../../manifests/origin.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import { matches } from "../../policies/match.ts";
import { type Action, type Direction, describePolicy } from "../../policies/policy.ts";
import { intersect, intersectAll, NONE, subtract, type Traffic, union } from "../../sets/traffic.ts";
import { at, groupBy, uniqueBy } from "../../support/collections.ts";
import type { Place } from "../../support/notice.ts";

/** What one rule, or one policy by isolating, does with the traffic that was asked about. */
export type Ruling = Place & {
  /** `isolate` denies what no rule of the tier decides. `other-traffic` is a rule that allows the peer something else. */
  readonly effect: Action | "isolate" | "other-traffic";
  readonly policy: string;
  readonly rule: string | undefined;
  readonly traffic: Traffic;
};

/** A tier with no rulings has policies that select the subject, and none with anything to say. */
type TierRulings = { readonly tier: string; readonly rulings: readonly Ruling[] };

export type LayerRulings = {
  readonly layer: string;
  readonly allowed: Traffic;
  /** Allowed because no tier decides it. */
  readonly undecided: Traffic;
  /** The tiers that any of the traffic reaches, in order. */
  readonly tiers: readonly TierRulings[];
};

/** One end's own side. It has no layers if no policy selects that end in this direction. */
export type SideRulings = { readonly allowed: Traffic; readonly layers: readonly LayerRulings[] };

type Hit = { readonly clause: Clause; readonly effect: Ruling["effect"]; readonly traffic: Traffic };

/** `clauses` match the peer, and their traffic is as it arrives. */
function walkTier(clauses: readonly Clause[], reaching: Traffic): { hits: Hit[]; allowed: Traffic; onward: Traffic } {
  const hits: Hit[] = [];
  let [open, allowed, passed, isolated] = [reaching, NONE, NONE, NONE];
  for (const clause of clauses) {
    const effect = clause.rule ? clause.action : "isolate";
    // Policies of one order that allow, or isolate, the same traffic are each enough, so all of them are named.
    const isEqual = effect === "allow" && hits.every((hit) => hit.clause.policy.order === clause.policy.order);
    const traffic = intersect(union(open, effect === "isolate" ? isolated : isEqual ? allowed : NONE), clause.traffic);
    if (traffic === NONE) continue;
    hits.push({ clause, effect, traffic });
    open = subtract(open, traffic);
    if (effect === "allow") allowed = union(allowed, traffic);
    if (effect === "pass") passed = union(passed, traffic);
    if (effect === "isolate") isolated = union(isolated, traffic);
  }
  const others = isolated === reaching ? clauses.filter((c) => c.action === "allow" && c.traffic !== NONE) : [];
  const misses = others.map((clause): Hit => ({ clause, effect: "other-traffic", traffic: clause.traffic }));
  return { hits: [...hits, ...misses], allowed, onward: union(open, passed) };
}

/** A dialect can make several clauses of one written rule, which the reader knows as one. */
function rulingsOf(hits: readonly Hit[], decider: Decider): Ruling[] {
  const cited = hits.map(({ clause, effect, traffic }) => ({
    effect,
    policy: describePolicy(clause.policy),
    rule: clause.rule?.name,
    ...placeOf(originOf(clause)),
    traffic,
  }));
  const groups = groupBy(cited, ({ effect, policy, rule, file, line }) =>
    [effect, policy, rule, file, line].join("\n"),
  );
  return Array.from(groups.values(), (group) => ({
    ...at(group, 0),
    traffic: decider.shown(group.reduce((sum, { traffic }) => union(sum, traffic), NONE)),
  })).filter(({ traffic }) => traffic !== NONE);
}

type SideQuestion = {
  readonly subject: Endpoint;
  readonly direction: Direction;
  readonly peer: Endpoint;
  readonly asked: Traffic;
};

/** Follows the traffic through every layer and tier of the subject's own side. */
export function explainSide(decider: Decider, { subject, direction, peer, asked }: SideQuestion): SideRulings {
  const destination = direction === "ingress" ? subject : peer;
  const governing = decider.governing(subject, direction);
  const layers = uniqueBy(governing, ({ tier }) => tier.layer).map(({ tier: { layer } }): LayerRulings => {
    const tiers: TierRulings[] = [];
    let [reaching, allowed] = [asked, NONE];
    for (const [tier, members] of groupBy(governing, (clause) => clause.tier)) {
      if (tier.layer !== layer || decider.shown(reaching) === NONE) continue;
      const matching = members
        .filter((clause) => matches(clause.peers, peer))
        .map((clause) => ({ ...clause, traffic: arrivingAt(destination, clause.traffic) }));
      const outcome = walkTier(matching, reaching);
      tiers.push({ tier: tier.name, rulings: rulingsOf(outcome.hits, decider) });
      [reaching, allowed] = [outcome.onward, union(allowed, outcome.allowed)];
    }
    return { layer, allowed: decider.shown(union(allowed, reaching)), undecided: decider.shown(reaching), tiers };
  });
  return { allowed: decider.shown(intersectAll([asked, ...layers.map(({ allowed }) => allowed)])), layers };
}
