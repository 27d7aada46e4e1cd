import type { Manifest } from "../../manifests/manifest.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import { matches } from "../../policies/match.ts";
import { DIRECTIONS, type Direction } from "../../policies/policy.ts";
import type { FieldPath } from "../../sources/source-file.ts";
import type { Comparison } from "../diff/comparison.ts";
import type { Delta } from "../diff/delta.ts";
import type { Cause } from "../results.ts";
import { onEachSide, SIDES, type Versions } from "../versions.ts";
import { causeOf } from "./edit-wording.ts";
import { PRESENCE } from "./facts.ts";
import { objectPatch } from "./objects.ts";
import { endsOf, trace } from "./trace.ts";
import { inOrder, Tracer } from "./tracer.ts";

/**
 * The edits behind a change in the traffic between any two endpoints, which need not be in either world. Give
 * `directions` to ask about one end's own side alone.
 */
export function causesBetween(
  comparison: Comparison,
  source: Versions<Endpoint | undefined>,
  destination: Versions<Endpoint | undefined>,
  change: Delta,
  directions: readonly Direction[] = DIRECTIONS,
): Cause[] {
  const ends = { source, destination };
  if ([source, destination].some(({ base, head }) => !base && !head)) return [];
  const tracer = Tracer.of(comparison);
  const pair = { source: tracer.endpoint(source), destination: tracer.endpoint(destination) };
  const reasons = (source.head && destination.head ? directions : []).flatMap((direction) => {
    const subject = pair[endsOf(direction)[0]];
    const clauses = onEachSide((side) =>
      comparison[side].decider.rulebooks[direction]
        .inNamespace(subject.head.namespace)
        .filter((clause) => SIDES.some((version) => matches(clause.subject, subject[version]))),
    );
    return trace(tracer.governing(direction, clauses), pair, change, comparison.head.decider);
  });
  return inOrder([
    ...[source, destination].flatMap((end) => (end.base && end.head ? [] : tracer.citeFact(PRESENCE, end))),
    ...reasons.flatMap((reason) =>
      "edit" in reason ? [tracer.cite(reason.edit, reason.wording)] : tracer.citeFact(reason.fact, ends[reason.end]),
    ),
  ]);
}

/** The edits between two versions of an object, or those that touch the part of it at `under`. */
export function causesWithin(
  before: Manifest | undefined,
  after: Manifest | undefined,
  under: FieldPath = [],
): Cause[] {
  const touches = (path: FieldPath | undefined): boolean =>
    path?.slice(0, under.length).every((key, index) => key === under[index]) ?? false;
  const edits = objectPatch(before, after).edits.filter(
    (edit) => touches(edit.before?.path) || touches(edit.after?.path),
  );
  return inOrder(edits.map((edit) => causeOf(edit)));
}
