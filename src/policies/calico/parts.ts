import { ALL, intersect, NONE, subtract, type Traffic } from "../../sets/traffic.ts";
import { groupBy } from "../../support/collections.ts";
import { ANYONE, anyOf, everyOf, type Match, NO_ONE, not } from "../match.ts";

/**
 * One end of a rule is a union of parts, since the traffic that it matches can depend on the endpoint: on the number
 * that it gives a port name, or on its address where that is not known.
 */
export type Part = { readonly match: Match; readonly traffic: Traffic };

export function whole(match: Match): Part[] {
  return [{ match, traffic: ALL }];
}

export const UNCONSTRAINED: readonly Part[] = whole(ANYONE);

/** The same union, with no empty part and one part for each traffic. */
export function tidied(parts: readonly Part[]): Part[] {
  const useful = parts.filter(({ match, traffic }) => match.id !== NO_ONE.id && traffic !== NONE);
  return Array.from(
    groupBy(useful, ({ traffic }) => traffic),
    ([traffic, group]) => ({ match: anyOf(group.map(({ match }) => match)), traffic }),
  );
}

export function overlapOf(a: readonly Part[], b: readonly Part[]): Part[] {
  return tidied(
    a.flatMap((one) =>
      b.map((other) => ({ match: everyOf([one.match, other.match]), traffic: intersect(one.traffic, other.traffic) })),
    ),
  );
}

export function allBut(parts: readonly Part[]): Part[] {
  return parts
    .map(({ match, traffic }) => [...whole(not(match)), { match, traffic: subtract(ALL, traffic) }])
    .reduce(overlapOf, whole(ANYONE));
}
