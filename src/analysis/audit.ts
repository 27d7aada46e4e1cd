import { connectivity } from "../engine/connectivity.ts";
import { Network } from "../engine/network.ts";
import { DIRECTIONS } from "../policies/policy.ts";
import type { World } from "../policies/world.ts";
import * as intervals from "../sets/intervals.ts";
import { exposureOf, selectedIn, unprotectedIn } from "./exposure.ts";
import { routedConnections } from "./ingress/inflows.ts";
import { Naming } from "./naming.ts";
import type { Audit, Connection, Unprotected } from "./results.ts";

export type AuditParts = { readonly connections?: boolean; readonly exposure?: boolean; readonly findings?: boolean };

function connectionsOf(network: Network): Pick<Audit, "connections" | "routes"> {
  const { roster } = network;
  const { connections, routes } = routedConnections(network);
  const direct = connectivity(network).map(
    ({ subjects, peers, value }): Connection => ({
      from: roster.namesOf(subjects),
      to: roster.namesOf(peers),
      traffic: value,
    }),
  );
  return { connections: [...direct, ...connections], routes };
}

function unprotectedOf(network: Network): Unprotected[] {
  return DIRECTIONS.flatMap((direction) => {
    const [open, selected] = [unprotectedIn(network, direction), selectedIn(network, direction)];
    return [
      { workloads: network.roster.namesOf(intervals.subtract(open, selected)), direction, selected: false },
      { workloads: network.roster.namesOf(intervals.intersect(open, selected)), direction, selected: true },
    ].filter(({ workloads }) => workloads.length > 0);
  });
}

export function audit(world: World, parts: AuditParts): Audit {
  const [network] = Network.of([world]);
  const naming = new Naming([network]);
  const exposed = (parts.exposure ? DIRECTIONS : []).flatMap((direction) =>
    exposureOf(network, direction).map((block) => ({ ...block, direction })),
  );
  const exposure = exposed.map(({ subjects, direction, peers, value }) => ({
    workloads: network.roster.namesOf(subjects),
    direction,
    peers: naming.exposurePeers(peers),
    traffic: value,
  }));
  return {
    ...naming.overview(exposed.map(({ subjects }) => subjects)),
    ...(parts.connections && connectionsOf(network)),
    ...(parts.exposure && { exposure, unprotected: unprotectedOf(network) }),
  };
}
