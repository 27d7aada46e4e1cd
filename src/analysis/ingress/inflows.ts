import type { Network } from "../../engine/network.ts";
import { NONE, type Traffic, union, unionAll } from "../../sets/traffic.ts";
import { append, at, groupBy, remember, sortBy, uniqueBy } from "../../support/collections.ts";
import { type Lens, showsPair } from "../focus.ts";
import type { Connection } from "../results.ts";
import { ANY_CONTROLLER } from "./controller-peers.ts";
import { type Delivery, Routing, type Source } from "./routing.ts";

/** What reaches a backend under one source's name. `source` is one of the controllers that the name stands for. */
type Inflow = { readonly source: Source; readonly traffic: Traffic };

function familyOf({ peer, endpoint }: Source): unknown {
  return (peer === undefined && endpoint.family) || endpoint;
}

/** The deliveries must have the same sources. */
function namedInflows(deliveries: readonly Delivery[]): [string, Inflow][] {
  const inflows = at(deliveries, 0).attempts.map(({ source }, index) => ({
    source,
    traffic: unionAll(deliveries.map(({ attempts }) => at(attempts, index).passed)),
  }));
  const through = inflows.filter(({ traffic }) => traffic !== NONE);
  const [first] = through;
  if (!first) return [];
  const areAlike = first.source.peer === undefined && inflows.every(({ traffic }) => traffic === first.traffic);
  if (areAlike) return [[ANY_CONTROLLER, first]];
  return uniqueBy(through, ({ source }) => familyOf(source)).map((inflow) => [inflow.source.endpoint.name, inflow]);
}

/** What gets through to one backend, by the name of its source. */
export function inflowsOf(deliveries: readonly Delivery[]): Map<string, Inflow> {
  const inflows = new Map<string, Inflow>();
  for (const group of groupBy(deliveries, ({ route }) => route.entrance).values()) {
    for (const [name, { source, traffic }] of namedInflows(group)) {
      inflows.set(name, { source, traffic: union(traffic, inflows.get(name)?.traffic ?? NONE) });
    }
  }
  return inflows;
}

/** One source and one backend. Pairs with the same `key` may share a row. */
type Pair<V> = { readonly from: string; readonly backend: number; readonly key: string; readonly value: V };

/** Joins pairs into rows: backends that have the same sources, then sources. The pairs come in order of backend. */
export function rowsOf<V>({ roster }: Network, pairs: readonly Pair<V>[]): (V & Pick<Connection, "from" | "to">)[] {
  const rows = new Map<string, V & { from: string[]; to: string[] }>();
  const bySource = new Map<string, Pair<V>[]>();
  for (const pair of pairs) append(bySource, `${pair.from}\n${pair.key}`, pair);
  for (const group of sortBy(bySource.values(), (same) => at(same, 0).from)) {
    const { from, key, value } = at(group, 0);
    const backends = group.map(({ backend }) => backend);
    remember(rows, `${backends.join()}\n${key}`, () => ({
      from: [],
      to: backends.flatMap((backend) => roster.namesOf([backend, backend + 1])),
      ...value,
    })).from.push(from);
  }
  return [...rows.values()];
}

/** An assumed controller has only these `connections`. A declared one has its own already, and `routes` are a part. */
export function routedConnections(network: Network, lens?: Lens): { connections: Connection[]; routes: Connection[] } {
  const assumed: Pair<{ traffic: Traffic }>[] = [];
  const declared: typeof assumed = [];
  for (const [backend, deliveries] of Routing.of(network).deliveries(network.roster.workloads)) {
    for (const [from, { source, traffic }] of inflowsOf(deliveries)) {
      if (source.peer === backend || !showsPair(lens, source.peer, backend)) continue;
      (source.peer === undefined ? assumed : declared).push({
        from,
        backend,
        key: `${traffic.id}`,
        value: { traffic },
      });
    }
  }
  return { connections: rowsOf(network, assumed), routes: rowsOf(network, declared) };
}
