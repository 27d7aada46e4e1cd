import { loadSides, loadSnapshot } from "../discovery/load.ts";
import type { Report } from "../report/reports.ts";
import { reviewChange, reviewState } from "../review/review.ts";
import { commitsOf, type Sides } from "./commits/sides.ts";
import type { Context } from "./context.ts";
import type { Pull } from "./event.ts";
import type { Inputs } from "./inputs.ts";
import type { Outcome } from "./outcome.ts";
import { reportOutcome } from "./report-outcome.ts";

const WHOLE_AUDIT = { connections: true, exposure: true, findings: true };

/** Compares the two sides, or audits the head when there is no base, and runs the scheme if there is one. */
export async function analyse(
  sides: Sides,
  inputs: Inputs,
  pull: Pull | undefined,
  context: Context,
): Promise<Outcome> {
  const { load, review, expectations, scheme } = inputs;
  const snapshots = sides.base
    ? await loadSides(sides.base, sides.head, load)
    : { base: undefined, head: await loadSnapshot(sides.head, load) };
  const options = { ...review, expectations };
  const report: Report = snapshots.base
    ? reviewChange(snapshots.base, snapshots.head, options)
    : reviewState(snapshots.head, WHOLE_AUDIT, options);
  if (!scheme) return reportOutcome(report, sides.notes, context);

  const { withScheme } = await import("./scheme/scheme.ts");
  const commits = await commitsOf(sides, pull, context);
  // "The check passed" must not stand beside a scheme that fails it.
  const unchecked = { ...report, verdict: { ...report.verdict, checked: false } };
  return withScheme(
    { ...scheme, commits, snapshots, analysis: { load, review } },
    (schemeFailed) => reportOutcome(schemeFailed ? unchecked : report, sides.notes, context),
    context,
  );
}
