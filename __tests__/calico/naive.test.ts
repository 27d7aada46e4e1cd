import fc from "fast-check";
import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { parseCidr } from "../../src/sets/addresses.ts";
import { PROTOCOL_NUMBERS } from "../../src/sets/ports.ts";
import { valueAt } from "../../src/sets/steps.ts";
import { ALL } from "../../src/sets/traffic.ts";
import { allows, endpointsOf } from "../naive/calico.ts";
import { calicoChanges, calicoClusters, PACKETS } from "../naive/calico-clusters.ts";
import { everyLabelling, NAMESPACE_LABELS, NAMESPACES, OUTSIDE, POD_LABELS, runs } from "../naive/clusters.ts";
import { pairsOf, rowsFor } from "../naive/rows.ts";
import { deployment, namespace } from "../support/objects.ts";
import { world as worldOf } from "../support/worlds.ts";

const POD_RANGE = "10.0.0.0/15";
/** Addresses that pods turn out to have, each with its position in their range. */
const POSITIONS = { "10.0.0.5": 5, "10.1.0.5": 65536 + 5 };

const world = (objects) => worldOf(objects, { podRange: parseCidr(POD_RANGE) });

function placed(objects, shift) {
  const addresses = Object.keys(POSITIONS);
  return endpointsOf(objects).map((end) => ({ ...end, address: addresses[(end.name.charCodeAt(3) + shift) % 2] }));
}

function carries(traffic, packet) {
  if (traffic?.kind !== "number") return traffic === ALL;
  const { name } = traffic.dimension;
  const value = {
    protocol: PROTOCOL_NUMBERS[packet.protocol] ?? Number(packet.protocol),
    ports: packet.port,
    sourcePorts: packet.sourcePort,
    icmpTypes: packet.type,
    icmpCodes: packet.code,
  }[name];
  const end = name.startsWith("the source") ? packet.from : packet.to;
  return carries(valueAt(traffic.steps, value ?? POSITIONS[end.address]), packet);
}

/** Rows name hosts, as they do pods. */
function rowsOf(rows, ends) {
  return rowsFor(rows, ...ends.map((end) => (end.host ? { name: end.name, namespace: "" } : end)));
}

function packetsFor(...sides) {
  const hasCalico = sides.flat().some(({ kind, apiVersion }) => /calico/.test(apiVersion) && /Policy|Host/.test(kind));
  return PACKETS.filter(({ port }) => hasCalico || port);
}

test.each([
  { name: "alone", mixed: false },
  { name: "among Kubernetes and admin policies", mixed: true },
])("the engine agrees with the naive evaluator on Calico $name", ({ mixed }) => {
  const property = fc.property(calicoClusters({ mixed }), fc.nat(1), (objects, shift) => {
    const built = world(objects);
    expect(built.notices.filter(({ level }) => level === "error")).toEqual([]);
    const { connections } = audit(built, { connections: true });
    for (const [from, to] of pairsOf(placed(objects, shift), OUTSIDE)) {
      const rows = rowsOf(connections, [from, to]);
      const packets = PACKETS.map((packet) => ({ from, to, ...packet }));
      const wrong = packets.find((packet) => carries(rows[0]?.traffic, packet) !== allows(objects, packet));
      if (rows.length > 1 || wrong) expect.fail(JSON.stringify({ wrong, rows: rows.length }));
    }
  });
  fc.assert(property, runs(100));
});

test("the diff has a row wherever the naive evaluator's two answers differ, with both answers", () => {
  const property = fc.property(calicoChanges(), fc.nat(1), ({ base, head }, shift) => {
    const rows = diffWorlds(world(base), world(head)).changes;
    const sides = [base, head].map((objects) => ({ objects, ends: placed(objects, shift) }));
    const everyEnd = [...new Map(sides.flatMap(({ ends }) => ends.map((end) => [end.name, end]))).values()];
    const packets = packetsFor(base, head);
    for (const pair of pairsOf(everyEnd, OUTSIDE)) {
      const [before, after] = sides.map(({ objects, ends }) => {
        const [from, to] = pair.map((end) => (end.name ? ends.find(({ name }) => name === end.name) : end));
        return packets.map((packet) => Boolean(from && to && allows(objects, { from, to, ...packet }))).join();
      });
      const [from, to] = pair;
      const found = rowsOf(rows, pair).map((row) =>
        [row.before, row.after].map((t) => packets.map((packet) => carries(t, { from, to, ...packet })).join()),
      );
      // A row can be about other addresses than those that these pods have.
      expect(found).toEqual(before === after && found.length === 0 ? [] : [[before, after]]);
    }
  });
  fc.assert(property, runs(80));
});

/** A pod with every set of labels and either account, in each existing namespace and in new ones. */
function everyPod() {
  const homes = everyLabelling(NAMESPACE_LABELS).map((labels, index) => namespace(`future${index}`, labels));
  const pods = [...NAMESPACES, ...homes.map(({ metadata }) => metadata.name)].flatMap((home) =>
    everyLabelling(POD_LABELS).flatMap((labels, index) =>
      ["default", "robot"].map((account) =>
        deployment(`${home}/${account}${index}`, { labels, serviceAccountName: account }),
      ),
    ),
  );
  return JSON.stringify([...homes, ...pods]);
}

test("never a false 'no changes': when a diff has nothing to say, adding pods to both sides changes no count", () => {
  const extra = everyPod();
  const withPods = (objects) => world(`${JSON.stringify(objects)}\n---\n${extra}`);
  const gapsIn = ({ notices }) => notices.filter(({ code }) => code === "not-modelled").map(({ content }) => content);
  let quiet = 0;
  const property = fc.property(calicoChanges({ mostWorkloads: 2 }), ({ base, head }) => {
    const [before, after] = [world(base), world(head)];
    const { counts, notices } = diffWorlds(before, after);
    if (Object.values(counts).some(Boolean) || notices.length > 0 || base === head) return;
    if (gapsIn(before).join() !== gapsIn(after).join()) return;
    quiet++;
    expect(diffWorlds(withPods(base), withPods(head)).counts).toEqual(counts);
  });
  fc.assert(property, runs(80));
  expect(quiet).toBeGreaterThan(10);
});
