import { allowedBy, arrivingAt, Decider } from "../../engine/decide.ts";
import type { Clause } from "../../engine/rulebook.ts";
import { matches } from "../../policies/match.ts";
import { type Direction, type Policy, policyId } from "../../policies/policy.ts";
import { intersect, NONE, subtract, type Traffic } from "../../sets/traffic.ts";
import type { Delta } from "../diff/delta.ts";
import { onEachSide, SIDES, type Versions } from "../versions.ts";
import { blame, type Shift } from "./blame.ts";
import { type Wording, wordingByEffect } from "./effect-wording.ts";
import type { EndpointChange, Fact } from "./facts.ts";
import type { Edit } from "./patch.ts";
import type { PolicyChange } from "./policy-changes.ts";

export type End = "source" | "destination";

/** Why a pair changed, in terms that hold for every pair like it. */
export type Reason = { readonly edit: Edit; readonly wording?: Wording | undefined } | FactReason;
export type FactReason = { readonly end: End; readonly fact: Fact };

/** The rules that could govern some subjects in one direction. */
export type GoverningRules = {
  readonly direction: Direction;
  readonly clauses: Versions<readonly Clause[]>;
  /** The clauses that the other side lacks or has elsewhere, and the change to each one's policy. */
  readonly edited: readonly { readonly clause: Clause; readonly change: PolicyChange }[];
};

export type Pair = Readonly<Record<End, EndpointChange>>;

export function endsOf(direction: Direction): [subject: End, peer: End] {
  return direction === "egress" ? ["source", "destination"] : ["destination", "source"];
}

function shiftOf({ before, after }: Delta): Shift {
  return { gained: subtract(after, before), lost: subtract(before, after) };
}

/** The policies in force when just some edits are made. Those that cannot matter to the pair stay as at the head. */
function policiesWith(
  governing: GoverningRules,
  changes: readonly PolicyChange[],
  edits: Edit[],
): Policy[] | undefined {
  const varied = changes.map((change) => change.with(edits));
  if (varied.includes(undefined)) return undefined;
  const ids = new Set(changes.flatMap((change) => [...change.base, ...change.head].map(policyId)));
  const steady = [...new Set(governing.clauses.head.map(({ policy }) => policy))];
  return [...steady.filter((policy) => !ids.has(policyId(policy))), ...varied.flatMap((policies) => policies ?? [])];
}

/** Why one end's own side of a pair contributes to a `change`. Nothing if it does not. */
export function trace(governing: GoverningRules, pair: Pair, change: Delta, decider: Decider): Reason[] {
  const { direction, clauses, edited } = governing;
  const [subjectEnd, peerEnd] = endsOf(direction);
  const [subject, peer] = [pair[subjectEnd], pair[peerEnd]];
  const matching = onEachSide((side) =>
    clauses[side].filter((clause) => matches(clause.subject, subject[side]) && matches(clause.peers, peer[side])),
  );
  const allowed = onEachSide((side) => decider.shown(arrivingAt(pair.destination[side], allowedBy(matching[side]))));
  const [own, overall] = [shiftOf({ before: allowed.base, after: allowed.head }), shiftOf(change)];
  const shift = { gained: intersect(own.gained, overall.gained), lost: intersect(own.lost, overall.lost) };
  if (shift.gained === NONE && shift.lost === NONE) return [];

  const near = edited.filter(({ clause }) => SIDES.some((side) => matches(clause.peers, peer[side])));
  const changes = [...new Set(near.map((entry) => entry.change))];
  const suspects: Reason[] = [
    ...Array.from(new Set(changes.flatMap(({ edits }) => edits)), (edit) => ({ edit })),
    ...[subjectEnd, peerEnd].flatMap((end) => pair[end].facts.map((fact) => ({ end, fact }))),
  ];
  const allowedWith = (some: readonly Reason[]): Traffic | undefined => {
    const edits = some.flatMap((reason) => ("edit" in reason ? [reason.edit] : []));
    const policies = policiesWith(governing, changes, edits);
    const endpointAt = (end: End) =>
      pair[end].with(some.flatMap((reason) => ("fact" in reason && reason.end === end ? [reason.fact] : [])));
    const trial = policies && new Decider(policies, decider.everyProtocol, decider.visible);
    return trial?.side(endpointAt(subjectEnd), direction, endpointAt(peerEnd));
  };
  return blame(suspects, shift, allowedWith).map((reason) =>
    "edit" in reason ? { ...reason, wording: wordingByEffect(reason.edit, changes)?.(matching, shift) } : reason,
  );
}
