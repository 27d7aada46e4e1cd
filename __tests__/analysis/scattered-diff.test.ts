import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { app, deployment, networkPolicy } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";

const name = (index) => `w${100 + (index % 80)}`;

/** A ring in which every second workload admits the one before it on `port`. */
function ring(port) {
  const members = Array.from({ length: 80 }, (_, index) => [
    deployment(`shop/${name(index)}`),
    networkPolicy(`shop/${name(index)}`, {
      podSelector: app(name(index)),
      ingress: [{ from: [{ podSelector: app(name(index + 79)) }], ports: [{ port: index % 2 === 0 ? port : 80 }] }],
    }),
  ]);
  return world(members.flat());
}

test("edits that are too scattered to evaluate one by one give the difference of the two lists", () => {
  const sides = [ring(80), ring(81)];
  const [before, after] = sides.map((side) => pairs(audit(side, { connections: true }).connections));
  const expected = Object.keys(after).flatMap((pair) =>
    before[pair] === after[pair] ? [] : [[pair, `${before[pair]} => ${after[pair]}`]],
  );
  const { changes, counts } = diffWorlds(...sides);
  expect(pairs(changes)).toEqual(Object.fromEntries(expected));
  expect(counts).toEqual({ added: 0, removed: 0, changed: 40, exposure: 0 });
});
