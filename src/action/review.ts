import { isUntouched } from "../discovery/untouched.ts";
import type { DiffReport } from "../report/reports.ts";
import { judge } from "../review/verdict.ts";
import { Repository } from "../sources/git.ts";
import { type Sides, sidesOf } from "./commits/sides.ts";
import type { Context } from "./context.ts";
import type { Pull } from "./event.ts";
import { type Inputs, readInputs } from "./inputs.ts";
import type { Outcome } from "./outcome.ts";
import { expectationsOf } from "./pull.ts";
import { reportOutcome } from "./report-outcome.ts";

const NO_CHANGES = { added: 0, removed: 0, changed: 0, exposure: 0 };

/** Most pull requests touch no manifest. Their report needs neither the YAML parser nor the engine. */
async function untouchedReport({ base, head }: Sides, inputs: Inputs): Promise<DiffReport | undefined> {
  if (base?.kind !== "revision" || head.kind !== "revision") return undefined;
  const repository = await Repository.open(head.repository, head.access);
  if (!(await isUntouched(repository, { base: base.revision, head: head.revision }, inputs.load))) return undefined;
  return {
    kind: "diff",
    base: { label: base.revision, commit: base.revision },
    head: { label: head.revision, commit: head.revision },
    clusters: [],
    counts: NO_CHANGES,
    notices: [],
    partial: false,
    verdict: judge(NO_CHANGES, [], inputs.expectations),
  };
}

/** Compares what the event or the inputs name, or audits it when they name one side only. */
export async function review(pull: Pull | undefined, context: Context): Promise<Outcome> {
  const given = readInputs(context.name);
  const [sides, expectations] = await Promise.all([
    sidesOf(given, pull, context),
    expectationsOf(given.expectations, pull, context),
  ]);
  const inputs = { ...given, expectations };
  // A scheme's assertions must hold whether or not anything changed.
  const untouched = inputs.scheme ? undefined : await untouchedReport(sides, inputs);
  if (untouched) return reportOutcome(untouched, sides.notes, context);
  return (await import("./analyse.ts")).analyse(sides, inputs, pull, context);
}
