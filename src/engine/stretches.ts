import { at } from "../support/collections.ts";
import type { Clause } from "./rulebook.ts";

/** Splits steps into runs of one tier and action. Within such a stretch, order makes no difference. */
export function stretchesOf<Step extends Pick<Clause, "tier" | "action">>(steps: Iterable<Step>): Step[][] {
  const stretches: Step[][] = [];
  let previous: Step | undefined;
  for (const step of steps) {
    if (previous?.tier !== step.tier || previous.action !== step.action) stretches.push([]);
    at(stretches, stretches.length - 1).push(step);
    previous = step;
  }
  return stretches;
}
