import { type Block, restricted } from "../../engine/blocks.ts";
import type { Peers } from "../../engine/roster.ts";
import { inNamespace, podSelector } from "../../policies/pod-selector.ts";
import * as intervals from "../../sets/intervals.ts";
import { withLabels } from "../../sets/selector.ts";
import type { Naming } from "../naming.ts";
import type { Change, ExposureChange, ExposurePeer } from "../results.ts";
import type { Comparison } from "./comparison.ts";
import { changeType } from "./connection-changes.ts";
import type { Delta } from "./delta.ts";

/** Splits blocks so that no end mixes workloads that came or went with others. */
function apart(blocks: readonly Block<Delta>[], groups: readonly Peers[]): Block<Delta>[] {
  const parts = groups.filter((group) => group.length > 0);
  const split = parts.flatMap((subjects) => parts.flatMap((peers) => restricted(blocks, subjects, peers)));
  return split.filter(({ subjects, peers }) => intervals.size(subjects) > 1 || !intervals.equal(subjects, peers));
}

function workloadPeers({ head }: Comparison, peers: Peers): ExposurePeer[] {
  return intervals.members(intervals.intersect(peers, head.roster.workloads)).flatMap((peer) => {
    const pod = head.endpoint(peer);
    if (!pod || "terms" in pod.labels) return [];
    const labels = withLabels([...pod.labels].filter(([key]) => head.roster.mentions.podKeys.has(key)));
    return [{ kind: "workload", name: pod.name, selector: podSelector(inNamespace(pod.namespace ?? ""), labels) }];
  });
}

export function changeRows({ base, head, connections }: Comparison): Change[] {
  const staying = intervals.intersect(base.present, head.present);
  const groups = [staying, intervals.subtract(head.present, staying), intervals.subtract(base.present, staying)];
  return apart(connections, groups).map(({ subjects, peers, value }) => ({
    type: changeType(value),
    from: base.roster.namesOf(subjects),
    to: base.roster.namesOf(peers),
    ...value,
    causes: [],
  }));
}

export function exposureRows(comparison: Comparison, naming: Naming): ExposureChange[] {
  return comparison.exposure.map(({ subjects, direction, peers, value }) => ({
    workloads: comparison.base.roster.namesOf(subjects),
    direction,
    peers: [...naming.exposurePeers(peers), ...workloadPeers(comparison, peers)],
    ...value,
    causes: [],
  }));
}
