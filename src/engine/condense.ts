import { unionAll } from "../sets/traffic.ts";
import { at, groupBy } from "../support/collections.ts";
import type { Clause } from "./rulebook.ts";
import { stretchesOf } from "./stretches.ts";

const FEW = 8;

/**
 * The same decisions in fewer steps. Neighbours of one tier and action can be taken in any order, so those that
 * `keyOf` finds alike become one. Adding a thousand paths to a set one by one would copy the set a thousand times.
 */
export function condensed<Step extends Pick<Clause, "tier" | "action" | "traffic">>(
  steps: readonly Step[],
  keyOf: (step: Step) => unknown,
): readonly Step[] {
  if (steps.length <= FEW) return steps;
  return stretchesOf(steps).flatMap((stretch) =>
    Array.from(groupBy(stretch, keyOf).values(), (alike) =>
      alike.length === 1 ? at(alike, 0) : { ...at(alike, 0), traffic: unionAll(alike.map(({ traffic }) => traffic)) },
    ),
  );
}
