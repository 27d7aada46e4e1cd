import type { Clause } from "../../../engine/rulebook.ts";
import { describePods, ENTIRE_CLUSTER, namespaceOf } from "../../../policies/pod-selector.ts";
import { DIRECTIONS, type Direction } from "../../../policies/policy.ts";
import * as intervals from "../../../sets/intervals.ts";
import { covers } from "../../../sets/traffic.ts";
import type { Phrase } from "../../results.ts";
import { DNS_PORTS } from "../dns.ts";
import type { Draft } from "../draft.ts";
import { type Opening, openings, reasonWords } from "../openings.ts";
import type { Scene } from "../scene.ts";
import { code, phrase, portWords, REACH } from "../words.ts";

/** Beside a peer for every pod, one for some pods of the policy's own namespace adds nothing, so was meant to narrow it. */
function strayDash({ peers, policy }: Clause): Phrase | undefined {
  const selectors = (peers.kind === "any" ? peers.of : []).flatMap((p) => (p.kind === "labelled" ? [p.selector] : []));
  const local = selectors.find(
    (s) => s.pods.terms.length > 0 && policy.namespace && namespaceOf(s) === policy.namespace,
  );
  if (!local || !selectors.some(({ id }) => id === ENTIRE_CLUSTER.id)) return undefined;
  return phrase` It lists every namespace and ${code(describePods(local))} as two peers. If they were meant as one, remove the dash before the second.`;
}

function opened(scene: Scene, direction: Direction, { clause, ...opening }: Opening): Draft[] {
  const hint = clause && strayDash(clause);
  // This is the usual way to allow DNS without knowing where it runs.
  if (!hint && direction === "egress" && covers(DNS_PORTS, opening.traffic)) return [];
  const takesAddresses = !clause || intervals.overlaps(scene.head.select(clause.peers), scene.roster.outside);
  const say = (who: Phrase): Phrase =>
    phrase`${who} can ${scene.now}${REACH[direction]} any pod in any namespace on ${portWords(opening.traffic)}, ${reasonWords(clause)}.${hint ?? ""}`;
  return [
    {
      ...opening,
      direction,
      severity: hint ? "high" : direction === "egress" ? "low" : undefined,
      foldsInto: hint ? [] : takesAddresses ? ["unprotected", `internet-${direction}`] : ["unprotected"],
      onlyIfStaying: !clause,
      say,
    },
  ];
}

export function clusterWide(scene: Scene): Draft[] {
  return DIRECTIONS.flatMap((direction) => {
    const found = openings(scene, direction, intervals.range(scene.roster.entireCluster));
    const closed = found.closed.map(
      (blamed): Draft => ({
        ...blamed,
        direction,
        cleared: true,
        foldsInto: ["unprotected", `internet-${direction}`],
        say: (who) => phrase`${who} can no longer ${REACH[direction]} every pod in the cluster.`,
      }),
    );
    return [...found.opened.flatMap((opening) => opened(scene, direction, opening)), ...closed];
  });
}
