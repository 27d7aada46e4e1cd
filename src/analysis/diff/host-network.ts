import { noticeAt } from "../../manifests/field.ts";
import { matches } from "../../policies/match.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import type { World } from "../../policies/world.ts";
import type { Notice } from "../../support/notice.ts";

/** NetworkPolicy is read as governing host-network pods, so the counts cannot show what most clusters will do. */
export function hostNetworkNotices(base: World, head: World): Notice[] {
  const onHost = head.workloads.filter(({ pods }) => pods[0]?.role === "host-network");
  if (onHost.length === 0) return [];
  const before = new Map(base.workloads.map(({ name, pods }) => [name, pods[0]]));
  const isIsolated = (pod: Pod): boolean =>
    head.policies.some(({ isolates, subject }) => isolates.length > 0 && matches(subject, pod));
  return onHost.flatMap(({ name, pods: [pod] }) => {
    if (!pod || before.get(name)?.role !== "pod" || !isIsolated(pod)) return [];
    const origin = { ...pod.template, path: [...pod.template.path, "spec", "hostNetwork"] };
    const message = `${name} now uses its node's network, where most network plugins do not enforce NetworkPolicy. The counts assume that yours does. Check that, or remove hostNetwork.`;
    return [noticeAt(origin, "warning", "host-network", message)];
  });
}
