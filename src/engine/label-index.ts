import type { Endpoint } from "../policies/endpoint.ts";
import type { PodSelector } from "../policies/pod-selector.ts";
import type { LabelFacts } from "../sets/implication.ts";
import { example } from "../sets/implication.ts";
import { isPlain, type Selector } from "../sets/selector.ts";
import { append, remember } from "../support/collections.ts";

/** For a hypothetical endpoint any value that it could have will do, since a selector must accept them all. */
function sampleValue(facts: LabelFacts, key: string): string | undefined {
  if (!("terms" in facts)) return facts.get(key);
  const first = facts.terms.find((term) => term.key === key);
  return first && (isPlain(first) ? first.values[0] : example(facts)?.get(key));
}

/** For this many keys, a scan of every endpoint costs less than listing the holders of every key. */
const FEW_KEYS = 4;

/** The endpoints that have each value of a label. A key is indexed when a selector first asks for it. */
class Postings {
  private readonly byKey = new Map<string, Map<string, number[]>>();
  private holders: Map<string, number[]> | undefined;

  constructor(private readonly facts: readonly (LabelFacts | undefined)[]) {}

  /** For each term that lists values, the endpoints that could satisfy it. */
  candidates({ terms }: Selector): (readonly number[])[][] {
    return terms.flatMap(({ key, test, values, negated }) => {
      if (negated) return [];
      return [test === "in" ? values.map((value) => this.valuesOf(key).get(value) ?? []) : [this.holdersOf(key)]];
    });
  }

  private holdersOf(key: string): readonly number[] {
    if (!this.holders) {
      const holders = new Map<string, number[]>();
      for (const [peer, facts] of this.facts.entries()) {
        if (!facts) continue;
        for (const held of "terms" in facts ? new Set(facts.terms.map((t) => t.key)) : facts.keys())
          append(holders, held, peer);
      }
      this.holders = holders;
    }
    return this.holders.get(key) ?? [];
  }

  private valuesOf(key: string): Map<string, number[]> {
    return remember(this.byKey, key, () => {
      const byValue = new Map<string, number[]>();
      const holders = this.byKey.size < FEW_KEYS ? this.facts.keys() : this.holdersOf(key);
      for (const peer of holders) {
        const facts = this.facts[peer];
        const value = facts && sampleValue(facts, key);
        if (value !== undefined) append(byValue, value, peer);
      }
      return byValue;
    });
  }
}

export class LabelIndex {
  private readonly pods: Postings;
  private readonly namespaces: Postings;

  constructor(endpoints: readonly (Endpoint | undefined)[]) {
    this.pods = new Postings(endpoints.map((endpoint) => endpoint?.labels));
    this.namespaces = new Postings(endpoints.map((endpoint) => endpoint?.namespaceLabels));
  }

  /** In ascending order, a superset of the endpoints that match; nothing if the index cannot narrow them down. */
  candidates(selector: PodSelector): readonly number[] | undefined {
    let best: (readonly number[])[] | undefined;
    let fewest = Infinity;
    for (const lists of [...this.pods.candidates(selector.pods), ...this.namespaces.candidates(selector.namespaces)]) {
      const count = lists.reduce((sum, list) => sum + list.length, 0);
      if (count < fewest) [best, fewest] = [lists, count];
    }
    return best?.length === 1 ? best[0] : best?.flat().sort((a, b) => a - b);
  }
}
