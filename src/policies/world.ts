import type { Manifest } from "../manifests/manifest.ts";
import type { Notice } from "../support/notice.ts";
import type { Dialect } from "./dialect.ts";
import type { Route } from "./ingress/route.ts";
import { kubernetes } from "./kubernetes/dialect.ts";
import type { Policy } from "./policy.ts";
import { Reading } from "./reading.ts";
import type { Settings } from "./settings.ts";
import { readTopology, type Topology } from "./topology/topology.ts";
import { noticesOfUnclaimed } from "./unmodelled.ts";

const DIALECTS: readonly Dialect[] = [kubernetes];

/** One cluster at one moment: what runs in it, and the rules that govern it. */
export type World = Topology & {
  readonly policies: readonly Policy[];
  readonly routes: readonly Route[];
  readonly everyProtocol: boolean;
  readonly settings: Settings;
  readonly notices: readonly Notice[];
};

/** Of two manifests for one object, the later wins. */
export function buildWorld(manifests: readonly Manifest[], settings: Settings): World {
  const reading = new Reading(manifests, settings);
  const topology = DIALECTS.reduce(
    (soFar, dialect) => dialect.extend?.(soFar, reading) ?? soFar,
    readTopology(reading),
  );
  const translations = DIALECTS.map((dialect) => dialect.translate(topology, reading));
  return {
    ...topology,
    policies: translations.flatMap(({ policies }) => policies),
    routes: translations.flatMap(({ routes }) => routes ?? []),
    everyProtocol: translations.some(({ everyProtocol }) => everyProtocol),
    settings,
    notices: [...reading.notices, ...noticesOfUnclaimed(reading.unclaimed())],
  };
}
