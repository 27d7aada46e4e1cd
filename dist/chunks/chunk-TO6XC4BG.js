import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  NONE,
  classesOf,
  condition,
  intersect2 as intersect,
  intersectAll,
  isCondition,
  partition,
  unionAll2 as unionAll,
  valuesOf,
  when,
  within
} from "./chunk-LFUZRV4W.js";
import {
  remember
} from "./chunk-UIFFESXX.js";

// src/sets/abridge.ts
var MOST_PATTERNS = 2e4;
var TOO_MANY = when(condition("the request is in a set that is too large to list"));
var sizes = /* @__PURE__ */ new Map();
function patternsIn(traffic) {
  if (traffic.kind === "leaf") return 0;
  return remember(sizes, traffic, () => {
    const below = (branches) => branches.reduce((sum, one) => sum + patternsIn(one), 0);
    if (traffic.kind === "number") return below([...new Set(traffic.steps.values)]);
    const { exact, rows } = traffic.table;
    const widest = [...rows.values()].reduce((most, { size }) => Math.max(most, size), 0);
    return exact.size + rows.size * widest + below(valuesOf(traffic.table));
  });
}
function isUnlistable(traffic) {
  return patternsIn(traffic) > MOST_PATTERNS;
}
function abridged(traffic) {
  if (!isUnlistable(traffic)) return traffic;
  if (traffic.kind !== "number") return TOO_MANY;
  const { dimension, steps } = traffic;
  const parts = [...partition(steps, dimension.max + 1)];
  return unionAll(parts.map(([branch, values]) => intersect(within(dimension, values), abridged(branch))));
}

// src/sets/boxes.ts
function boxesOf(traffic) {
  const under = (constraint, branch) => boxesOf(branch).map((box) => [constraint, ...box]);
  switch (traffic.kind) {
    case "leaf":
      return traffic === NONE ? [] : [[]];
    case "number": {
      const { dimension, steps } = traffic;
      const parts = [...partition(steps, dimension.max + 1)];
      const shared = isCondition(dimension) ? intersectAll(steps.values) : NONE;
      const wider = parts.filter(([branch]) => branch !== shared);
      if (shared !== NONE && wider.length === 1) {
        return [
          ...wider.flatMap(([branch, values]) => under({ kind: "number", dimension, values }, branch)),
          ...boxesOf(shared)
        ];
      }
      return parts.flatMap(([branch, values]) => under({ kind: "number", dimension, values }, branch));
    }
    case "text": {
      const { dimension, table } = traffic;
      return classesOf(table).flatMap(([values, branch]) => under({ kind: "text", dimension, values }, branch));
    }
  }
}

export {
  isUnlistable,
  abridged,
  boxesOf
};
