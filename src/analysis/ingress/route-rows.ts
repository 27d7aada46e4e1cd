import type { Comparison } from "../diff/comparison.ts";
import { changeType } from "../diff/connection-changes.ts";
import type { Change } from "../results.ts";
import { rowsOf } from "./inflows.ts";
import { RouteCauses } from "./route-causes.ts";
import type { RouteChange, RouteComparison } from "./route-changes.ts";

/** No row mixes workloads that came or went with others, or pairs that changed for different reasons. */
export function routeRows(comparison: Comparison, routes: RouteComparison, changes: readonly RouteChange[]): Change[] {
  if (changes.length === 0) return [];
  const { base, head } = comparison;
  const tracer = new RouteCauses(comparison, routes);
  const presence = (peer: number | undefined) =>
    [base, head].map((side) => peer === undefined || !!side.endpoint(peer));
  return rowsOf(
    head,
    changes.map((change) => {
      const { from, backend, source, value } = change;
      const causes = tracer.of(change);
      const key = JSON.stringify([value.before.id, value.after.id, presence(backend), presence(source.peer), causes]);
      return { from, backend, key, value: { type: changeType(value), ...value, causes } };
    }),
  );
}
