import type { Context } from "../../policies/calico/context.ts";
import { ALL_OBJECTS, type Expression } from "../../policies/calico/expression.ts";
import { size } from "../../sets/intervals.ts";
import type { Draft } from "../conventions.ts";

/** Counts what selectors select, which for scheme files is pods, hosts and network sets alike. */
export class Population {
  readonly size: number;

  constructor(
    private readonly draft: Draft,
    private readonly context: Context,
  ) {
    this.size = this.count(ALL_OBJECTS);
  }

  count(expression: Expression): number {
    const { endpoints, sets } = this.context.selections.of(expression, undefined);
    return size(this.draft.pods(endpoints)) + sets.length;
  }
}
