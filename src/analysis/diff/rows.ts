import { type Block, pairCount, restricted } from "../../engine/blocks.ts";
import type { Peers } from "../../engine/roster.ts";
import { inNamespace, podSelector } from "../../policies/pod-selector.ts";
import * as intervals from "../../sets/intervals.ts";
import { withLabels } from "../../sets/selector.ts";
import { at } from "../../support/collections.ts";
import { Splitter } from "../causes/split.ts";
import type { Naming } from "../naming.ts";
import type { Change, ExposureChange, ExposurePeer } from "../results.ts";
import type { Comparison } from "./comparison.ts";
import { changeType } from "./connection-changes.ts";
import type { Delta } from "./delta.ts";

/** Splits blocks so that no end mixes workloads that came or went with others. */
function apart<B extends Block<Delta>>({ base, head }: Comparison, blocks: readonly B[]): B[] {
  const staying = intervals.intersect(base.present, head.present);
  const groups = [staying, intervals.subtract(head.present, staying), intervals.subtract(base.present, staying)];
  const parts = groups.filter((group) => group.length > 0);
  return parts.flatMap((subjects) =>
    parts.flatMap((peers) =>
      blocks.flatMap((block) => restricted([block], subjects, peers).map((part) => ({ ...block, ...part }))),
    ),
  );
}

function workloadPeers({ head }: Comparison, peers: Peers): ExposurePeer[] {
  return intervals.members(intervals.intersect(peers, head.roster.workloads)).flatMap((peer) => {
    const pod = head.endpoint(peer);
    if (!pod || "terms" in pod.labels) return [];
    const labels = withLabels([...pod.labels].filter(([key]) => head.roster.mentions.podKeys.has(key)));
    return [{ kind: "workload", name: pod.name, selector: podSelector(inNamespace(pod.namespace ?? ""), labels) }];
  });
}

export function changeRows(comparison: Comparison): Change[] {
  const { base, connections } = comparison;
  const blocks = apart(comparison, connections).filter((block) => pairCount(block) > 0);
  if (blocks.length === 0) return [];
  return new Splitter(comparison).connections(blocks).flatMap((pieces, index) => {
    const { value } = at(blocks, index);
    return pieces.map(({ subjects, peers, value: causes }) => ({
      type: changeType(value),
      from: base.roster.namesOf(subjects),
      to: base.roster.namesOf(peers),
      ...value,
      causes,
    }));
  });
}

export function exposureRows(comparison: Comparison, naming: Naming): ExposureChange[] {
  const { base } = comparison;
  const exposure = apart(comparison, comparison.exposure);
  if (exposure.length === 0) return [];
  return new Splitter(comparison).exposure(exposure).flatMap((pieces, index) => {
    const { direction, value } = at(exposure, index);
    return pieces.map(({ subjects, peers, value: causes }) => ({
      workloads: base.roster.namesOf(subjects),
      direction,
      peers: [...naming.exposurePeers(peers), ...workloadPeers(comparison, peers)],
      ...value,
      causes,
    }));
  });
}
