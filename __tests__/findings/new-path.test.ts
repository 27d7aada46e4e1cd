import fc from "fast-check";
import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { ingress } from "../ingress/support.ts";
import { deployment, service } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";
import { changed, cidr, guard, inNamespace, pods } from "./support.ts";

const PEERS = { outside: cidr("10.0.0.0/8"), controller: inNamespace("ingress-nginx") };

/** Workloads, each with the peers that it admits. */
function cluster(admitted) {
  return Object.entries(admitted).flatMap(([name, sources]) => [
    deployment(`shop/${name}`),
    guard(`shop/${name}`, { ingress: sources.map((source) => ({ from: [PEERS[source] ?? pods(source)] })) }),
  ]);
}

test("shows the shortest chain, and covers what lies behind its end", () => {
  const base = { web: ["outside"], api: ["web"], db: [], backup: ["db"] };
  expect(changed(cluster(base), cluster({ ...base, db: ["api", "web"] }))).toMatchObject([
    {
      code: "new-path",
      workloads: ["shop/backup", "shop/db"],
      text: "A chain of connections now leads from outside the cluster to shop/backup and shop/db: 10.0.0.0/8 → shop/web → shop/db.",
      place: { side: "head" },
    },
  ]);
});

test("a new route opens a chain from the controller", () => {
  const base = [...cluster({ web: ["controller"], db: ["web"] }), service("shop/web", [{ port: 80 }])];
  const [finding] = changed(base, [...base, ingress("shop/web")], "new-path");
  expect(finding).toMatchObject({
    workloads: ["shop/db", "shop/web"],
    text: expect.stringContaining("{ingress-nginx} → shop/web"),
  });
});

test.each([
  { name: "a second way in", base: { web: ["outside"], api: ["web"], db: ["api"] }, db: ["api", "web"] },
  {
    name: "a connection from a workload that nothing reaches",
    base: { web: ["outside"], job: [], db: [] },
    db: ["job"],
  },
])("stays quiet for $name", ({ base, db }) => {
  expect(changed(cluster(base), cluster({ ...base, db }), "new-path")).toEqual([]);
});

test("follows a chain of any length", () => {
  const chain = Object.fromEntries(
    Array.from({ length: 30 }, (_, i) => [`w${i}`, [i === 0 ? "outside" : `w${i - 1}`]]),
  );
  const [finding] = changed(cluster({ ...chain, w15: [] }), cluster(chain), "new-path");
  expect(finding.workloads).toHaveLength(15);
  expect(finding.text).toContain("… → shop/w7 →");
});

function reachable(objects) {
  const edges = Object.keys(pairs(audit(world(objects), { connections: true }).connections)).map((pair) =>
    pair.split(" -> "),
  );
  const reached = new Set(["10.0.0.0/8"]);
  for (const source of reached)
    for (const [from, to] of edges) if (from === source && to.startsWith("shop/")) reached.add(to);
  return reached;
}

test("agrees with a search of all the connections", () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const sources = fc.subarray([...names, "outside"], { maxLength: 2 });
  const graph = fc.record(Object.fromEntries(names.map((name) => [name, sources])));
  fc.assert(
    fc.property(graph, fc.constantFrom(...names), sources, (base, name, edited) => {
      const sides = [cluster(base), cluster({ ...base, [name]: edited })];
      const [before, after] = sides.map(reachable);
      const findings = changed(...sides, "new-path");
      const found = (status) => findings.flatMap((f) => (f.status === status ? f.workloads : [])).sort();
      expect(found("new")).toEqual([...after].filter((peer) => !before.has(peer)).sort());
      expect(found("cleared")).toEqual([...before].filter((peer) => !after.has(peer)).sort());
    }),
    { seed: 1, numRuns: 60 },
  );
});
