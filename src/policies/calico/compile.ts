import { both, EVERYTHING, negate, selector, type Term } from "../../sets/selector.ts";
import type { Role } from "../endpoint.ts";
import { anyOf, everyOf, labelled, type Match, NO_ONE, not } from "../match.ts";
import type { Expression } from "./expression.ts";

/**
 * Says what a term, which is never negated, means for one kind of endpoint. It is a match with one term, a list of
 * alternatives, or a boolean that holds for them all.
 */
type Meaning = (tested: Term) => Match | Match[] | boolean;

function everyone(roles: readonly Role[]): Match {
  return labelled(EVERYTHING, EVERYTHING, roles);
}

/** Joins the plain selectors into one, which is then the very selector that a NetworkPolicy would have. */
function conjunction(parts: readonly Match[], roles: readonly Role[]): Match {
  const flat = parts.flatMap((part) => (part.kind === "every" ? part.of : [part]));
  const plain = flat.flatMap((part) => (part.kind === "labelled" ? [part.selector] : []));
  const joined = (key: "namespaces" | "pods") => plain.map((each) => each[key]).reduce(both, EVERYTHING);
  const rest = flat.filter(({ kind }) => kind !== "labelled");
  return everyOf([labelled(joined("namespaces"), joined("pods"), roles), ...rest]);
}

function complement(match: Match | Match[], roles: readonly Role[]): Match {
  if (Array.isArray(match) || match.kind !== "labelled") return everyOf([everyone(roles), not(anyOf([match].flat()))]);
  const { namespaces, pods } = match.selector;
  return labelled(selector(namespaces.terms.map(negate)), selector(pods.terms.map(negate)), roles);
}

/** Negations move down to the terms, since stand-ins are matched by implication, which `not` does not preserve. */
export function compile(expression: Expression, roles: readonly Role[], meaning: Meaning, isNegated = false): Match {
  const constant = (value: boolean): Match => (value !== isNegated ? everyone(roles) : NO_ONE);
  switch (expression.kind) {
    case "all":
      return constant(true);
    case "global":
      return constant(!roles.includes("pod"));
    case "not":
      return compile(expression.of, roles, meaning, !isNegated);
    case "test": {
      const { term: tested } = expression;
      const isEmpty = tested.test === "in" && tested.values.length === 0;
      const match = !isEmpty && meaning({ ...tested, negated: false });
      if (typeof match === "boolean") return constant(match !== tested.negated);
      return tested.negated === isNegated ? anyOf([match].flat()) : complement(match, roles);
    }
    case "and":
    case "or": {
      const parts = expression.of.map((part) => compile(part, roles, meaning, isNegated));
      if ((expression.kind === "and") !== isNegated)
        return parts.length > 0 ? conjunction(parts, roles) : everyone(roles);
      return parts.find(({ id }) => id === everyone(roles).id) ?? anyOf(parts);
    }
  }
}
