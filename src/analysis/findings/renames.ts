import type { Network } from "../../engine/network.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import * as intervals from "../../sets/intervals.ts";
import { groupBy } from "../../support/collections.ts";
import type { Sides } from "../diff/delta.ts";
import { podAt, podSetting } from "../pods.ts";

/** What a pod runs, whatever it is called and whichever version it has. */
function programOf(pod: Pod): string {
  const containers = podSetting(pod, "containers");
  const images = (Array.isArray(containers) ? containers : []).map((container) =>
    String(container?.image).replace(/(:[^/:@]*)?(@.*)?$/, ""),
  );
  return JSON.stringify([images, pod.ports]);
}

/** Pairs a workload that arrived with one that departed, if they run the same and share a namespace or a name. */
export function formerSelves({ base, head }: Sides): Map<number, number> {
  const only = (own: Network, other: Network) =>
    intervals.members(intervals.subtract(own.present, other.present)).flatMap((peer) => {
      const pod = podAt(own, peer);
      return pod ? [{ peer, pod, program: programOf(pod) }] : [];
    });
  const former = new Map<number, number>();
  const departed = only(base, head);
  const arrived = departed.length > 0 ? only(head, base) : [];
  for (const shared of [(pod: Pod) => pod.manifest.name, (pod: Pod) => pod.namespace]) {
    const taken = new Set(former.values());
    const left = departed.filter(({ peer }) => !taken.has(peer)).reverse();
    const waiting = groupBy(left, ({ pod, program }) => `${shared(pod)} ${program}`);
    for (const { peer, pod, program } of arrived) {
      const twin = former.has(peer) ? undefined : waiting.get(`${shared(pod)} ${program}`)?.pop();
      if (twin) former.set(peer, twin.peer);
    }
  }
  return former;
}
