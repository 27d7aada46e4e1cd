import type { Endpoint } from "../policies/endpoint.ts";
import { matches } from "../policies/match.ts";
import type { Direction, Policy } from "../policies/policy.ts";
import { portsOnly, resolvePortNames } from "../sets/ports.ts";
import { ALL, intersect, type Traffic } from "../sets/traffic.ts";
import { at } from "../support/collections.ts";
import { condensed } from "./condense.ts";
import { allowedFrom, type Clause, Rulebook } from "./rulebook.ts";

/** What port names mean at a destination. A hypothetical pod keeps the names, since its ports are not known. */
export function arrivingAt(destination: Endpoint, traffic: Traffic): Traffic {
  return destination.hypothetical ? traffic : resolvePortNames(traffic, destination.ports);
}

/** The traffic that gets through these clauses, which all match one subject and peer. */
export function allowedBy(matching: readonly Clause[]): Traffic {
  const clauses = condensed(matching, ({ peers }) => peers.id);
  let laterLayers = ALL;
  let allowed = ALL;
  let nextTier = ALL;
  for (let index = clauses.length - 1; index >= 0; index--) {
    const clause = at(clauses, index);
    const later = clauses[index + 1]?.tier;
    if (later?.layer !== clause.tier.layer) [laterLayers, allowed] = [intersect(laterLayers, allowed), ALL];
    if (later !== clause.tier) nextTier = allowed;
    allowed = allowedFrom(clause, allowed, nextTier);
  }
  return intersect(laterLayers, allowed);
}

/** Answers for one pair of endpoints at a time. They need not be in any world, and nothing else is computed. */
export class Decider {
  readonly rulebooks: Readonly<Record<Direction, Rulebook>>;

  constructor(
    policies: readonly Policy[],
    readonly everyProtocol: boolean,
    readonly visible: Traffic = ALL,
  ) {
    this.rulebooks = { ingress: new Rulebook(policies, "ingress"), egress: new Rulebook(policies, "egress") };
  }

  /** The clauses that select the subject, in order. */
  governing(subject: Endpoint, direction: Direction): Clause[] {
    return this.rulebooks[direction]
      .inNamespace(subject.namespace)
      .filter((clause) => matches(clause.subject, subject));
  }

  /** The clauses that select the subject and match the peer, in order. */
  matching(subject: Endpoint, direction: Direction, peer: Endpoint): Clause[] {
    return this.governing(subject, direction).filter((clause) => matches(clause.peers, peer));
  }

  /** What the subject's own side allows. */
  side(subject: Endpoint, direction: Direction, peer: Endpoint): Traffic {
    const allowed = allowedBy(this.matching(subject, direction, peer));
    return this.shown(arrivingAt(direction === "ingress" ? subject : peer, allowed));
  }

  /** What both sides allow. With one endpoint twice, this is the traffic between its replicas. */
  between(source: Endpoint, destination: Endpoint): Traffic {
    return intersect(this.side(source, "egress", destination), this.side(destination, "ingress", source));
  }

  /** Limits traffic to the protocols that these policies give meaning to, and to what is asked about. */
  shown(traffic: Traffic): Traffic {
    const seen = intersect(traffic, this.visible);
    return this.everyProtocol ? seen : portsOnly(seen);
  }
}
