import { allowedBy, arrivingAt } from "../engine/decide.ts";
import type { Network } from "../engine/network.ts";
import type { Peers } from "../engine/roster.ts";
import type { Clause } from "../engine/rulebook.ts";
import { clausesNear } from "../engine/views.ts";
import type { Endpoint } from "../policies/endpoint.ts";
import { matches } from "../policies/match.ts";
import { type Direction, opposite } from "../policies/policy.ts";
import * as intervals from "../sets/intervals.ts";
import { ALL, intersect, type Traffic } from "../sets/traffic.ts";
import { remember } from "../support/collections.ts";

/** A sequence of clauses, as a node of the trie of the sequences that peers have met. */
type Chain = { readonly clause?: Clause; readonly earlier?: Chain; next?: Map<Clause, Chain>; list?: Clause[] };

const NO_CLAUSES: readonly Clause[] = [];

function listOf(chain: Chain): Clause[] {
  if (!chain.list) {
    chain.list = [];
    for (let link: Chain | undefined = chain; link?.clause; link = link.earlier) chain.list.push(link.clause);
    chain.list.reverse();
  }
  return chain.list;
}

/** Returns a function that gives the clauses whose `part` takes in a peer. Peers that meet the same ones share a list. */
export function clausesByPeer(
  network: Network,
  clauses: readonly Clause[],
  part: "subject" | "peers",
  among: Peers,
): (peer: number) => readonly Clause[] {
  const start: Chain = {};
  const chains = new Map<number, Chain>();
  for (const clause of clauses) {
    for (const peer of intervals.members(intervals.intersect(network.select(clause[part]), among))) {
      const earlier = chains.get(peer) ?? start;
      earlier.next ??= new Map();
      chains.set(
        peer,
        remember(earlier.next, clause, () => ({ clause, earlier })),
      );
    }
  }
  return (peer) => {
    const chain = chains.get(peer);
    return chain ? listOf(chain) : NO_CLAUSES;
  };
}

/**
 * The clauses that govern each of many subjects in one direction. It answers as a `Decider` does, for endpoints that
 * need not be in the roster, but without trying every policy of a namespace on every subject.
 */
export class Governance {
  readonly clausesOf: (subject: number) => readonly Clause[];
  private readonly verdicts = new Map<Endpoint, Map<readonly Clause[], Traffic>>();
  private readonly facing = new Map<Endpoint, (subject: number) => readonly Clause[]>();
  private readonly facingVerdicts = new Map<readonly Clause[], Traffic>();

  constructor(
    private readonly network: Network,
    private readonly direction: Direction,
    private readonly subjects: Peers,
  ) {
    this.clausesOf = clausesByPeer(network, clausesNear(network, direction, subjects), "subject", subjects);
  }

  /** What the subject's own side allows with `other`. */
  ownSide(subject: number, other: Endpoint): Traffic {
    const clauses = this.clausesOf(subject);
    const known = remember(this.verdicts, other, () => new Map());
    const allowed = remember(known, clauses, () => allowedBy(clauses.filter(({ peers }) => matches(peers, other))));
    return this.arriving(subject, other, allowed);
  }

  /** What the side of `other` allows with the subject. */
  otherSide(subject: number, other: Endpoint): Traffic {
    const { network } = this;
    const clauses = remember(this.facing, other, () =>
      clausesByPeer(network, network.decider.governing(other, opposite(this.direction)), "peers", this.subjects),
    )(subject);
    if (clauses.length === 0) return network.decider.shown(ALL);
    return this.arriving(
      subject,
      other,
      remember(this.facingVerdicts, clauses, () => allowedBy(clauses)),
    );
  }

  bothSides(subject: number, other: Endpoint): Traffic {
    return intersect(this.ownSide(subject, other), this.otherSide(subject, other));
  }

  private arriving(subject: number, other: Endpoint, traffic: Traffic): Traffic {
    const destination = this.direction === "ingress" ? this.network.endpoint(subject) : other;
    return this.network.decider.shown(destination ? arrivingAt(destination, traffic) : traffic);
  }
}
