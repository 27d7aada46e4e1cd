import type { Clause } from "../../engine/rulebook.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import type { Direction } from "../../policies/policy.ts";
import { at, compare, remember, uniqueBy } from "../../support/collections.ts";
import type { Comparison } from "../diff/comparison.ts";
import { clauseKey } from "../diff/edited-clauses.ts";
import type { Cause } from "../results.ts";
import { onEachSide, SIDES, type Versions } from "../versions.ts";
import { causeOf } from "./edit-wording.ts";
import { type Wording, wordingByEffect } from "./effect-wording.ts";
import { FactEdits } from "./fact-edits.ts";
import { EndpointChange, type Fact } from "./facts.ts";
import { Investigator } from "./investigator.ts";
import type { Edit } from "./patch.ts";
import { PolicyChanges } from "./policy-changes.ts";
import type { GoverningRules } from "./trace.ts";

const tracers = new WeakMap<Comparison, Tracer>();

/** Each cause once, in a fixed order. */
export function inOrder(causes: Iterable<Cause>): Cause[] {
  const sorted = [...new Set(causes)].sort(
    (a, b) =>
      compare(a.file, b.file) ||
      compare(b.side, a.side) ||
      a.line - b.line ||
      compare(`${a.summary} ${a.detail}`, `${b.summary} ${b.detail}`),
  );
  return uniqueBy(sorted, ({ file, line, side, summary, detail }) => [file, line, side, summary, detail].join("\n"));
}

/** What is known so far of the edits in one comparison. Each is looked into once, and only if a change leads to it. */
export class Tracer {
  private readonly policies: PolicyChanges;
  private readonly facts: FactEdits;
  private readonly editedMeanings: ReadonlySet<string>;
  private readonly changesByClause = new Map<Clause, GoverningRules["edited"]>();
  private readonly cited = new Map<string, Cause>();

  private constructor(readonly comparison: Comparison) {
    const worlds = onEachSide((side) => comparison[side].world);
    const investigator = new Investigator(worlds);
    this.policies = new PolicyChanges(worlds, investigator);
    this.facts = new FactEdits(worlds, investigator);
    this.editedMeanings = new Set(comparison.editedClauses.map(clauseKey));
  }

  static of(comparison: Comparison): Tracer {
    return remember(tracers, comparison, () => new Tracer(comparison));
  }

  endpoint(versions: Versions<Endpoint | undefined>): EndpointChange {
    const { base, head } = this.comparison;
    return new EndpointChange(versions, base.roster.mentions, { base: base.namespaces, head: head.namespaces });
  }

  /** The one edit to a rule, if nothing else that matters was edited. It needs no tracing, however much it changes. */
  soleEdit(): Edit | undefined {
    if (this.comparison.editedPeers.length > 0) return undefined;
    let sole: Edit | undefined;
    for (const { policy } of this.comparison.editedClauses) {
      const change = this.policies.of(policy);
      if (!change) continue;
      sole ??= at(change.edits, 0);
      if (change.edits.some((edit) => edit !== sole) || wordingByEffect(sole, [change])) return undefined;
    }
    return sole;
  }

  /** A rule that was only renamed, or moved to another policy, is no suspect. */
  governing(direction: Direction, clauses: Versions<readonly Clause[]>): GoverningRules {
    const editedIn = (clause: Clause): GoverningRules["edited"] =>
      remember(this.changesByClause, clause, () => {
        const change = this.editedMeanings.has(clauseKey(clause)) ? this.policies.of(clause.policy) : undefined;
        return change ? [{ clause, change }] : [];
      });
    return { direction, clauses, edited: SIDES.flatMap((side) => clauses[side].flatMap(editedIn)) };
  }

  cite(edit: Edit, wording?: Wording): Cause {
    return remember(this.cited, `${edit.id} ${wording?.summary} ${wording?.detail}`, () => causeOf(edit, wording));
  }

  citeFact(fact: Fact, endpoint: Versions<Endpoint | undefined>): Cause[] {
    return this.facts.behind(fact, endpoint).map((edit) => this.cite(edit));
  }
}
