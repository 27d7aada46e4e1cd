import { unionAll } from "../sets/traffic.ts";
import { append, at } from "../support/collections.ts";
import type { Clause } from "./rulebook.ts";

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
  const stretches: Map<unknown, Step[]>[] = [];
  for (const [index, step] of steps.entries()) {
    const previous = steps[index - 1];
    if (previous?.tier !== step.tier || previous.action !== step.action) stretches.push(new Map());
    append(at(stretches, stretches.length - 1), keyOf(step), step);
  }
  return stretches.flatMap((stretch) =>
    Array.from(stretch.values(), (alike) =>
      alike.length === 1 ? at(alike, 0) : { ...at(alike, 0), traffic: unionAll(alike.map(({ traffic }) => traffic)) },
    ),
  );
}
