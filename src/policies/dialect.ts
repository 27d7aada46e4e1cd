import type { Route } from "./ingress/route.ts";
import type { Policy } from "./policy.ts";
import type { Reading } from "./reading.ts";
import type { Topology } from "./topology/topology.ts";

/** A cluster as it is before any dialect extends it. */
export type Outline = { readonly topology: Topology; readonly reading: Reading };

/**
 * A family of policy kinds, and its translation to the rule model. `sides` are all the states of the cluster that will
 * be compared, this one included: a dialect that fills a gap with an assumption must make the same one in each.
 */
export type Dialect = {
  /** Adds the endpoints and derived labels that the dialect brings. It runs before any dialect is translated. */
  extend?(topology: Topology, reading: Reading, sides: readonly Outline[]): Topology;
  translate(topology: Topology, reading: Reading, sides: readonly Outline[]): Translation;
};

type Translation = {
  readonly policies: readonly Policy[];
  readonly routes?: readonly Route[];
  /** Whether these policies give meaning to protocols other than TCP, UDP and SCTP. */
  readonly everyProtocol?: boolean;
};
