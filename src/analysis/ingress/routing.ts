import { arrivingAt } from "../../engine/decide.ts";
import { LabelIndex } from "../../engine/label-index.ts";
import type { Network } from "../../engine/network.ts";
import type { Peers } from "../../engine/roster.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import type { ControllerPod, Entrance, Route } from "../../policies/ingress/route.ts";
import type { PodSelector } from "../../policies/pod-selector.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import { satisfies } from "../../sets/implication.ts";
import * as intervals from "../../sets/intervals.ts";
import { intersect, NONE, type Traffic } from "../../sets/traffic.ts";
import { append, at, remember } from "../../support/collections.ts";
import { Governance } from "../governance.ts";
import { workloadsMatching } from "../naming.ts";

/** A route as it applies to one workload, with its port names resolved. */
export type Demand = { readonly route: Route; readonly traffic: Traffic };

/** A controller: a workload with its number, or a pod that is only assumed. */
export type Source =
  | { readonly peer: number; readonly endpoint: Endpoint }
  | { readonly peer?: undefined; readonly endpoint: ControllerPod };

/** How much of a demand each of its sources gets through. */
export type Delivery = Demand & { readonly attempts: readonly { readonly source: Source; readonly passed: Traffic }[] };

/** The routes of one network, followed to workloads. */
export class Routing {
  readonly demands = new Map<number, Demand[]>();
  readonly backends: Peers;
  private readonly sources = new Map<Entrance, readonly Source[]>();
  private siblings: { members: readonly (readonly [number, Pod])[]; index: LabelIndex } | undefined;

  private constructor(readonly network: Network) {
    for (const route of network.world.routes) {
      for (const [backend, pod] of this.podsMatching(route.backend)) {
        const traffic = arrivingAt(pod, route.traffic);
        if (traffic !== NONE) append(this.demands, backend, { route, traffic });
      }
    }
    this.backends = intervals.fromNumbers(this.demands.keys());
  }

  private static readonly known = new WeakMap<Network, Routing>();

  static of(network: Network): Routing {
    return remember(Routing.known, network, () => new Routing(network));
  }

  sourcesOf(entrance: Entrance): readonly Source[] {
    const { network } = this;
    return remember(this.sources, entrance, () => {
      const declared = intervals.intersect(network.select(entrance.declared), network.roster.workloads);
      if (declared.length === 0) return entrance.assumed.map((endpoint) => ({ endpoint }));
      return intervals.members(declared).map((peer) => ({ peer, endpoint: network.endpoint(peer) as Endpoint }));
    });
  }

  /** The deliveries to each of these workloads that is a backend. */
  deliveries(workloads: Peers): Map<number, Delivery[]> {
    const backends = intervals.intersect(workloads, this.backends);
    const governance = new Governance(this.network, "ingress", backends);
    const deliver = (backend: number, demand: Demand): Delivery => ({
      ...demand,
      attempts: this.sourcesOf(demand.route.entrance).map((source) => ({
        source,
        passed: intersect(demand.traffic, governance.bothSides(backend, source.endpoint)),
      })),
    });
    return new Map(
      intervals
        .members(backends)
        .map((backend) => [backend, (this.demands.get(backend) ?? []).map((demand) => deliver(backend, demand))]),
    );
  }

  /** The roster holds one pod for each workload, but a Service can pick out another, such as a StatefulSet's second. */
  private podsMatching(selector: PodSelector): (readonly [number, Endpoint])[] {
    const { network } = this;
    this.siblings ??= siblingsIn(network);
    const { members, index } = this.siblings;
    const others = (index.candidates(selector) ?? [])
      .map((candidate) => at(members, candidate))
      .filter(([, pod]) => satisfies(pod.labels, selector.pods) && satisfies(pod.namespaceLabels, selector.namespaces));
    const own = intervals
      .members(workloadsMatching(network, selector))
      .map((peer) => [peer, network.endpoint(peer) as Endpoint] as const);
    return others.length === 0 ? own : [...new Map<number, Endpoint>([...others, ...own])];
  }
}

function siblingsIn({ world, roster }: Network): { members: (readonly [number, Pod])[]; index: LabelIndex } {
  const members = world.workloads.flatMap(({ name, pods }) => {
    const peer = pods.length > 1 ? roster.numberOf(name) : undefined;
    return peer === undefined ? [] : pods.map((pod) => [peer, pod] as const);
  });
  return { members, index: new LabelIndex(members.map(([, pod]) => pod)) };
}
