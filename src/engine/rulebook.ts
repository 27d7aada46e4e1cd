import type { Origin } from "../manifests/origin.ts";
import { ANYONE, everyOf, type Match } from "../policies/match.ts";
import { namespaceOf } from "../policies/pod-selector.ts";
import type { Action, Direction, Policy, Rule, Tier } from "../policies/policy.ts";
import { ALL, intersect, subtract, type Traffic, union } from "../sets/traffic.ts";
import { append, at, compare, groupBy, remember } from "../support/collections.ts";

/** A rule in its place in the order, or the denial with which an isolating policy ends its tier. */
export type Clause = {
  readonly position: number;
  readonly policy: Policy;
  /** Absent for the denial that ends a tier. */
  readonly rule: Rule | undefined;
  readonly direction: Direction;
  /** Within a rulebook, one object for each tier. */
  readonly tier: Tier;
  readonly action: Action;
  readonly subject: Match;
  readonly peers: Match;
  readonly traffic: Traffic;
};

export function originOf({ rule, policy }: Clause): Origin {
  return rule?.origin ?? policy.manifest;
}

/**
 * What is allowed from a clause on, given what is allowed `after` it and from the `nextTier` on. Folding clauses from
 * last to first this way gives first-match semantics with no bookkeeping of undecided traffic.
 */
export function allowedFrom(
  { action, traffic }: Pick<Clause, "action" | "traffic">,
  after: Traffic,
  nextTier: Traffic,
): Traffic {
  switch (action) {
    case "allow":
      return union(after, traffic);
    case "deny":
      return subtract(after, traffic);
    case "pass":
      return union(subtract(after, traffic), intersect(nextTier, traffic));
  }
}

/** The one namespace that all subjects are in, if that is evident. */
function homeOf(subject: Match): string | undefined {
  if (subject.kind === "every") return subject.of.map(homeOf).find((home) => home !== undefined);
  return subject.kind === "labelled" ? namespaceOf(subject.selector) : undefined;
}

function compareTiers(a: Tier, b: Tier): number {
  return compare(b.layer, a.layer) || compare(a.order, b.order) || compare(a.name, b.name);
}

/** The clauses of one direction, in the order that they are tried. */
export class Rulebook {
  readonly clauses: readonly Clause[];
  private readonly byHome = new Map<string | undefined, Clause[]>();
  private readonly merged = new Map<string | undefined, readonly Clause[]>();

  constructor(policies: readonly Policy[], direction: Direction) {
    const clauses: Clause[] = [];
    const add = (tier: Tier, policy: Policy, rule: Rule | undefined): void => {
      const subject = rule?.subject ? everyOf([policy.subject, rule.subject]) : policy.subject;
      const { action = "deny", peers = ANYONE, traffic = tier.scope ?? ALL } = rule ?? {};
      const clause = { position: clauses.length, policy, rule, direction, tier, action, subject, peers, traffic };
      clauses.push(clause);
      append(this.byHome, homeOf(subject), clause);
    };
    const tiers = new Map<string, Tier>();
    const shared = new Map<Tier, Tier>();
    const byTier = groupBy(policies, ({ tier }) =>
      remember(shared, tier, () => remember(tiers, `${tier.layer} ${tier.order} ${tier.name}`, () => tier)),
    );
    for (const [tier, members] of [...byTier].sort(([a], [b]) => compareTiers(a, b))) {
      members.sort((a, b) => compare(a.order, b.order) || compare(a.tieBreak, b.tieBreak));
      for (const policy of members) {
        for (const rule of policy.rules) if (rule.direction === direction) add(tier, policy, rule);
      }
      for (const policy of members) if (policy.isolates.includes(direction)) add(tier, policy, undefined);
    }
    this.clauses = clauses;
  }

  /** The clauses that could apply to a subject in one of these namespaces, in order. */
  inNamespaces(namespaces: Iterable<string | undefined>): readonly Clause[] {
    const lists = [...new Set([undefined, ...namespaces])].map((home) => this.byHome.get(home) ?? []);
    if (lists.reduce((count, list) => count + list.length, 0) === this.clauses.length) return this.clauses;
    const positions = Int32Array.from(lists.flat(), ({ position }) => position).sort();
    return Array.from(positions, (position) => at(this.clauses, position));
  }

  inNamespace(namespace: string | undefined): readonly Clause[] {
    return remember(this.merged, namespace, () => this.inNamespaces([namespace]));
  }
}
