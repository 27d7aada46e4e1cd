import { condition, HOST, HTTP, PATH, type TextDimension } from "../../sets/dimensions.ts";
import type { TextPattern } from "../../sets/text-table.ts";
import { ALL, intersect, matching, NONE, subtract, type Traffic, unionAll, when } from "../../sets/traffic.ts";

/** Something about a request that manifests cannot show. */
type Fact = { readonly attribute: string; readonly verb: "is" | "matches"; readonly values: readonly string[] };

type Claim = Fact & { readonly negated: boolean };

/** Alternatives, each some traffic of which some facts must hold too. */
export type Requests = readonly { readonly traffic: Traffic; readonly claims: readonly Claim[] }[];

export const IS_HTTP = when(HTTP);

export function certain(traffic: Traffic): Requests {
  return [{ traffic, claims: [] }];
}

export function provided(fact: Fact, negated = false, traffic: Traffic = ALL): Requests {
  return [{ traffic, claims: [{ ...fact, negated }] }];
}

export function allOf(parts: readonly Requests[]): Requests {
  const both = (a: Requests, b: Requests): Requests =>
    a
      .flatMap((x) => b.map((y) => ({ traffic: intersect(x.traffic, y.traffic), claims: [...x.claims, ...y.claims] })))
      .filter(({ traffic }) => traffic !== NONE);
  return parts.reduce(both, certain(ALL));
}

function describe({ attribute, verb, values, negated }: Claim): string {
  const list = [...new Set(values)].sort().map((value) => (/^[^\s"]+$/.test(value) ? value : JSON.stringify(value)));
  const negation = verb === "is" ? "is not" : "does not match";
  return `${attribute} ${negated ? negation : verb} ${list.join(" or ")}`;
}

/** Several claims become one condition, because a union of many pairs of conditions can be exponentially large. */
function conditionOf(claims: readonly Claim[]): Traffic {
  const [first] = claims;
  if (!first) return ALL;
  if (claims.length > 1) return when(condition([...new Set(claims.map(describe))].sort().join(" and ")));
  const holds = when(condition(describe({ ...first, negated: false })));
  return first.negated ? subtract(ALL, holds) : holds;
}

export function trafficOf(requests: Requests): Traffic {
  return unionAll(requests.map(({ traffic, claims }) => intersect(traffic, conditionOf(claims))));
}

/** Every path starts with a slash, so that prefix is no constraint. */
export function textMatching(dimension: TextDimension, pattern: TextPattern): Traffic {
  if ("exact" in pattern) return matching(dimension, pattern);
  const prefix = dimension === PATH && pattern.prefix === "/" ? "" : pattern.prefix;
  return prefix === "" && pattern.suffix === "" ? ALL : matching(dimension, { ...pattern, prefix });
}

/** An exact value, or one with `*` at its start or else at its end. Hosts match in any case. */
export function wildcardMatching(dimension: TextDimension, written: string): Traffic {
  const value = dimension === HOST ? written.toLowerCase() : written;
  if (value.startsWith("*")) return textMatching(dimension, { prefix: "", suffix: value.slice(1) });
  return textMatching(dimension, value.endsWith("*") ? { prefix: value.slice(0, -1), suffix: "" } : { exact: value });
}
