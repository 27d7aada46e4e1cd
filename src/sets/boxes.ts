import { isCondition, type NumberDimension, type TextDimension } from "./dimensions.ts";
import type { Intervals } from "./intervals.ts";
import { partition } from "./steps.ts";
import { classesOf, type TextClass } from "./text-table.ts";
import { intersectAll, NONE, type Traffic } from "./traffic.ts";

export type Constraint =
  | { readonly kind: "number"; readonly dimension: NumberDimension; readonly values: Intervals }
  | { readonly kind: "text"; readonly dimension: TextDimension; readonly values: TextClass };

/** The connections that meet every constraint. A dimension that is not mentioned is free. */
export type Box = readonly Constraint[];

/** Boxes whose union is exactly `traffic`. Two overlap only if they test different conditions. */
export function boxesOf(traffic: Traffic): Box[] {
  const under = (constraint: Constraint, branch: Traffic): Box[] => boxesOf(branch).map((box) => [constraint, ...box]);
  switch (traffic.kind) {
    case "leaf":
      return traffic === NONE ? [] : [[]];
    case "number": {
      const { dimension, steps } = traffic;
      const parts = [...partition(steps, dimension.max + 1)];
      // "If a; if b" says the same as "if a; if b unless a", and does not grow with the square of the conditions.
      const shared = isCondition(dimension) ? intersectAll(steps.values) : NONE;
      const wider = parts.filter(([branch]) => branch !== shared);
      if (shared !== NONE && wider.length === 1) {
        return [
          ...wider.flatMap(([branch, values]) => under({ kind: "number", dimension, values }, branch)),
          ...boxesOf(shared),
        ];
      }
      return parts.flatMap(([branch, values]) => under({ kind: "number", dimension, values }, branch));
    }
    case "text": {
      const { dimension, table } = traffic;
      return classesOf(table).flatMap(([values, branch]) => under({ kind: "text", dimension, values }, branch));
    }
  }
}
