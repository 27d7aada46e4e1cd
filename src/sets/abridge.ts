import { remember } from "../support/collections.ts";
import { condition } from "./dimensions.ts";
import { partition } from "./steps.ts";
import { valuesOf } from "./text-table.ts";
import { intersect, type Traffic, unionAll, when, within } from "./traffic.ts";

const MOST_PATTERNS = 20_000;
const TOO_MANY = when(condition("the request is in a set that is too large to list"));

const sizes = new Map<Traffic, number>();

/** Roughly how many patterns its boxes have. Each host repeats its paths, and each path prefix its suffixes. */
function patternsIn(traffic: Traffic): number {
  if (traffic.kind === "leaf") return 0;
  return remember(sizes, traffic, () => {
    const below = (branches: readonly Traffic[]): number => branches.reduce((sum, one) => sum + patternsIn(one), 0);
    if (traffic.kind === "number") return below([...new Set(traffic.steps.values)]);
    const { exact, rows } = traffic.table;
    const widest = [...rows.values()].reduce((most, { size }) => Math.max(most, size), 0);
    return exact.size + rows.size * widest + below(valuesOf(traffic.table));
  });
}

export function isUnlistable(traffic: Traffic): boolean {
  return patternsIn(traffic) > MOST_PATTERNS;
}

/** For listing, never for comparing: where requests are too many to list, a condition that says so replaces them. */
export function abridged(traffic: Traffic): Traffic {
  if (!isUnlistable(traffic)) return traffic;
  if (traffic.kind !== "number") return TOO_MANY;
  const { dimension, steps } = traffic;
  const parts = [...partition(steps, dimension.max + 1)];
  return unionAll(parts.map(([branch, values]) => intersect(within(dimension, values), abridged(branch))));
}
