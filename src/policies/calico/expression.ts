import { holds, type Labels, type Term, term } from "../../sets/selector.ts";

/** The labels that Calico adds, and the prefixes under which a pod inherits those of its namespace and account. */
export const NAMESPACE_LABEL = "projectcalico.org/namespace";
export const ACCOUNT_LABEL = "projectcalico.org/serviceaccount";
export const ORCHESTRATOR_LABEL = "projectcalico.org/orchestrator";
export const NAME_LABEL = "projectcalico.org/name";
export const NAMESPACE_PREFIX = "pcns.";
export const ACCOUNT_PREFIX = "pcsa.";

/** A Calico selector. */
export type Expression =
  | { readonly kind: "all" }
  | { readonly kind: "global" }
  | { readonly kind: "test"; readonly term: Term }
  | { readonly kind: "not"; readonly of: Expression }
  | { readonly kind: "and" | "or"; readonly of: readonly Expression[] };

export const ALL_OBJECTS: Expression = { kind: "all" };
export const NAMESPACED: Expression = test(NAMESPACE_LABEL, "exists");

export function test(...parts: Parameters<typeof term>): Expression {
  return { kind: "test", term: term(...parts) };
}

export function negated(of: Expression): Expression {
  return { kind: "not", of };
}

export function allOf(parts: readonly (Expression | undefined)[]): Expression {
  return { kind: "and", of: parts.filter((part) => part !== undefined) };
}

export function isTrueOf(expression: Expression, labels: Labels): boolean {
  switch (expression.kind) {
    case "all":
      return true;
    case "global":
      return !labels.has(NAMESPACE_LABEL);
    case "test":
      return holds(expression.term, labels.get(expression.term.key));
    case "not":
      return !isTrueOf(expression.of, labels);
    case "and":
      return expression.of.every((part) => isTrueOf(part, labels));
    case "or":
      return expression.of.some((part) => isTrueOf(part, labels));
  }
}

function leavesIn(expression: Expression): Expression[] {
  if (expression.kind === "not") return leavesIn(expression.of);
  return expression.kind === "and" || expression.kind === "or" ? expression.of.flatMap(leavesIn) : [expression];
}

export function termsIn(expression: Expression): Term[] {
  return leavesIn(expression).flatMap((leaf) => (leaf.kind === "test" ? [leaf.term] : []));
}

export function hasGlobal(expression: Expression): boolean {
  return leavesIn(expression).some(({ kind }) => kind === "global");
}

/** `all` is what `all()` then means. */
function inherited(expression: Expression, prefix: string, all: Expression): Expression {
  switch (expression.kind) {
    case "all":
      return all;
    case "global":
      return expression;
    case "test":
      return { kind: "test", term: { ...expression.term, key: prefix + expression.term.key } };
    case "not":
      return negated(inherited(expression.of, prefix, all));
    case "and":
    case "or":
      return { kind: expression.kind, of: expression.of.map((part) => inherited(part, prefix, all)) };
  }
}

/** A selector of namespaces, as one of the objects in them. */
export function byNamespace(expression: Expression): Expression {
  return inherited(expression, NAMESPACE_PREFIX, NAMESPACED);
}

/** A selector of service accounts, as one of the pods that run as them. */
export function byAccount(expression: Expression): Expression {
  return inherited(expression, ACCOUNT_PREFIX, test(ACCOUNT_LABEL, "exists"));
}

export function inNamespaceNamed(name: string): Expression {
  return test(NAMESPACE_LABEL, "in", [name]);
}
