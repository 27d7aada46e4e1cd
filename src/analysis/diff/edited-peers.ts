import type { Peers } from "../../engine/roster.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import type { LabelFacts } from "../../sets/implication.ts";
import * as intervals from "../../sets/intervals.ts";
import { portNamesKey } from "../../sets/ports.ts";
import { at } from "../../support/collections.ts";
import type { Sides } from "./delta.ts";

export function sameOn(keys: ReadonlySet<string>, a: LabelFacts, b: LabelFacts): boolean {
  if (a === b) return true;
  if ("terms" in a || "terms" in b) return false;
  for (const [key, value] of a) if (b.get(key) !== value && keys.has(key)) return false;
  for (const key of b.keys()) if (!a.has(key) && keys.has(key)) return false;
  return true;
}

/** The peers that came, went, or changed in a way that some rule could notice. */
export function editedPeers({ base, head }: Sides): Peers {
  const { mentions, outside } = base.roster;
  const isSame = (a: Endpoint, b: Endpoint): boolean =>
    a.role === b.role &&
    sameOn(mentions.podKeys, a.labels, b.labels) &&
    sameOn(mentions.namespaceKeys, a.namespaceLabels, b.namespaceLabels) &&
    intervals.equal(a.addresses, b.addresses) &&
    (!mentions.usesPortNames || portNamesKey(a.ports) === portNamesKey(b.ports));
  const edited: number[] = [];
  for (let peer = 0; peer < at(outside, 0); peer++) {
    const [before, after] = [base.endpoint(peer), head.endpoint(peer)];
    if (!before || !after || !isSame(before, after)) intervals.extend(edited, peer);
  }
  return edited;
}
