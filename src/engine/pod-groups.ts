import { type Match, matches } from "../policies/match.ts";
import type { Pod } from "../policies/topology/pods.ts";
import type { Workload } from "../policies/topology/workloads.ts";
import type { World } from "../policies/world.ts";
import { portNamesKey } from "../sets/ports.ts";
import { append, at, sortBy } from "../support/collections.ts";
import type { Mentions } from "./mentions.ts";

/** Returns a test for whether the mentioned rules can treat the pods of a workload differently. */
function tellsApart({ leaves, podKeys, usesPortNames }: Mentions): (workload: Workload) => boolean {
  const byKey = new Map<string, Match[]>();
  for (const leaf of leaves) {
    if (leaf.kind === "labelled") for (const { key } of leaf.selector.pods.terms) append(byKey, key, leaf);
  }
  const byAddress = leaves.filter((leaf) => leaf.kind === "addresses" && leaf.pods !== "none");
  return ({ pods }) => {
    const differ = (property: (pod: Pod) => unknown): boolean => new Set(pods.map(property)).size > 1;
    if (differ((pod) => pod.role) || (usesPortNames && differ((pod) => portNamesKey(pod.ports)))) return true;
    const keys = [...new Set(pods.flatMap((pod) => [...pod.labels.keys()]))];
    const telling = keys.filter((key) => podKeys.has(key) && differ((pod) => pod.labels.get(key)));
    const suspects = [...telling.flatMap((key) => byKey.get(key) ?? []), ...byAddress];
    return suspects.some((match) => differ((pod) => matches(match, pod)));
  };
}

/**
 * For each world, its workloads by name, each as one pod. A workload whose pods a policy tells apart, in any of the
 * worlds, is replaced by those pods in all of them, so that the names stay comparable.
 */
export function workloadsOf(worlds: readonly World[], mentions: Mentions): Map<string, Pod>[] {
  const groups = worlds.flatMap((world) => world.workloads.filter(({ pods }) => pods.length > 1));
  const split = new Set(groups.length > 0 ? groups.filter(tellsApart(mentions)).map(({ name }) => name) : []);
  return worlds.map((world) => {
    const byName = new Map<string, Pod>();
    for (const { name, pods } of world.workloads) {
      const first = at(pods.length > 1 ? sortBy(pods, (pod) => pod.name) : pods, 0);
      if (split.has(name)) for (const pod of pods) byName.set(pod.name, pod);
      else byName.set(name, first.name === name ? first : { ...first, name });
    }
    return byName;
  });
}
