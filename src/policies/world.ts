import type { Manifest } from "../manifests/manifest.ts";
import type { Notice } from "../support/notice.ts";
import { calico } from "./calico/dialect.ts";
import type { Dialect, Outline } from "./dialect.ts";
import { ingress } from "./ingress/dialect.ts";
import type { Route } from "./ingress/route.ts";
import { istio } from "./istio/dialect.ts";
import { kubernetes } from "./kubernetes/dialect.ts";
import type { Policy } from "./policy.ts";
import { Reading } from "./reading.ts";
import type { Settings } from "./settings.ts";
import { readTopology, type Topology } from "./topology/topology.ts";
import { noticesOfUnclaimed } from "./unmodelled.ts";

const DIALECTS: readonly Dialect[] = [kubernetes, calico, ingress, istio];

/** One cluster at one moment: what runs in it, and the rules that govern it. */
export type World = Topology & {
  readonly policies: readonly Policy[];
  readonly routes: readonly Route[];
  readonly everyProtocol: boolean;
  readonly settings: Settings;
  readonly notices: readonly Notice[];
  /** What it was built from. */
  readonly manifests: readonly Manifest[];
  /** Those of them that no translator asked for. */
  readonly unread: readonly Manifest[];
  /** Another world on the same assumptions, for asking what a part of this one means by itself. */
  readonly rebuiltFrom: (manifests: readonly Manifest[]) => World;
};

function outlineOf(manifests: readonly Manifest[], settings: Settings): Outline {
  const reading = new Reading(manifests, settings);
  return { reading, topology: readTopology(reading) };
}

/** Of two manifests for one object, the later wins. */
export function buildWorld(manifests: readonly Manifest[], settings: Settings): World {
  const outline = outlineOf(manifests, settings);
  return complete(outline, [outline]);
}

/** Two states of one cluster, built on the same assumptions so that they can be compared. */
export function buildWorlds(base: readonly Manifest[], head: readonly Manifest[], settings: Settings): [World, World] {
  const sides = [outlineOf(base, settings), outlineOf(head, settings)] as const;
  return [complete(sides[0], sides), complete(sides[1], sides)];
}

function complete({ reading, topology: declared }: Outline, sides: readonly Outline[]): World {
  const topology = DIALECTS.reduce((soFar, dialect) => dialect.extend?.(soFar, reading, sides) ?? soFar, declared);
  const translations = DIALECTS.map((dialect) => dialect.translate(topology, reading, sides));
  const unread = reading.unclaimed();
  return {
    ...topology,
    policies: translations.flatMap(({ policies }) => policies),
    routes: translations.flatMap(({ routes }) => routes ?? []),
    everyProtocol: translations.some(({ everyProtocol }) => everyProtocol),
    settings: reading.settings,
    notices: [...reading.notices, ...noticesOfUnclaimed(unread)],
    manifests: reading.manifests,
    unread,
    rebuiltFrom: (manifests) => complete(outlineOf(manifests, reading.settings), sides),
  };
}
