import fc from "fast-check";
import { expect, test } from "vitest";
import { compareWorlds } from "../../src/analysis/diff/comparison.ts";
import { Network } from "../../src/engine/network.ts";
import { intersect, NONE, overlaps, subtract, union } from "../../src/sets/traffic.ts";
import { networkPolicy } from "../support/objects.ts";
import { applied, clusters, editsTo, lineOf } from "./random-edits.ts";
import { diffOf, fileOf, rowsByPair, worldsFrom } from "./support.ts";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 200);

const differing = (a, b) => union(subtract(a, b), subtract(b, a));

/** A cluster, and an edit to each of `count` of its objects. */
const edited = (count) =>
  clusters.chain((objects) =>
    fc
      .shuffledSubarray(objects, { minLength: count, maxLength: count })
      .chain((chosen) => fc.tuple(fc.constant(objects), fc.tuple(...chosen.map(editsTo)))),
  );

/** Where an edit, or its undoing, should be cited: at the head, unless it leaves nothing there. */
function sideOf({ how, path }, original, undo) {
  const isNew = how === "insert" || (how === "set" && path.reduce((node, key) => node[key], original) === undefined);
  return (undo ? isNew : ["delete", "unset", "remove"].includes(how)) ? "base" : "head";
}

test("one random edit, or its undoing, is the one cause of every row that results", () => {
  let seen = 0;
  fc.assert(
    fc.property(edited(1), fc.boolean(), fc.boolean(), ([original, [edit]], undo, hasCompany) => {
      const result = applied(original, edit);
      const [base, head] = undo ? [result, original] : [original, result];
      const side = sideOf(
        edit,
        original.find((object) => fileOf(object) === edit.file),
        undo,
      );
      const expected = { file: edit.file, side, line: lineOf(side === "base" ? base : head, edit) };
      // An edit in another namespace has rows of its own, and makes the first one's rows need tracing.
      const { changes, exposureChanges } = diffOf(base, hasCompany ? [...head, networkPolicy("z/unrelated")] : head);
      const rows = [...changes, ...exposureChanges.filter(({ workloads }) => !/\bz\b/.test(workloads.join()))];
      for (const row of rows) expect(row.causes).toMatchObject([expected]);
      seen += rows.length;
    }),
    { endOnFailure: true, seed: 3, numRuns },
  );
  expect(seen).toBeGreaterThan(numRuns);
});

test("of three edits, a pair names each that it needed, and none that could not affect it", () => {
  let quiet = 0;
  fc.assert(
    fc.property(edited(3), ([base, edits]) => {
      const subsets = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => edits.filter((_, index) => bits & (1 << index)));
      const networks = Network.of(subsets.map((some) => worldsFrom(applied(base, ...some), [])[0]));
      const { roster } = networks[0];
      for (const [pair, row] of rowsByPair(diffOf(base, applied(base, ...edits)))) {
        const [from, to] = pair.split(" -> ").map((name) => roster.numberOf(`${name}[Deployment]`));
        if ([from, to].some((peer) => peer === undefined || !networks[7].endpoint(peer))) continue;
        const shifted = differing(row.before, row.after);
        const sides = networks.map((network) => {
          const [source, destination] = [from, to].map((peer) => network.endpoint(peer) ?? networks[0].endpoint(peer));
          const [out, into] = [
            network.decider.side(source, "egress", destination),
            network.decider.side(destination, "ingress", source),
          ];
          const exists = Boolean(network.endpoint(from) && network.endpoint(to));
          return { out: intersect(out, shifted), into: intersect(into, shifted), exists };
        });
        const through = ({ out, into, exists }) => (exists ? intersect(out, into) : NONE);
        for (const [index, edit] of edits.entries()) {
          const bit = 1 << index;
          const isNamed = row.causes.some(({ file }) => file === edit.file);
          // An edit that only keeps one end's own side as it was, in step with another edit, changes nothing.
          const undone = differing(through(sides[7]), through(sides[7 ^ bit]));
          const wasNeeded = ["out", "into"].some((key) =>
            overlaps(
              intersect(undone, differing(sides[0][key], sides[7][key])),
              differing(sides[7][key], sides[7 ^ bit][key]),
            ),
          );
          const couldAffect = sides.some((one, bits) =>
            Object.keys(one).some((key) => one[key] !== sides[bits ^ bit][key]),
          );
          if (wasNeeded) expect(isNamed, `${pair} needed ${edit.file}`).toBe(true);
          if (!couldAffect) expect(isNamed, `${pair} has nothing to do with ${edit.file}`).toBe(false);
          quiet += Number(!couldAffect);
        }
      }
    }),
    { endOnFailure: true, seed: 4, numRuns },
  );
  expect(quiet).toBeGreaterThan(numRuns);
});

test("splitting rows by cause keeps every pair in exactly one row, and every row has a cause", () => {
  fc.assert(
    fc.property(clusters, clusters, (base, head) => {
      const { connections, base: network } = compareWorlds(...worldsFrom(base, head));
      const isWorkloads = (pair) => !/(^| )\d/.test(pair);
      const named = (rows) =>
        rowsByPair({ changes: rows })
          .map(([pair]) => pair)
          .filter(isWorkloads)
          .sort();
      const whole = connections.map(({ subjects, peers }) => ({
        from: network.roster.namesOf(subjects),
        to: network.roster.namesOf(peers),
      }));
      const { changes, exposureChanges } = diffOf(base, head);
      expect(named(changes)).toEqual(named(whole));
      for (const row of [...changes, ...exposureChanges]) expect(row.causes).not.toEqual([]);
    }),
    { endOnFailure: true, seed: 5, numRuns: numRuns / 5 },
  );
});
