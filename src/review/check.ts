import { type Answer, check } from "../analysis/check/check.ts";
import { findPeer, type NamedPeer, UnknownPeerError, unknownPeer } from "../analysis/check/peers.ts";
import { parsePort } from "../analysis/port-syntax.ts";
import type { Snapshot } from "../discovery/snapshot.ts";
import { Decider } from "../engine/decide.ts";
import type { World } from "../policies/world.ts";
import type { CheckReport, Explanation } from "../report/check/report.ts";
import { grade } from "./grading.ts";
import { type ReviewOptions, worldOf } from "./review.ts";

/** Names and a port as a person typed them. With no port, it is about all traffic. */
export type Question = { readonly from: string; readonly to: string; readonly port?: string | undefined };

export function explained({ explain, ...answer }: Answer, cluster?: string): Explanation {
  return { ...answer, cluster, egress: explain("egress"), ingress: explain("ingress") };
}

function inEach(worlds: readonly World[], name: string): (NamedPeer | undefined)[] {
  const peers = worlds.map((world) => findPeer(world, name));
  if (peers.every((peer) => !peer)) throw unknownPeer(worlds, name);
  return peers;
}

/** Answers for every cluster that has both ends. Any error in the input stops it. */
export function reviewCheck(head: Snapshot, { from, to, port }: Question, options: ReviewOptions): CheckReport {
  const asked = port === undefined ? undefined : parsePort(port);
  const clusters = head.clusters.map((cluster) => ({ name: cluster.name, world: worldOf(cluster, options.settings) }));
  const worlds = clusters.map(({ world }) => world);
  const graded = grade(
    worlds.flatMap(({ notices }) => notices),
    () => !options.allowIncomplete,
  );
  const [sources, destinations] = [inEach(worlds, from), inEach(worlds, to)];
  const found = clusters.map((cluster, index) => ({
    ...cluster,
    source: sources[index],
    destination: destinations[index],
  }));
  const explanations = found.flatMap(({ name, world, source, destination }) => {
    if (!source || !destination) return [];
    const decider = new Decider(world.policies, world.everyProtocol);
    return check(decider, source, destination, asked).map((answer) => explained(answer, name));
  });
  if (explanations.length === 0) {
    const names = [from, to].map((name) => JSON.stringify(name)).join(" and ");
    throw new UnknownPeerError(`No cluster has both ${names}. Give their paths together to read them as one cluster.`);
  }
  return {
    allowed: explanations.every(({ allowed }) => allowed),
    explanations,
    skippedClusters: found.flatMap(({ name, source, destination }) => (source && destination ? [] : (name ?? []))),
    ...graded,
  };
}
