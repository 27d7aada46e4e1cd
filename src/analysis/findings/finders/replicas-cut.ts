import { allowedBy, arrivingAt } from "../../../engine/decide.ts";
import type { Network } from "../../../engine/network.ts";
import type { Peers } from "../../../engine/roster.ts";
import { isRecord } from "../../../manifests/field.ts";
import { DIRECTIONS, type Direction } from "../../../policies/policy.ts";
import type { Pod } from "../../../policies/topology/pods.ts";
import * as intervals from "../../../sets/intervals.ts";
import { ports } from "../../../sets/ports.ts";
import { ALL, covers, intersect, NONE, overlaps, subtract, type Traffic, unionAll } from "../../../sets/traffic.ts";
import { at, groupBy } from "../../../support/collections.ts";
import { Governance } from "../../governance.ts";
import { podAt } from "../../pods.ts";
import { blame, credit, underWords } from "../blame.ts";
import type { Draft } from "../draft.ts";
import { peersWhere, type Scene } from "../scene.ts";
import { phrase, portWords } from "../words.ts";

/** What one workload's replicas lack among themselves, and the side that refuses it. */
type Gap = { readonly traffic: Traffic; readonly direction: Direction };

const NO_GAP: Gap = { traffic: NONE, direction: "ingress" };

function hasReplicas({ name, manifest: { kind, value } }: Pod): boolean {
  // Pods that a policy tells apart have connections with each other, which the rows show.
  if (name.endsWith("[Pod]")) return false;
  const replicas = isRecord(value.spec) ? value.spec.replicas : undefined;
  return kind === "DaemonSet" || (typeof replicas === "number" && replicas > 1);
}

/** The replicas of a StatefulSet usually form a cluster. Those of other workloads seldom talk to each other. */
function isClustered(pod: Pod | undefined): boolean {
  return pod?.manifest.kind === "StatefulSet";
}

/**
 * Replicas lack everything if they have no TCP at all. Otherwise a cluster lacks the declared ports that no rule opens
 * to anyone, which leaves out those of its clients and its metrics.
 */
function gapsIn(network: Network, workloads: Peers): (workload: number) => Gap {
  const [ingress, egress] = [
    new Governance(network, "ingress", workloads),
    new Governance(network, "egress", workloads),
  ];
  return (workload) => {
    const pod = podAt(network, workload);
    // Scaling a cluster up from one replica brings the fault in as surely as a policy does.
    if (!pod || (isClustered(pod) && !hasReplicas(pod))) return NO_GAP;
    const side = ({ clausesOf }: Governance): Traffic =>
      arrivingAt(
        pod,
        allowedBy(clausesOf(workload).filter(({ peers }) => intervals.has(network.select(peers), workload))),
      );
    const [admitted, sent] = [side(ingress), side(egress)];
    const allowed = intersect(admitted, sent);
    const declared = pod.ports.map(({ protocol, port }) => ports(protocol, port));
    const needed = unionAll([ports("TCP"), ...declared]);
    if (!overlaps(allowed, needed))
      return { traffic: ALL, direction: overlaps(admitted, needed) ? "egress" : "ingress" };
    if (!isClustered(pod)) return NO_GAP;
    const rules = ingress.clausesOf(workload).filter(({ action }) => action === "allow");
    const offered = arrivingAt(pod, unionAll(rules.map(({ traffic }) => traffic)));
    const traffic = subtract(unionAll(declared.filter((port) => !overlaps(allowed, port))), offered);
    return { traffic, direction: overlaps(admitted, traffic) ? "egress" : "ingress" };
  };
}

function cut(scene: Scene, subjects: Peers, { traffic, direction }: Gap): Draft[] {
  const severity = isClustered(podAt(scene.head, at(subjects, 0))) ? undefined : "low";
  const on = traffic === ALL ? "" : phrase` on ${portWords(traffic)}`;
  return blame(scene, subjects, { direction, opened: false, traffic }).map((blamed) => ({
    ...blamed,
    direction,
    traffic,
    severity,
    say: (who) =>
      phrase`The replicas of ${who} ${scene.cannot(blamed.subjects)} reach each other${on}${underWords(blamed)}. If they form a cluster, add an ${direction} rule for their own labels.`,
  }));
}

/** Any workload with replicas that a change cuts apart, and a cluster even if it was never whole. */
export function replicasCut(scene: Scene): Draft[] {
  const { head, base, staying } = scene;
  const scope = intervals.unionAll([...DIRECTIONS.map((direction) => scene.scope(direction)), scene.rewritten()]);
  const workloads = peersWhere(intervals.intersect(scope, head.roster.workloads), (peer) => {
    const pod = podAt(head, peer);
    return pod !== undefined && hasReplicas(pod) && (isClustered(pod) || intervals.has(staying, peer));
  });
  const former = (workload: number): number => scene.former.get(workload) ?? workload;
  const after = gapsIn(head, workloads);
  const before = base ? gapsIn(base, intervals.fromNumbers(intervals.members(workloads).map(former))) : () => NO_GAP;
  const states = intervals.members(workloads).map((workload) => ({
    workload,
    clustered: isClustered(podAt(head, workload)),
    was: before(former(workload)),
    is: after(workload),
  }));
  const numbersOf = (some: typeof states): Peers => intervals.fromAscending(some.map(({ workload }) => workload));
  const worse = states.filter(({ was, is }) => !covers(was.traffic, is.traffic));
  const alike = groupBy(worse, ({ is, clustered }) => `${is.traffic.id} ${is.direction} ${clustered}`);
  const whole = states.filter(({ was, is, clustered }) => clustered && was.traffic !== NONE && is.traffic === NONE);
  return [
    ...[...alike.values()].flatMap((group) => cut(scene, numbersOf(group), at(group, 0).is)),
    ...credit(scene, numbersOf(whole), { direction: "ingress", opened: true }).map(
      (blamed): Draft => ({
        ...blamed,
        direction: undefined,
        cleared: true,
        say: (who) => phrase`The replicas of ${who} can now reach each other.`,
      }),
    ),
  ];
}
