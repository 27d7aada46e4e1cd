import { holds, isPlain, type Labels, type Selector, type Term } from "./selector.ts";

/** What is known of an object's labels: all of them, or only that they satisfy a selector. */
export type LabelFacts = Labels | Selector;

/** Stands for any text that no term mentions. */
const OTHER = "\u{10FFFF}";

/** A value from each class of values that the terms, which share a key, can tell apart. `undefined` is "missing". */
function sampleValues(terms: readonly Term[]): (string | undefined)[] {
  const valuesFor = (test: Term["test"]): string[] => terms.flatMap((t) => (t.test === test ? t.values : []));
  const required = terms.flatMap((t) => (t.test === "contains" && !t.negated ? t.values : []));
  const middles = [required, ...required.map((left) => required.filter((part) => part !== left))]
    .concat(valuesFor("contains").map((extra) => [...required, extra]))
    .map((parts) => ["", ...parts, ""].join(OTHER));
  const patterned = ["", ...valuesFor("startsWith")].flatMap((start) =>
    ["", ...valuesFor("endsWith")].flatMap((end) => middles.map((middle) => start + middle + end)),
  );
  return [undefined, ...patterned, ...valuesFor("in")];
}

/** The samples that `known` allows for a key, fine enough to decide `asked` too. */
function possibleValues(known: Selector, key: string, asked: readonly Term[] = []): (string | undefined)[] {
  const terms = known.terms.filter((term) => term.key === key);
  const listed = terms.find((term) => term.test === "in" && !term.negated)?.values;
  return (listed ?? sampleValues([...terms, ...asked])).filter((value) => terms.every((term) => holds(term, value)));
}

export function impliesTerm(known: Selector, asked: Term): boolean {
  const first = known.terms.find((term) => term.key === asked.key);
  if (!first) return false;
  if (isPlain(first)) return holds(asked, first.values[0]);
  return possibleValues(known, asked.key, [asked]).every((value) => holds(asked, value));
}

/** Whether every object that fits the facts matches the selector. */
export function satisfies(facts: LabelFacts, { terms }: Selector): boolean {
  for (const term of terms) {
    if (!("terms" in facts ? impliesTerm(facts, term) : holds(term, facts.get(term.key)))) return false;
  }
  return true;
}

/** The fewest labels that match the selector, or nothing if it contradicts itself. */
export function example(known: Selector): Labels | undefined {
  const labels = new Map<string, string>();
  for (const { key } of known.terms) {
    const values = possibleValues(known, key);
    if (values.length === 0) return undefined;
    if (values[0] !== undefined) labels.set(key, values[0]);
  }
  return labels;
}

export function isSatisfiable(known: Selector): boolean {
  return (known.terms.length === 1 && known.terms.every(isPlain)) || example(known) !== undefined;
}
