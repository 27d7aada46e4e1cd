import type { Peers } from "../../../engine/roster.ts";
import { formatAddresses, IPV4, publicPart } from "../../../sets/addresses.ts";
import * as intervals from "../../../sets/intervals.ts";
import { NONE, type Traffic, unionAll } from "../../../sets/traffic.ts";
import { at, groupBy } from "../../../support/collections.ts";
import type { Delta } from "../../diff/delta.ts";
import { Routing } from "../../ingress/routing.ts";
import type { Phrase } from "../../results.ts";
import { editSite, workloadSite } from "../blame.ts";
import type { Draft, Site } from "../draft.ts";
import { Reach, type Step } from "../reach.ts";
import { type Edit, peersWhere, type Scene } from "../scene.ts";
import { code, listed, peerWords, phrase } from "../words.ts";

/**
 * The workloads at the far end of a connection that one side lacks, with the traffic that the other side has. Only there
 * can a chain begin to differ.
 */
function destinations({ connections, routes, head }: Edit, lacking: keyof Delta): Map<number, Traffic> {
  const routed = routes.changes.map(({ backend, value }) => ({ peers: intervals.range(backend), value }));
  const blocks = [...connections, ...routed].filter(({ value }) => value[lacking] === NONE);
  const arriving = new Map<number, Traffic>();
  for (const [{ before, after }, alike] of groupBy(blocks, ({ value }) => value)) {
    const ends = intervals.intersect(intervals.unionAll(alike.map(({ peers }) => peers)), head.roster.workloads);
    for (const end of intervals.members(ends)) arriving.set(end, unionAll([before, after, arriving.get(end) ?? NONE]));
  }
  return arriving;
}

/** The workloads that chains lead to on one side and not on the other, where they have the numbers that `same` gives. */
function onlyReachedIn(own: Reach, other: Reach, starts: Peers, same: (peer: number) => number) {
  const among = (candidates: Peers) => {
    const there = other.waysInto(intervals.fromNumbers(intervals.members(candidates).map(same)));
    const unreached = peersWhere(candidates, (peer) => !there.has(same(peer)));
    const ways = own.waysInto(unreached);
    return { peers: peersWhere(unreached, (peer) => ways.has(peer)), ways };
  };
  const first = among(starts);
  return first.peers.length === 0 ? first : among(own.onwardFrom(first.peers));
}

function entryWords({ roster }: Scene, step: Step): Phrase {
  if (step.from !== "outside") return step.from === "controller" ? [{ peer: step.name }] : [];
  const addresses = roster.addressesOf(step.peers);
  const isInternet = intervals.covers(addresses, publicPart(IPV4));
  return isInternet ? ["the internet"] : listed(formatAddresses(addresses).map(code));
}

const MOST_STEPS = 8;

function chainWords(scene: Scene, ways: ReadonlyMap<number, Step>, target: number): Phrase {
  const names: Phrase[] = [];
  let [peer, step] = [target, ways.get(target) as Step];
  for (
    ;
    step.from === "workload" && names.length < MOST_STEPS;
    [peer, step] = [step.peer, ways.get(step.peer) as Step]
  ) {
    names.unshift(peerWords(scene.roster, intervals.range(peer)));
  }
  const start = step.from === "workload" ? ["…"] : entryWords(scene, step);
  return [start, peerWords(scene.roster, intervals.range(peer)), ...names].flatMap((name, index) =>
    index === 0 ? name : [" → ", ...name],
  );
}

/** The edit behind the step into `first`: to its own policies, to those of the workload before it, or to a route. */
function siteOfStep(scene: Scene, first: number, step: Step): Site | undefined {
  const before = step.from === "workload" ? editSite(scene, step.peer, "egress") : undefined;
  const route = step.from === "controller" ? Routing.of(scene.head).demands.get(first)?.at(-1)?.route : undefined;
  const edited = editSite(scene, first, "ingress") ?? before ?? (route && { origin: route.origin, side: "head" });
  const relabelled = step.from === "workload" && intervals.has(scene.edit?.editedPeers ?? [], step.peer);
  return (
    edited ??
    workloadSite(scene, intervals.range(relabelled && intervals.has(scene.staying, first) ? step.peer : first))
  );
}

function opened(
  scene: Scene,
  found: Peers,
  ways: ReadonlyMap<number, Step>,
  arriving: ReadonlyMap<number, Traffic>,
): Draft[] {
  // The map lists the nearest first, so the workload before each has been seen.
  const firstNew = new Map<number, number>();
  for (const [peer, step] of ways) {
    if (intervals.has(found, peer))
      firstNew.set(peer, (step.from === "workload" ? firstNew.get(step.peer) : undefined) ?? peer);
  }
  const gateOf = (peer: number): string => {
    const step = ways.get(firstNew.get(peer) as number) as Step;
    return step.from === "workload" ? `${step.peer}` : step.from === "controller" ? step.name : step.peers.join();
  };
  // Other findings judge whether it matters that outside addresses can reach a new workload directly.
  const news = [...firstNew.keys()].filter(
    (peer) => intervals.has(scene.staying, peer) || ways.get(peer)?.from !== "outside",
  );
  return [...groupBy(news, gateOf).values()].map((members) => {
    const subjects = intervals.fromNumbers(members);
    const first = firstNew.get(at(members, 0)) as number;
    const isDirect = members.every((peer) => ways.get(peer)?.from === "outside");
    return {
      subjects,
      direction: "ingress",
      traffic: unionAll(members.map((peer) => arriving.get(firstNew.get(peer) ?? peer) ?? NONE)),
      severity: intervals.overlaps(subjects, scene.staying) ? undefined : "low",
      site: siteOfStep(scene, first, ways.get(first) as Step),
      foldsInto: isDirect ? ["unprotected", "internet-ingress"] : [],
      say: (who, left) => {
        const remaining = members.filter((peer) => intervals.has(left, peer));
        const shown = remaining.find((peer) => ways.get(peer)?.from !== "outside") ?? at(remaining, 0);
        return phrase`A chain of connections now leads from outside the cluster to ${who}: ${chainWords(scene, ways, shown)}.`;
      },
    };
  });
}

export function newPath(scene: Scene): Draft[] {
  const { edit, former } = scene;
  if (!edit) return [];
  const [base, head] = [new Reach(edit.base), new Reach(edit.head)];
  const [added, removed] = [destinations(edit, "before"), destinations(edit, "after")];
  const gained = onlyReachedIn(head, base, intervals.fromNumbers(added.keys()), (peer) => former.get(peer) ?? peer);
  const cutOff = intervals.intersect(intervals.fromNumbers(removed.keys()), scene.staying);
  const lost = onlyReachedIn(base, head, cutOff, (peer) => peer);
  const closed = intervals.intersect(lost.peers, scene.staying);
  const cleared: Draft = {
    subjects: closed,
    direction: "ingress",
    traffic: unionAll(intervals.members(lost.peers).map((peer) => removed.get(peer) ?? NONE)),
    cleared: true,
    site: closed.length > 0 ? (editSite(scene, at(closed, 0), "ingress") ?? workloadSite(scene, closed)) : undefined,
    foldsInto: ["unprotected", "internet-ingress"],
    say: (who) => phrase`No chain of connections leads from outside the cluster to ${who} any more.`,
  };
  return [...opened(scene, gained.peers, gained.ways, added), ...(closed.length > 0 ? [cleared] : [])];
}
