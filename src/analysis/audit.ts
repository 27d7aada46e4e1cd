import { connectivity } from "../engine/connectivity.ts";
import { Network } from "../engine/network.ts";
import { DIRECTIONS } from "../policies/policy.ts";
import type { World } from "../policies/world.ts";
import * as intervals from "../sets/intervals.ts";
import { exposureOf, selectedIn, unprotectedIn } from "./exposure.ts";
import { findingsOf } from "./findings/findings.ts";
import { Scene } from "./findings/scene.ts";
import { connectionsIn, exposureIn, type Focus, type Lens, lensOf, subjectsIn, withinTraffic } from "./focus.ts";
import { routedConnections } from "./ingress/inflows.ts";
import { Naming } from "./naming.ts";
import type { Audit, Connection, Unprotected } from "./results.ts";

export type AuditParts = { readonly connections?: boolean; readonly exposure?: boolean; readonly findings?: boolean };

function connectionsOf(network: Network, lens: Lens | undefined): Pick<Audit, "connections" | "routes"> {
  const { roster } = network;
  const { connections, routes } = routedConnections(network, lens);
  const direct = connectionsIn(lens, connectivity(network)).map(
    ({ subjects, peers, value }): Connection => ({
      from: roster.namesOf(subjects),
      to: roster.namesOf(peers),
      traffic: value,
    }),
  );
  return { connections: [...direct, ...connections], routes };
}

function unprotectedOf(network: Network, lens: Lens | undefined): Unprotected[] {
  return DIRECTIONS.flatMap((direction) => {
    const subjects = subjectsIn(lens, direction, network.roster.workloads);
    const [open, selected] = [unprotectedIn(network, direction, subjects), selectedIn(network, direction)];
    return [
      { workloads: network.roster.namesOf(intervals.subtract(open, selected)), direction, selected: false },
      { workloads: network.roster.namesOf(intervals.intersect(open, selected)), direction, selected: true },
    ].filter(({ workloads }) => workloads.length > 0);
  });
}

/** Being unprotected, and the findings, are about all of a workload's traffic, so are judged before a port narrows it. */
export function audit(world: World, parts: AuditParts, focus?: Focus): Audit {
  const [whole] = Network.of([world]);
  const [network] = focus?.traffic ? Network.of([withinTraffic(world, focus)]) : [whole];
  const lens = lensOf([network], focus);
  const naming = new Naming([network]);
  const exposed = (parts.exposure ? DIRECTIONS : []).flatMap((direction) =>
    exposureIn(
      lens,
      exposureOf(network, direction).map((block) => ({ ...block, direction })),
    ),
  );
  const exposure = exposed.map(({ subjects, direction, peers, value }) => ({
    workloads: network.roster.namesOf(subjects),
    direction,
    peers: naming.exposurePeers(peers),
    traffic: value,
  }));
  return {
    ...naming.overview(exposed.map(({ subjects }) => subjects)),
    ...(parts.connections && connectionsOf(network, lens)),
    ...(parts.exposure && { exposure, unprotected: unprotectedOf(whole, lens) }),
    ...(parts.findings && { findings: findingsOf(new Scene(whole), lens) }),
  };
}
