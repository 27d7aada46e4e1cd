import fc from "fast-check";
import { expect, test } from "vitest";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import {
  changes,
  clusters,
  everyLabelling,
  NAMESPACE_LABELS,
  NAMESPACES,
  OUTSIDE,
  POD_LABELS,
  PORTS,
  runs,
} from "../naive/clusters.ts";
import { allows, podsOf } from "../naive/kubernetes.ts";
import { carries, pairsOf, rowsFor } from "../naive/rows.ts";
import { deployment, namespace } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";

const ZERO = { added: 0, removed: 0, changed: 0, exposure: 0 };
const diff = (base, head) => diffWorlds(world(base), world(head));

test("the diff holds exactly the pairs on which the naive evaluator's two answers differ", () => {
  const property = fc.property(changes(), ({ base, head }) => {
    const rows = diff(base, head).changes;
    const sides = [base, head].map((objects) => ({ objects, pods: podsOf(objects) }));
    const everyPod = [...new Map(sides.flatMap(({ pods }) => pods.map((pod) => [pod.name, pod]))).values()];
    for (const pair of pairsOf(everyPod, OUTSIDE)) {
      const [before, after] = sides.map(({ objects, pods }) => {
        const [from, to] = pair.map((end) => (end.ip ? end : pods.find(({ name }) => name === end.name)));
        return PORTS.map((port) => Boolean(from && to && allows(objects, { from, to, ...port }))).join();
      });
      const found = rowsFor(rows, ...pair).map((row) =>
        [row.before, row.after].map((t) => PORTS.map((port) => carries(t, port)).join()),
      );
      expect(found).toEqual(before === after ? [] : [[before, after]]);
    }
  });
  fc.assert(property, runs(150));
});

test("swapping base and head mirrors the diff", () => {
  const property = fc.property(changes(), ({ base, head }) => {
    const [forward, backward] = [diff(base, head), diff(head, base)];
    expect(backward.counts).toEqual({
      ...forward.counts,
      added: forward.counts.removed,
      removed: forward.counts.added,
    });
    expect(pairs(backward.changes.map((row) => ({ ...row, before: row.after, after: row.before })))).toEqual(
      pairs(forward.changes),
    );
  });
  fc.assert(property, runs(100));
});

/** A pod with every set of labels, in every existing namespace and in a new one with every set of labels. */
function everyPod() {
  const homes = everyLabelling(NAMESPACE_LABELS).map((labels, index) => namespace(`future${index}`, labels));
  const ports = [{ name: "http", containerPort: 8080 }];
  const pods = [...NAMESPACES, ...homes.map(({ metadata }) => metadata.name)].flatMap((home) =>
    everyLabelling(POD_LABELS).map((labels, index) => deployment(`${home}/extra${index}`, { labels, ports })),
  );
  return JSON.stringify([...homes, ...pods]);
}

test("never a false 'no changes': when all four counts are 0, adding pods to both sides leaves them 0", () => {
  const extra = everyPod();
  const withPods = (objects) => world(`${JSON.stringify(objects)}\n---\n${extra}`);
  let quiet = 0;
  const property = fc.property(changes({ mostWorkloads: 2 }), ({ base, head }) => {
    if (Object.values(diff(base, head).counts).some(Boolean) || JSON.stringify(base) === JSON.stringify(head)) return;
    quiet++;
    expect(diffWorlds(withPods(base), withPods(head)).counts).toEqual(ZERO);
  });
  fc.assert(property, runs(400));
  expect(quiet).toBeGreaterThan(20);
});

/** One selector for each value of each `In`, which between them select the same pods. */
function singleValued(selector) {
  return (selector.matchExpressions ?? []).reduce(
    (selectors, term) =>
      selectors.flatMap((soFar) =>
        (term.operator === "In" ? term.values.map((value) => ({ ...term, values: [value] })) : [term]).map((part) => ({
          ...soFar,
          matchExpressions: [...soFar.matchExpressions, part],
        })),
      ),
    [{ ...selector, matchExpressions: [] }],
  );
}

function splitUp(object) {
  if (object.kind !== "NetworkPolicy") return [object];
  const byPeer = (rules, side) =>
    rules?.flatMap((rule) => (rule[side]?.length ? rule[side].map((peer) => ({ ...rule, [side]: [peer] })) : [rule]));
  const spec = {
    ...object.spec,
    ingress: byPeer(object.spec.ingress, "from")?.reverse(),
    egress: byPeer(object.spec.egress, "to"),
  };
  return singleValued(spec.podSelector).map((podSelector, index) => ({
    ...object,
    metadata: { ...object.metadata, name: `${object.metadata.name}-part${index}` },
    spec: { ...spec, podSelector },
  }));
}

test("renaming, reordering and splitting policies changes nothing", () => {
  const property = fc.property(clusters(), (objects) => {
    expect(diff(objects, objects.flatMap(splitUp).reverse()).counts).toEqual(ZERO);
  });
  fc.assert(property, runs(100));
});
