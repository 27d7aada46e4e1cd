import type { Comparison } from "../diff/comparison.ts";
import { changeType } from "../diff/connection-changes.ts";
import type { Change } from "../results.ts";
import { rowsOf } from "./inflows.ts";
import type { RouteChange } from "./route-changes.ts";

/** No row mixes workloads that came or went with others, or pairs that changed for different reasons. */
export function routeRows(comparison: Comparison, changes: readonly RouteChange[]): Change[] {
  const { base, head } = comparison;
  const presence = (peer: number | undefined) =>
    [base, head].map((side) => peer === undefined || !!side.endpoint(peer));
  return rowsOf(
    head,
    changes.map((change) => {
      const { from, backend, source, value } = change;
      const causes: never[] = [];
      const key = JSON.stringify([value.before.id, value.after.id, presence(backend), presence(source.peer), causes]);
      return { from, backend, key, value: { type: changeType(value), ...value, causes } };
    }),
  );
}
