import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boxesOf } from "../../src/sets/boxes.ts";
import { condition, METHOD, PATH, PORT, PROTOCOL, SOURCE_PORT } from "../../src/sets/dimensions.ts";
import * as intervals from "../../src/sets/intervals.ts";
import * as traffic from "../../src/sets/traffic.ts";
import { runs } from "../naive/clusters.ts";

describe("intervals", () => {
  const sets = fc.uniqueArray(fc.nat(24)).map((values) => values.sort((a, b) => a - b));

  test("operations agree with lists of members, and are canonical", () => {
    const property = fc.property(sets, sets, (a, b) => {
      const [x, y] = [intervals.fromAscending(a), intervals.fromAscending(b)];
      const where = (keep) =>
        intervals.fromAscending([...Array(25).keys()].filter((n) => keep(a.includes(n), b.includes(n))));
      expect(intervals.union(x, y)).toEqual(where((p, q) => p || q));
      expect(intervals.intersect(x, y)).toEqual(where((p, q) => p && q));
      expect(intervals.subtract(x, y)).toEqual(where((p, q) => p && !q));
      expect(intervals.overlaps(x, y)).toBe(a.some((n) => b.includes(n)));
      expect(intervals.covers(x, y)).toBe(b.every((n) => a.includes(n)));
      expect(intervals.members(x)).toEqual(a);
    });
    fc.assert(property, runs(300));
  });
});

describe("traffic", () => {
  const { ALL, NONE, union, intersect, subtract } = traffic;
  const words = ["", "a", "b", "ab", "aba"];
  const fits = (pattern, text) =>
    "exact" in pattern ? text === pattern.exact : text.startsWith(pattern.prefix) && text.endsWith(pattern.suffix);
  const token = condition("token");

  // Each generated set comes with a plain test for membership.
  const numeric = fc.tuple(fc.constantFrom(PROTOCOL, PORT, SOURCE_PORT), fc.integer({ min: 1, max: 3 }), fc.nat(2));
  const word = fc.constantFrom(...words);
  const textual = fc.tuple(
    fc.constantFrom(METHOD, PATH),
    fc.oneof(fc.record({ exact: word }), fc.record({ prefix: word, suffix: word })),
  );
  const { set } = fc.letrec((tie) => ({
    set: fc.oneof(
      { maxDepth: 4 },
      numeric.map(([dimension, first, more]) => ({
        value: traffic.within(dimension, intervals.range(first, first + more)),
        has: (point) => point[dimension.name] >= first && point[dimension.name] <= first + more,
      })),
      textual.map(([dimension, pattern]) => ({
        value: traffic.matching(dimension, pattern),
        has: (point) => fits(pattern, point[dimension.name]),
      })),
      fc.constant({ value: traffic.when(token), has: (point) => point.token === 1 }),
      fc
        .tuple(tie("set"), tie("set"))
        .map(([a, b]) => ({ value: union(a.value, b.value), has: (p) => a.has(p) || b.has(p) })),
      fc
        .tuple(tie("set"), tie("set"))
        .map(([a, b]) => ({ value: intersect(a.value, b.value), has: (p) => a.has(p) && b.has(p) })),
      fc
        .tuple(tie("set"), tie("set"))
        .map(([a, b]) => ({ value: subtract(a.value, b.value), has: (p) => a.has(p) && !b.has(p) })),
    ),
  }));
  const sets = set.map(({ value }) => value);

  test("equal sets are the same object, however they were built", () => {
    const property = fc.property(sets, sets, sets, (a, b, c) => {
      expect(union(a, b)).toBe(union(b, a));
      expect(union(a, union(b, c))).toBe(union(union(a, b), c));
      expect(intersect(a, union(b, c))).toBe(union(intersect(a, b), intersect(a, c)));
      expect(subtract(a, union(b, c))).toBe(intersect(subtract(a, b), subtract(a, c)));
      expect(union(intersect(a, b), subtract(a, b))).toBe(a);
      expect(union(a, subtract(ALL, a))).toBe(ALL);
      expect(intersect(a, subtract(b, a))).toBe(NONE);
    });
    fc.assert(property, runs(400));
  });

  test("a set's boxes hold exactly its members", () => {
    const number = fc.integer({ min: 1, max: 6 });
    const text = fc.string({ unit: fc.constantFrom("a", "b", "z"), maxLength: 4 });
    const points = fc.record({
      protocol: number,
      ports: number,
      sourcePorts: number,
      methods: text,
      paths: text,
      token: fc.nat(1),
    });
    const meets = (point, { kind, dimension, values }) => {
      const value = point[dimension.name];
      if (kind === "number") return intervals.has(values, value);
      return (
        values.patterns.some((pattern) => fits(pattern, value)) &&
        !values.except.some((pattern) => fits(pattern, value))
      );
    };
    const property = fc.property(set, fc.array(points, { minLength: 20, maxLength: 20 }), ({ value, has }, sample) => {
      const boxes = boxesOf(value);
      const inBoxes = (point) => boxes.some((box) => box.every((constraint) => meets(point, constraint)));
      expect(sample.map(inBoxes)).toEqual(sample.map(has));
    });
    fc.assert(property, runs(400));
  });
});
