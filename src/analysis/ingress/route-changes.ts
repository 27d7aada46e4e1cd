import { createHash } from "node:crypto";
import type { Peers } from "../../engine/roster.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import { matches } from "../../policies/match.ts";
import * as intervals from "../../sets/intervals.ts";
import { NONE } from "../../sets/traffic.ts";
import { remember } from "../../support/collections.ts";
import type { Comparison } from "../diff/comparison.ts";
import { type Delta, delta } from "../diff/delta.ts";
import { inflowsOf } from "./inflows.ts";
import { type Delivery, type Demand, Routing, type Source } from "./routing.ts";

/** A source and a backend between which routes carry something else at the head. */
export type RouteChange = { from: string; backend: number; source: Source; value: Delta };

export type RouteComparison = {
  /** The deliveries to the backends that the edits can reach. */
  readonly base: ReadonlyMap<number, readonly Delivery[]>;
  readonly head: ReadonlyMap<number, readonly Delivery[]>;
  readonly changes: readonly RouteChange[];
};

const sourceKeys = new WeakMap<readonly Source[], string>();

function describeSource({ peer, endpoint }: Source): unknown {
  return peer ?? [endpoint.name, [...endpoint.labels], [...endpoint.namespaceLabels]];
}

/** The same on both sides for a demand that has the same sources and asks for the same traffic. */
function demandKey(routing: Routing, { route: { entrance }, traffic }: Demand): string {
  const sources = routing.sourcesOf(entrance);
  const key = remember(sourceKeys, sources, () =>
    createHash("sha256")
      .update(JSON.stringify(sources.map(describeSource)))
      .digest("base64"),
  );
  return `${key} ${traffic.id}`;
}

/** The backends whose routes differ, or whose sources have other labels or egress rules. */
function rerouted({ editedPeers, editedClauses }: Comparison, sides: readonly Routing[]): Peers {
  const egress = editedClauses.filter(({ direction }) => direction === "egress");
  const edited = new Map<Endpoint, boolean>();
  const isEdited = ({ peer, endpoint }: Source): boolean =>
    remember(
      edited,
      endpoint,
      () =>
        (peer !== undefined && intervals.has(editedPeers, peer)) ||
        egress.some(({ subject }) => matches(subject, endpoint)),
    );
  const differs = (backend: number): boolean => {
    const [before, after] = sides.map((side) => side.demands.get(backend)?.map((d) => demandKey(side, d)));
    return (
      before?.join() !== after?.join() ||
      sides.some((side) =>
        side.demands.get(backend)?.some(({ route }) => side.sourcesOf(route.entrance).some(isEdited)),
      )
    );
  };
  const backends = intervals.unionAll(sides.map((side) => side.backends));
  return intervals.fromAscending(intervals.members(backends).filter(differs));
}

export function compareRoutes(comparison: Comparison): RouteComparison {
  const sides = [Routing.of(comparison.base), Routing.of(comparison.head)] as const;
  const backends = intervals.union(sides[0].backends, sides[1].backends);
  const ingress =
    backends.length > 0 ? comparison.editedClauses.filter(({ direction }) => direction === "ingress") : [];
  const governed = new Set(ingress.flatMap(({ subject }) => sides.map(({ network }) => network.select(subject))));
  const reached = intervals.intersect(
    backends,
    intervals.unionAll([comparison.editedPeers, rerouted(comparison, sides), ...governed]),
  );
  const [base, head] = [sides[0].deliveries(reached), sides[1].deliveries(reached)];
  const changes = intervals.members(reached).flatMap((backend) => {
    const [before, after] = [inflowsOf(base.get(backend) ?? []), inflowsOf(head.get(backend) ?? [])];
    return [...new Map([...before, ...after])].flatMap(([from, { source }]) => {
      const value = delta(before.get(from)?.traffic ?? NONE, after.get(from)?.traffic ?? NONE);
      return value.before === value.after || source.peer === backend ? [] : [{ from, backend, source, value }];
    });
  });
  return { base, head, changes };
}
