import fc from "fast-check";
import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { Network } from "../../src/engine/network.ts";
import { viewsOf } from "../../src/engine/views.ts";
import { members, range } from "../../src/sets/intervals.ts";
import { valueAt } from "../../src/sets/steps.ts";
import { clusters, OUTSIDE, PORTS, runs } from "../naive/clusters.ts";
import { allows, podsOf } from "../naive/kubernetes.ts";
import { carries, pairsOf, rowsFor } from "../naive/rows.ts";
import { world } from "../support/worlds.ts";

test("the engine agrees with the naive evaluator on every probe", () => {
  const property = fc.property(clusters(), (objects) => {
    const { connections } = audit(world(objects), { connections: true });
    for (const [from, to] of pairsOf(podsOf(objects), OUTSIDE)) {
      const rows = rowsFor(connections, from, to);
      const wrong = PORTS.filter((port) => carries(rows[0]?.traffic, port) !== allows(objects, { from, to, ...port }));
      if (rows.length > 1 || wrong.length > 0) expect.fail(JSON.stringify({ from, to, wrong, rows: rows.length }));
    }
  });
  fc.assert(property, runs(200));
});

test("evaluating in bulk and pair by pair give the same traffic, for hypothetical pods too", () => {
  const property = fc.property(clusters(), fc.constantFrom("ingress", "egress"), (objects, direction) => {
    const [network] = Network.of([world(objects)]);
    const everyone = range(0, network.roster.size - 1);
    for (const [subject, view] of viewsOf(network, direction, range(0, network.roster.elsewhere - 1), everyone)) {
      const one = (peer) => network.decider.side(network.endpoint(subject), direction, network.endpoint(peer)).id;
      expect(members(everyone).map((peer) => valueAt(view, peer).id)).toEqual(members(everyone).map(one));
    }
  });
  fc.assert(property, runs(60));
});

test("the order of the objects changes nothing", () => {
  const parts = { connections: true, exposure: true };
  const property = fc.property(clusters(), (objects) => {
    expect(audit(world(objects.toReversed()), parts)).toEqual(audit(world(objects), parts));
  });
  fc.assert(property, runs(30));
});
