import { expect, test } from "vitest";
import { blame } from "../../src/analysis/causes/blame.ts";
import { ports } from "../../src/sets/ports.ts";
import { NONE, unionAll } from "../../src/sets/traffic.ts";

/** Each suspect is a port that it allows, and only port 1 is gained. */
function blamedAmong(count) {
  const suspects = Array.from({ length: count }, (_, index) => index + 1);
  return blame(suspects, { gained: ports("TCP", 1), lost: NONE }, (some) => unionAll(some.map((n) => ports("TCP", n))));
}

test("of a few suspects, only the one that matters is blamed", () => {
  expect(blamedAmong(40)).toEqual([1]);
});

test("of too many suspects to try, none is ruled out", () => {
  expect(blamedAmong(41)).toHaveLength(41);
});
