import { holds, type Term, term } from "../../../sets/selector.ts";
import { NAMESPACE_NAME, SERVICE_ACCOUNT } from "../../endpoint.ts";

/** The identities whose namespace and service account pass these tests. */
export type Identities = { readonly namespace: readonly Term[]; readonly account: readonly Term[] };

type Test = "in" | "startsWith" | "endsWith" | "contains";

const tests = (key: string, test: Test, text: string): Term[] =>
  text || test === "in" ? [term(key, test, [text])] : [];
const namespace = (test: Test, text: string): Term[] => tests(NAMESPACE_NAME, test, text);
const account = (test: Test, text: string): Term[] => tests(SERVICE_ACCOUNT, test, text);

export const ANY_IDENTITY: Identities = { namespace: [], account: [] };

/** Whether a value matches a text, where `*` stands for anything at its start or else at its end. */
export function matchesText(value: string, text: string): boolean {
  if (value.startsWith("*")) return text.endsWith(value.slice(1));
  return value.endsWith("*") ? text.startsWith(value.slice(0, -1)) : text === value;
}

/**
 * The identities `DOMAIN/ns/NAMESPACE/sa/ACCOUNT` that a value matches, if any do. The value's parts between slashes
 * line up with the identity's from the end that has no wildcard, and only the part beside the wildcard is partial.
 */
export function principalsMatching(value: string, trustDomain: string): Identities | undefined {
  const wildcard = value.startsWith("*") ? "endsWith" : value.endsWith("*") ? "startsWith" : undefined;
  const text = wildcard === "endsWith" ? value.slice(1) : wildcard ? value.slice(0, -1) : value;
  const parts = text.split("/");
  if (text.includes("*") || parts.length > 5 || (!wildcard && parts.length < 5)) return undefined;
  const first = wildcard === "endsWith" ? 5 - parts.length : 0;
  const partial = wildcard === "endsWith" ? first : parts.length - 1;
  const termsAt = (index: number, key: string): Term[] => {
    const part = parts[index - first];
    return part === undefined ? [] : tests(key, wildcard && index === partial ? wildcard : "in", part);
  };
  const fits = (index: number, fixed: string): boolean => termsAt(index, "").every((test) => holds(test, fixed));
  if (!fits(0, trustDomain) || !fits(1, "ns") || !fits(3, "sa")) return undefined;
  return { namespace: termsAt(2, NAMESPACE_NAME), account: termsAt(4, SERVICE_ACCOUNT) };
}

function matchesGlob(parts: readonly string[], name: string): boolean {
  let next = (parts[0] ?? "").length;
  for (const part of parts.slice(1, -1)) {
    const found = name.indexOf(part, next);
    if (found < 0) return false;
    next = found + part.length;
  }
  return name.length - (parts.at(-1) ?? "").length >= next;
}

/** Here `*` is a wildcard anywhere. Terms cannot say that parts come in order, so `known` names are checked for that. */
export function namespacesMatching(value: string, known: readonly string[]): Identities {
  const parts = value.split("*");
  if (parts.length === 1) return { namespace: namespace("in", value), account: [] };
  const terms = [
    ...namespace("startsWith", parts[0] ?? ""),
    ...parts.slice(1, -1).flatMap((part) => namespace("contains", part)),
    ...namespace("endsWith", parts.at(-1) ?? ""),
  ];
  const lookalikes = known.filter((name) => terms.every((test) => holds(test, name)) && !matchesGlob(parts, name));
  if (lookalikes.length > 0) terms.push(term(NAMESPACE_NAME, "in", lookalikes, true));
  return { namespace: terms, account: [] };
}

/** `NAMESPACE/NAME`, or a name in the namespace `home`. */
export function serviceAccountNamed(value: string, home: string): Identities {
  const slash = value.indexOf("/");
  return {
    namespace: namespace("in", slash < 0 ? home : value.slice(0, slash)),
    account: account("in", value.slice(slash + 1)),
  };
}
