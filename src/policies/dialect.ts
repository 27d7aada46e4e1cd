import type { Route } from "./ingress/route.ts";
import type { Policy } from "./policy.ts";
import type { Reading } from "./reading.ts";
import type { Topology } from "./topology/topology.ts";

/** A family of policy kinds, and its translation to the rule model. */
export type Dialect = {
  /** Adds the endpoints and derived labels that the dialect brings. It runs before any dialect is translated. */
  extend?(topology: Topology, reading: Reading): Topology;
  translate(topology: Topology, reading: Reading): Translation;
};

export type Translation = {
  readonly policies: readonly Policy[];
  readonly routes?: readonly Route[];
  /** Whether these policies give meaning to protocols other than TCP, UDP and SCTP. */
  readonly everyProtocol?: boolean;
};
