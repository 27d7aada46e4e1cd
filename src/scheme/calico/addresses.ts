import { type Addressing, addressingOf, INSIDE } from "../../policies/calico/addresses.ts";
import { ALL_OBJECTS, type Expression, hasGlobal } from "../../policies/calico/expression.ts";
import { whole } from "../../policies/calico/parts.ts";
import type { Selections } from "../../policies/calico/selection.ts";
import { everyOf, not, outside } from "../../policies/match.ts";
import type { Addresses } from "../../sets/addresses.ts";
import { intersect, subtract, union, unionAll } from "../../sets/intervals.ts";

/** Applies the operators to the addresses of network sets, where Calico applies them to the sets. */
function byAddress(expression: Expression, selections: Selections): Addresses {
  const of = (part: Expression): Addresses => byAddress(part, selections);
  switch (expression.kind) {
    case "not":
      return subtract(of(ALL_OBJECTS), of(expression.of));
    case "and":
      return expression.of.map(of).reduce(intersect);
    case "or":
      return expression.of.map(of).reduce(union);
    default:
      return unionAll(selections.of(expression, undefined).sets.map(({ nets }) => nets));
  }
}

/**
 * In a scheme, pods and hosts have no addresses. Calico refuses `global()` inside an expression, so there it keeps the
 * meaning that scheme files give it.
 */
export function schemeAddressing(selections: Selections): Addressing {
  const usual = addressingOf([]);
  return {
    ...usual,
    isGuess: false,
    owners: (addresses) => (addresses.length > 0 ? whole(everyOf([outside(addresses), not(INSIDE)])) : []),
    ofSets(sets, side) {
      const addresses = usual.ofSets(sets, side);
      const { namespaces } = side;
      return namespaces && hasGlobal(namespaces) ? intersect(addresses, byAddress(namespaces, selections)) : addresses;
    },
  };
}
