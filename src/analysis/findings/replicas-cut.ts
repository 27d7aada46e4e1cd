import { allowedBy, arrivingAt } from "../../engine/decide.ts";
import type { Network } from "../../engine/network.ts";
import type { Peers } from "../../engine/roster.ts";
import { isRecord } from "../../manifests/field.ts";
import { DIRECTIONS, type Direction } from "../../policies/policy.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import * as intervals from "../../sets/intervals.ts";
import { ports } from "../../sets/ports.ts";
import { ALL, intersect, NONE, overlaps, subtract, type Traffic, unionAll } from "../../sets/traffic.ts";
import { groupBy, remember } from "../../support/collections.ts";
import { Governance } from "../governance.ts";
import { podAt } from "../pods.ts";
import { blame, underWords } from "./blame.ts";
import type { Draft } from "./draft.ts";
import { peersWhere, type Scene } from "./scene.ts";
import { phrase, portWords } from "./words.ts";

function hasReplicas({ name, manifest: { kind, value } }: Pod): boolean {
  // Pods that a policy tells apart are peers in their own right, and a declared pod under another name has an owner.
  if (name.endsWith("[Pod]")) return false;
  const replicas = isRecord(value.spec) ? value.spec.replicas : undefined;
  return kind === "DaemonSet" || (typeof replicas === "number" && replicas > 1);
}

/** The replicas of a StatefulSet usually form a cluster. Those of other workloads seldom talk to each other. */
function isClustered(pod: Pod | undefined): boolean {
  return pod?.manifest.kind === "StatefulSet";
}

/** The traffic among the replicas of each of some workloads. */
class Replicas {
  private readonly governance: Readonly<Record<Direction, Governance>>;

  constructor(
    private readonly network: Network,
    workloads: Peers,
  ) {
    this.governance = {
      ingress: new Governance(network, "ingress", workloads),
      egress: new Governance(network, "egress", workloads),
    };
  }

  side(workload: number, direction: Direction): Traffic {
    const { network } = this;
    const clauses = this.governance[direction].clausesOf(workload);
    const allowed = allowedBy(clauses.filter(({ peers }) => intervals.has(network.select(peers), workload)));
    const pod = network.endpoint(workload);
    return pod ? arrivingAt(pod, allowed) : NONE;
  }

  /**
   * What the replicas need and lack: everything, if they have no TCP at all, and otherwise a cluster's declared ports that
   * no rule opens to anyone, which leaves out those of its clients and its metrics.
   */
  missing(workload: number): Traffic {
    const pod = podAt(this.network, workload);
    if (!pod) return NONE;
    const allowed = intersect(this.side(workload, "ingress"), this.side(workload, "egress"));
    const declared = pod.ports.map(({ protocol, port }) => ports(protocol, port));
    if (!overlaps(allowed, unionAll([ports("TCP"), ...declared]))) return ALL;
    if (!isClustered(pod)) return NONE;
    const rules = this.governance.ingress.clausesOf(workload).filter(({ action }) => action === "allow");
    const offered = arrivingAt(pod, unionAll(rules.map(({ traffic }) => traffic)));
    return subtract(unionAll(declared.filter((port) => !overlaps(allowed, port))), offered);
  }
}

function cut(scene: Scene, replicas: Replicas, subjects: Peers, lost: (workload: number) => Traffic): Draft[] {
  const factsOf = (workload: number) => {
    const traffic = lost(workload);
    const refuses = (direction: Direction) =>
      !overlaps(replicas.side(workload, direction), intersect(traffic, ports("TCP")));
    const direction = DIRECTIONS.find(refuses) ?? "ingress";
    return { workload, traffic, direction, clustered: isClustered(podAt(scene.head, workload)) };
  };
  const alike = groupBy(
    intervals.members(subjects).map(factsOf),
    (f) => `${f.traffic.id} ${f.direction} ${f.clustered}`,
  );
  return [...alike.values()].flatMap((group) => {
    const { traffic, direction, clustered } = group[0] as (typeof group)[number];
    const members = intervals.fromAscending(group.map(({ workload }) => workload));
    return blame(scene, members, { direction, opened: false, traffic }).map((blamed): Draft => {
      const cannot = intervals.overlaps(blamed.subjects, scene.staying) ? "can no longer" : "cannot";
      const on = traffic === ALL ? "" : phrase` on ${portWords(traffic)}`;
      const say: Draft["say"] = (who) =>
        phrase`The replicas of ${who} ${cannot} reach each other${on}${underWords(blamed)}. If they form a cluster, add an ${direction} rule for their own labels.`;
      return { ...blamed, direction, traffic, severity: clustered ? undefined : "low", say };
    });
  });
}

export function replicasCut(scene: Scene): Draft[] {
  const { head, base, staying } = scene;
  const scope = intervals.unionAll([...DIRECTIONS.map((direction) => scene.scope(direction)), scene.rewritten()]);
  const workloads = peersWhere(intervals.intersect(scope, head.roster.workloads), (peer) => {
    const pod = podAt(head, peer);
    return pod !== undefined && hasReplicas(pod) && (isClustered(pod) || intervals.has(staying, peer));
  });
  const former = (workload: number): number => scene.former.get(workload) ?? workload;
  const after = new Replicas(head, workloads);
  const before = base && new Replicas(base, intervals.fromNumbers(intervals.members(workloads).map(former)));
  const known = new Map<number, { was: Traffic; is: Traffic }>();
  const missing = (workload: number) =>
    remember(known, workload, () => {
      const pod = base && podAt(base, former(workload));
      // Scaling up a cluster from one replica brings the fault in as surely as a policy does.
      const counted = pod && (hasReplicas(pod) || !isClustered(pod));
      return { was: before && counted ? before.missing(former(workload)) : NONE, is: after.missing(workload) };
    });
  const lost = (workload: number): Traffic =>
    subtract(missing(workload).is, missing(workload).was) === NONE ? NONE : missing(workload).is;
  const rejoined = peersWhere(
    workloads,
    (peer) => isClustered(podAt(head, peer)) && missing(peer).is === NONE && missing(peer).was !== NONE,
  );
  return [
    ...cut(
      scene,
      after,
      peersWhere(workloads, (peer) => lost(peer) !== NONE),
      lost,
    ),
    ...blame(scene, rejoined, { direction: "ingress", opened: true }).map(
      (blamed): Draft => ({
        ...blamed,
        direction: undefined,
        cleared: true,
        say: (who) => phrase`The replicas of ${who} can now reach each other.`,
      }),
    ),
  ];
}
