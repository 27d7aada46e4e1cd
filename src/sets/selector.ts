import { BoundedCache } from "../support/bounded-cache.ts";
import { remember, sortBy, uniqueBy } from "../support/collections.ts";

export type Labels = ReadonlyMap<string, string>;

/** A test of one label. A missing label fails every test, and so passes every negated one. */
export type Term = {
  readonly key: string;
  /** `exists` has no values, `in` has any number, and the others have one. */
  readonly test: "in" | "exists" | "startsWith" | "endsWith" | "contains";
  readonly values: readonly string[];
  readonly negated: boolean;
};

/** Terms that must all hold. Selectors with the same terms in any order have the same `id`. */
export type Selector = { readonly terms: readonly Term[]; readonly id: string };

export function term(key: string, test: Term["test"], values: readonly string[] = [], negated = false): Term {
  return { key, test, values: values.length > 1 ? [...new Set(values)].sort() : values, negated };
}

export function negate(original: Term): Term {
  return { ...original, negated: !original.negated };
}

function termId({ key, test, values, negated }: Term): string {
  return `${key}\0${negated ? "!" : ""}${test}\0${values.join("\0")}\n`;
}

/** Policies repeat their selectors, and one object for each saves memory and hashing. */
const selectors = new BoundedCache<string, Selector>(500_000);

export function selector(terms: readonly Term[]): Selector {
  const sorted = terms.length > 1 ? sortBy(uniqueBy(terms, termId), termId) : terms;
  const id = sorted.map(termId).join("");
  return remember(selectors, id, () => ({ terms: sorted, id }));
}

export const EVERYTHING: Selector = selector([]);

export function withLabels(labels: Iterable<readonly [string, string]>): Selector {
  return selector(Array.from(labels, ([key, value]) => term(key, "in", [value])));
}

export function both(a: Selector, b: Selector): Selector {
  if (a.terms.length === 0) return b;
  return b.terms.length === 0 ? a : selector([...a.terms, ...b.terms]);
}

/** Whether the term is `key=value`. */
export function isPlain({ test, values, negated }: Term): boolean {
  return test === "in" && !negated && values.length === 1;
}

/** The one value that the selector spells out for `key`, if it does. */
export function plainValue({ terms }: Selector, key: string): string | undefined {
  return terms.find((candidate) => candidate.key === key && isPlain(candidate))?.values[0];
}

export function holds({ test, values, negated }: Term, value: string | undefined): boolean {
  if (value === undefined) return negated;
  switch (test) {
    case "in":
      return values.includes(value) !== negated;
    case "exists":
      return !negated;
    case "startsWith":
      return value.startsWith(values[0] ?? "") !== negated;
    case "endsWith":
      return value.endsWith(values[0] ?? "") !== negated;
    case "contains":
      return value.includes(values[0] ?? "") !== negated;
  }
}

function describeTerm({ key, test, values, negated }: Term): string {
  if (test === "exists") return `${negated ? "!" : ""}${key}`;
  if (test === "in" && values.length !== 1) return `${key} ${negated ? "notin" : "in"} (${values.join(",")})`;
  const before = test === "endsWith" || test === "contains" ? "*" : "";
  const after = test === "startsWith" || test === "contains" ? "*" : "";
  return `${key}${negated ? "!=" : "="}${before}${values[0]}${after}`;
}

/** In the syntax of `kubectl --selector`, with `*` for the tests that it lacks. */
export function describeSelector({ terms }: Selector): string {
  return terms.map(describeTerm).join(",");
}
