import { type Block, pairCount, restricted } from "../engine/blocks.ts";
import type { Network } from "../engine/network.ts";
import type { Peers } from "../engine/roster.ts";
import { intersectSelectors, namespaceOf, type PodSelector } from "../policies/pod-selector.ts";
import type { Direction } from "../policies/policy.ts";
import type { World } from "../policies/world.ts";
import { satisfies } from "../sets/implication.ts";
import * as intervals from "../sets/intervals.ts";
import type { Traffic } from "../sets/traffic.ts";
import { at } from "../support/collections.ts";
import type { FocusTarget } from "./focus-syntax.ts";
import { podsOfTarget, takesIn } from "./focus-targets.ts";

/** What a report is narrowed to. A part that is absent narrows nothing. */
export type Focus = {
  readonly targets?: readonly FocusTarget[] | undefined;
  /** As the workloads in focus see it. */
  readonly direction?: Direction | undefined;
  readonly traffic?: Traffic | undefined;
};

/** A focus by peers' numbers. */
export type Lens = Omit<Focus, "targets"> & { readonly peers: Peers };

/** A stand-in is in focus if it stands for some of the pods in focus, or for all of them. */
function standsFor(standIn: PodSelector, wanted: PodSelector): boolean {
  const isNested = satisfies(standIn.pods, wanted.pods) || satisfies(wanted.pods, standIn.pods);
  return isNested && intersectSelectors(standIn, wanted) !== undefined;
}

export function lensOf(networks: readonly Network[], focus: Focus | undefined): Lens | undefined {
  if (!focus) return undefined;
  const { roster } = at(networks, 0);
  const { targets = [] } = focus;
  if (targets.length === 0) return { ...focus, peers: intervals.union(roster.workloads, roster.hypothetical) };
  const workloads = networks.flatMap(({ world }) =>
    world.workloads.flatMap(({ name, pods }) =>
      pods
        .filter((pod) => targets.some((target) => takesIn(target, pod, name)))
        .flatMap((pod) => roster.numberOf(name) ?? roster.numberOf(pod.name) ?? []),
    ),
  );
  const isHome = (selector: PodSelector): boolean =>
    networks.some(({ namespaces }) => namespaces.has(namespaceOf(selector) ?? "")) ||
    namespaceOf(selector) === undefined;
  const selectors = targets.flatMap((target) => podsOfTarget(target) ?? []).filter(isHome);
  const standIns = intervals
    .members(roster.hypothetical)
    .filter((peer) => selectors.some((selector) => standsFor(roster.selectorOf(peer), selector)));
  return { ...focus, peers: intervals.fromNumbers([...workloads, ...standIns]) };
}

/** The same world, in which the engine sees only the traffic in focus. */
export function withinTraffic(world: World, focus: Focus | undefined): World {
  return focus?.traffic ? { ...world, settings: { ...world.settings, visibleTraffic: focus.traffic } } : world;
}

/** Whether a connection is in focus. An end with no number is a controller that is only assumed. */
export function showsPair(lens: Lens | undefined, source: number | undefined, destination: number): boolean {
  if (!lens) return true;
  const leaves = lens.direction !== "ingress" && source !== undefined && intervals.has(lens.peers, source);
  return leaves || (lens.direction !== "egress" && intervals.has(lens.peers, destination));
}

/** The connections that arrive at a peer in focus or leave one. */
export function connectionsIn<V>(lens: Lens | undefined, blocks: readonly Block<V>[]): readonly Block<V>[] {
  if (!lens) return blocks;
  const sources = lens.direction === "ingress" ? [] : lens.peers;
  const destinations = lens.direction === "egress" ? [] : lens.peers;
  const parts = blocks.flatMap((block) => [
    ...restricted([block], sources, block.peers),
    ...restricted([block], intervals.subtract(block.subjects, sources), destinations),
  ]);
  return parts.filter((block) => pairCount(block) > 0);
}

/** The workloads and stand-ins, of those given, whose side in this direction is in focus. */
export function subjectsIn(lens: Lens | undefined, direction: Direction, subjects: Peers): Peers {
  if (!lens) return subjects;
  return (lens.direction ?? direction) === direction ? intervals.intersect(subjects, lens.peers) : [];
}

export function exposureIn<B extends Block<unknown> & { readonly direction: Direction }>(
  lens: Lens | undefined,
  blocks: readonly B[],
): B[] {
  return blocks
    .map((block) => ({ ...block, subjects: subjectsIn(lens, block.direction, block.subjects) }))
    .filter(({ subjects }) => subjects.length > 0);
}
