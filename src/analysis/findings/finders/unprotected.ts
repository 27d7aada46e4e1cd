import type { Peers } from "../../../engine/roster.ts";
import { DIRECTIONS, type Direction } from "../../../policies/policy.ts";
import * as intervals from "../../../sets/intervals.ts";
import { unprotectedIn } from "../../exposure.ts";
import { type Blamed, blame, credit } from "../blame.ts";
import type { Draft } from "../draft.ts";
import { peersWhere, type Scene } from "../scene.ts";
import { phrase, policyWords } from "../words.ts";

/** A new workload with no policy is news only where policies are the custom: in its namespace, or in most others. */
function againstCustom(scene: Scene, direction: Direction, newcomers: Peers): Peers {
  if (!scene.edit || newcomers.length === 0) return newcomers;
  const { head } = scene;
  const guarded = new Set(head.decider.rulebooks[direction].clauses.map(({ policy }) => policy.namespace));
  guarded.delete(undefined);
  if (guarded.size > head.namespaces.size / 2) return newcomers;
  const { clausesOf } = scene.governance(head, direction);
  return peersWhere(newcomers, (peer) => guarded.has(head.endpoint(peer)?.namespace) || clausesOf(peer).length > 0);
}

function exposed(scene: Scene, direction: Direction, { policy, ...blamed }: Blamed, wasProtected: boolean): Draft {
  const what = direction === "ingress" ? "be reached by anything" : "reach anything";
  const isSelected = scene.governance(scene.head, direction).clausesOf(blamed.subjects[0] ?? 0).length > 0;
  const reason = !policy
    ? `no policy restricts ${direction}`
    : isSelected && blamed.site?.side === "head"
      ? phrase`${policyWords(policy)} applies, but denies no ${direction}`
      : phrase`${policyWords(policy)} no longer restricts ${direction}`;
  const severities = direction === "ingress" ? (["high", "medium"] as const) : (["medium", "low"] as const);
  return {
    ...blamed,
    direction,
    severity: severities[wasProtected || policy ? 0 : 1],
    say: (who) => phrase`${who} can ${wasProtected ? "now " : ""}${what}, on any port: ${reason}.`,
  };
}

function findIn(scene: Scene, direction: Direction): Draft[] {
  const scope = scene.scope(direction);
  if (scope.length === 0) return [];
  const { fresh, cleared } = scene.compare((network) => unprotectedIn(network, direction, scope));
  const newcomers = againstCustom(scene, direction, intervals.subtract(fresh, scene.staying));
  const opened = { direction, opened: true };
  return [
    ...blame(scene, intervals.intersect(fresh, scene.staying), opened).map((b) => exposed(scene, direction, b, true)),
    ...blame(scene, newcomers, opened).map((blamed) => exposed(scene, direction, blamed, false)),
    ...credit(scene, cleared, { direction, opened: false }).map(
      ({ policy, ...blamed }): Draft => ({
        ...blamed,
        direction,
        cleared: true,
        say: (who) =>
          phrase`${policy ? phrase`${policyWords(policy)} now restricts` : "Policies now restrict"} the ${direction} of ${who}.`,
      }),
    ),
  ];
}

export function unprotected(scene: Scene): Draft[] {
  return DIRECTIONS.flatMap((direction) => findIn(scene, direction));
}
