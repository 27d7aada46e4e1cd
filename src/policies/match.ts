import { type Addresses, IPV4 } from "../sets/addresses.ts";
import { satisfies } from "../sets/implication.ts";
import { covers, overlaps } from "../sets/intervals.ts";
import { type Selector, selector as selectorOf } from "../sets/selector.ts";
import { BoundedCache } from "../support/bounded-cache.ts";
import { remember, sortBy, uniqueBy } from "../support/collections.ts";
import { DOMAIN_SUFFIX, type Endpoint, NAMESPACE_NAME, type Role } from "./endpoint.ts";
import { ENTIRE_CLUSTER, intersectSelectors, type PodSelector, podSelector } from "./pod-selector.ts";

/** A set of endpoints: the subjects of a policy or the peers of a rule. Matches with the same `id` are the same set. */
export type Match = { readonly id: string } & (
  | { readonly kind: "labelled"; readonly selector: PodSelector; readonly roles: readonly Role[] }
  | {
      readonly kind: "addresses";
      readonly addresses: Addresses;
      readonly pods: "none" | "addressed" | "unaddressed too";
    }
  | { readonly kind: "domain"; readonly pattern: string }
  | { readonly kind: "hypothetical" }
  | { readonly kind: "any"; readonly of: readonly Match[] }
  | { readonly kind: "every"; readonly of: readonly Match[]; readonly implicit?: true }
  | { readonly kind: "not"; readonly of: Match }
);

export const ANYONE: Match = { kind: "every", of: [], id: "every()" };
export const NO_ONE: Match = { kind: "any", of: [], id: "any()" };

/** Stand-ins and representatives, for a dialect that must assume what only a pod's manifest would show. */
export const HYPOTHETICAL: Match = { kind: "hypothetical", id: "hypothetical" };

const labelledMatches = new BoundedCache<string, Match>(500_000);

export function labelled(namespaces: Selector, pods: Selector, roles: readonly Role[]): Match {
  const id = [roles, namespaces.id, pods.id].join("/");
  return remember(labelledMatches, id, () => {
    // Every namespace has a name, which implication could not tell of a pod that stands for many.
    const named = namespaces.terms.find(({ key, test }) => key === NAMESPACE_NAME && test === "exists");
    if (!named) return { kind: "labelled", selector: podSelector(namespaces, pods), roles, id };
    return named.negated
      ? NO_ONE
      : labelled(selectorOf(namespaces.terms.filter((term) => term !== named)), pods, roles);
  });
}

/** Pods, whether or not they use their host's network. */
export function podsMatching(namespaces: Selector, pods: Selector): Match {
  return labelled(namespaces, pods, ["pod", "host-network"]);
}

/** Addresses outside the cluster's pods. */
export function outside(addresses: Addresses): Match {
  return { kind: "addresses", addresses, pods: "none", id: `outside:${addresses.join()}` };
}

/** Addresses, whoever has them. A pod of unknown address matches if they cover the whole `podRange`. */
export function addressed(addresses: Addresses, podRange: Addresses): Match {
  const pods = covers(addresses, podRange) ? "unaddressed too" : "addressed";
  return { kind: "addresses", addresses, pods, id: `${pods}:${addresses.join()}` };
}

/** A lower-case name, or `*.` and a suffix. */
export function domain(pattern: string): Match {
  return { kind: "domain", pattern, id: `domain:${pattern}` };
}

function combine(kind: "any" | "every", matches: readonly Match[], absorbing: Match): Match {
  if (matches.length === 1) return matches[0] as Match;
  if (matches.some(({ id }) => id === absorbing.id)) return absorbing;
  const flat = matches.flatMap((match) => (match.kind === kind && !("implicit" in match) ? match.of : [match]));
  const of = sortBy(uniqueBy(flat, idOf), idOf);
  return of.length === 1 ? (of[0] as Match) : { kind, of, id: `${kind}(${of.map(idOf).join("\x01")})` };
}

function idOf({ id }: { readonly id: string }): string {
  return id;
}

export function anyOf(matches: readonly Match[]): Match {
  return combine("any", matches, ANYONE);
}

export function everyOf(matches: readonly Match[]): Match {
  return combine("every", matches, NO_ONE);
}

export function not(match: Match): Match {
  if (match.id === ANYONE.id) return NO_ONE;
  if (match.id === NO_ONE.id) return ANYONE;
  return match.kind === "not" ? match.of : { kind: "not", of: match, id: `not(${match.id})` };
}

/** The same set, as a test that no author wrote. It gives rise to no stand-ins and no representatives. */
export function implicit(match: Match): Match {
  if (match.id === ANYONE.id || match.id === NO_ONE.id) return match;
  return { kind: "every", of: [match], implicit: true, id: `implicit(${match.id})` };
}

/** A hypothetical endpoint matches a selector when everything that it stands for would. */
export function matches(match: Match, endpoint: Endpoint): boolean {
  switch (match.kind) {
    case "labelled":
      return (
        match.roles.includes(endpoint.role) &&
        satisfies(endpoint.labels, match.selector.pods) &&
        satisfies(endpoint.namespaceLabels, match.selector.namespaces)
      );
    case "addresses":
      return matchesAddress(match, endpoint);
    case "domain":
      return endpoint.role === "domain" && coversDomain(match.pattern, endpoint.name.slice(0, -DOMAIN_SUFFIX.length));
    case "hypothetical":
      return endpoint.hypothetical === true;
    case "any":
      return match.of.some((part) => matches(part, endpoint));
    case "every":
      return match.of.every((part) => matches(part, endpoint));
    case "not":
      return !matches(match.of, endpoint);
  }
}

function matchesAddress({ addresses, pods }: Match & { kind: "addresses" }, endpoint: Endpoint): boolean {
  const isPod = endpoint.role === "pod" || endpoint.role === "host-network";
  if (isPod && pods === "none") return false;
  if (endpoint.addresses.length > 0) return overlaps(addresses, endpoint.addresses);
  return endpoint.role === "pod" ? pods === "unaddressed too" : covers(addresses, IPV4);
}

/** Whether a host, or `*` and a suffix, takes in every name that the other does. */
export function coversDomain(pattern: string, name: string): boolean {
  return pattern === name || (pattern.startsWith("*") && name.endsWith(pattern.slice(1)));
}

/** The matches at the bottom of the combinations. */
export function leavesOf(match: Match): Match[] {
  if (match.kind === "not") return leavesOf(match.of);
  return match.kind === "any" || match.kind === "every" ? match.of.flatMap(leavesOf) : [match];
}

/** Selectors for the kinds of pod that the match takes in, and for those that it makes exceptions of. */
export function podSelectorsOf(match: Match): PodSelector[] {
  switch (match.kind) {
    case "labelled":
      return match.roles.includes("pod") ? [match.selector] : [];
    case "addresses":
      return match.pods === "unaddressed too" ? [ENTIRE_CLUSTER] : [];
    case "domain":
      return [];
    case "hypothetical":
      return [ENTIRE_CLUSTER];
    case "any":
      return match.of.flatMap(podSelectorsOf);
    case "not":
      return [ENTIRE_CLUSTER, ...podSelectorsOf(match.of)];
    case "every":
      return match.implicit ? [ENTIRE_CLUSTER] : match.of.reduce(narrowedBy, [ENTIRE_CLUSTER]);
  }
}

/** Bounds the product of many alternatives, which could otherwise grow exponentially. */
const MOST_COMBINATIONS = 1024;

function narrowedBy(selectors: PodSelector[], match: Match): PodSelector[] {
  const others = podSelectorsOf(match);
  if (selectors.length * others.length > MOST_COMBINATIONS) return uniqueBy([...selectors, ...others], idOf);
  return uniqueBy(
    selectors.flatMap((a) => others.flatMap((b) => intersectSelectors(a, b) ?? [])),
    idOf,
  );
}
