import fc from "fast-check";
import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { everyLabelling, NAMESPACES, OUTSIDE, POD_LABELS, runs } from "../naive/clusters.ts";
import { meshAllows } from "../naive/istio.ts";
import { carriesRequest, meshChanges, meshClusters, meshModes, REQUESTS } from "../naive/istio-clusters.ts";
import { podsOf } from "../naive/kubernetes.ts";
import { pairsOf, rowsFor } from "../naive/rows.ts";
import { meshDiff } from "../support/istio.ts";
import { deployment } from "../support/objects.ts";
import { world } from "../support/worlds.ts";

const ZERO = { added: 0, removed: 0, changed: 0, exposure: 0 };

test("the engine agrees with the naive evaluator on every request", () => {
  const property = fc.property(meshClusters(), meshModes, (objects, mesh) => {
    const { connections } = audit(world(objects, { mesh }), { connections: true });
    for (const [from, to] of pairsOf(podsOf(objects), OUTSIDE)) {
      const [row] = rowsFor(connections, from, to);
      const wrong = REQUESTS.find(
        (request) => carriesRequest(row?.traffic, request) !== meshAllows(objects, { from, to, ...request }, mesh),
      );
      if (wrong) expect.fail(JSON.stringify({ from, to, wrong }));
    }
  });
  fc.assert(property, runs(120));
});

test("the diff has a row, with the naive evaluator's two answers, wherever they differ", () => {
  const property = fc.property(meshChanges(), meshModes, ({ base, head }, mesh) => {
    const { changes } = meshDiff(base, head, { mesh });
    const sides = [base, head].map((objects) => ({ objects, pods: podsOf(objects) }));
    const everyPod = [...new Map(sides.flatMap(({ pods }) => pods.map((pod) => [pod.name, pod]))).values()];
    for (const pair of pairsOf(everyPod, OUTSIDE)) {
      const [before, after] = sides.map(({ objects, pods }) => {
        const [from, to] = pair.map((end) => (end.ip ? end : pods.find(({ name }) => name === end.name)));
        return REQUESTS.map((request) =>
          Boolean(from && to && meshAllows(objects, { from, to, ...request }, mesh)),
        ).join();
      });
      const [row] = rowsFor(changes, ...pair);
      const shown = row && [row.before, row.after].map((side) => REQUESTS.map((r) => carriesRequest(side, r)).join());
      if (row || before !== after) expect(shown).toEqual([before, after]);
    }
  });
  fc.assert(property, runs(60));
});

test("never a false 'no changes': an edit to policies alone that counts 0 changes nothing for any pod", () => {
  const extra = NAMESPACES.flatMap((home) =>
    everyLabelling(POD_LABELS).flatMap((labels, index) =>
      ["default", "red"].map((account) =>
        deployment(`${home}/${account}${index}`, { labels, serviceAccountName: account }),
      ),
    ),
  );
  const servicesOf = (objects) => JSON.stringify(objects.filter(({ kind }) => kind === "Service"));
  let quiet = 0;
  const property = fc.property(
    meshChanges({ mostWorkloads: 0 }),
    fc.constantFrom(undefined, "sidecar"),
    ({ base, head }, mesh) => {
      if (JSON.stringify(base) === JSON.stringify(head) || servicesOf(base) !== servicesOf(head)) return;
      if (Object.values(meshDiff(base, head, { mesh }).counts).some(Boolean)) return;
      quiet++;
      expect(meshDiff([...base, ...extra], [...head, ...extra], { mesh }).counts).toEqual(ZERO);
    },
  );
  fc.assert(property, runs(150));
  expect(quiet).toBeGreaterThan(10);
});

test("the order of the objects changes nothing", () => {
  const property = fc.property(meshClusters(), (objects) => {
    expect(meshDiff(objects, objects.toReversed()).counts).toEqual(ZERO);
  });
  fc.assert(property, runs(30));
});
