import { groupBy, inTurns, remember } from "../../support/collections.ts";
import { wordsFor } from "../sections/clusters.ts";
import type { Link, LinkType, Subject } from "./links.ts";
import { EACH_PEER, GROUPS, type Grain, NAMESPACES, type Node } from "./nodes.ts";

/** A row with its ends as nodes. */
export type Bundle = Pick<Link, "type" | "label"> & { readonly from: readonly Node[]; readonly to: readonly Node[] };

export type Arrow = { readonly from: Node; readonly to: Node; readonly type: LinkType; readonly labels: Set<string> };

/** Equal nodes are the same object. */
export function* bundlesOf({ clusters, linksOf, apart }: Subject, grain: Grain): Generator<Bundle> {
  const known = new Map<string, Node>();
  for (const cluster of clusters) {
    const name = apart ? cluster.name : undefined;
    const placed = (node: Node): Node =>
      remember(known, JSON.stringify([name, node.key]), () =>
        name === undefined ? node : { ...node, box: node.box === undefined ? name : `${name}: ${node.box}` },
      );
    const nodesOf = (names: readonly string[]): Node[] => grain(names, wordsFor(cluster)).map(placed);
    for (const link of linksOf(cluster)) yield { ...link, from: nodesOf(link.from), to: nodesOf(link.to) };
  }
}

/** Gives up as soon as there are more than `limit`. */
function arrowsOf(subject: Subject, grain: Grain, limit: number): Arrow[] | undefined {
  const numbers = new Map<Node, number>();
  const numberOf = (node: Node): number => remember(numbers, node, () => numbers.size);
  const arrows = new Map<string, Arrow>();
  for (const { type, label, ...ends } of bundlesOf(subject, grain)) {
    for (const from of ends.from) {
      for (const to of ends.to) {
        // A loop is connections among the members of a group; a single peer has none with itself.
        if (from === to && from.box !== undefined && from.lines.length === 1) continue;
        const key = `${numberOf(from)} ${numberOf(to)} ${type}`;
        remember(arrows, key, () => ({ from, to, type, labels: new Set<string>() })).labels.add(label);
        if (arrows.size > limit) return undefined;
      }
    }
  }
  return [...arrows.values()];
}

export type Picture = { readonly arrows: readonly Arrow[]; readonly byNamespace: boolean; readonly omitted: number };

/** The finest picture with at most `limit` arrows. If there is none, each type of arrow gets its share of them. */
export function pictureOf(subject: Subject, limit: number): Picture {
  const fine = arrowsOf(subject, EACH_PEER, limit * 0.6) ?? arrowsOf(subject, GROUPS, limit);
  if (fine) return { arrows: fine, byNamespace: false, omitted: 0 };
  const all = arrowsOf(subject, NAMESPACES, Number.POSITIVE_INFINITY) ?? [];
  const loopsLast = all.toSorted((a, b) => Number(a.from === a.to) - Number(b.from === b.to));
  const arrows = inTurns([...groupBy(loopsLast, ({ type }) => type).values()], limit);
  return { arrows, byNamespace: true, omitted: all.length - arrows.length };
}
