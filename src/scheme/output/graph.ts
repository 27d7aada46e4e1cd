import { dotLabel } from "../../report/escape.ts";
import { describeTraffic } from "../../report/words/traffic.ts";
import * as intervals from "../../sets/intervals.ts";
import { append, at, groupBy } from "../../support/collections.ts";
import { nameOf } from "../evidence.ts";
import type { Section } from "../queries/answer.ts";
import { type Pair, pairsOf } from "./pairs.ts";

export type Drawing = { readonly byPod: boolean; readonly simplify: boolean };

function namespacesOf({ side }: Section, byPod: boolean): Map<string, string | undefined> {
  return new Map(
    intervals.members(side.named).map((peer) => [nameOf(side, peer, byPod), side.network.endpoint(peer)?.namespace]),
  );
}

/**
 * Peers that have the same connections with all others. Two that reach each other are alike if each would have the
 * other's connections once it is given that traffic with itself.
 */
function lookalikes(
  names: readonly string[],
  pairs: readonly Pair[],
  namespaceOf: (name: string) => string | undefined,
): string[][] {
  const edges = new Map<string, string[]>();
  const traffic = new Map<string, Set<number>>();
  for (const {
    from,
    to,
    traffic: { id },
  } of pairs) {
    append(edges, from, `>${id} ${to}`);
    append(edges, to, `<${id} ${from}`);
    traffic.set(from, (traffic.get(from) ?? new Set()).add(id));
  }
  const signature = (name: string, own: readonly string[]): string =>
    JSON.stringify([namespaceOf(name), [...(edges.get(name) ?? []), ...own].sort()]);
  const guises = names.flatMap((name) => [
    { name, key: signature(name, []) },
    ...Array.from(traffic.get(name) ?? [], (id) => ({
      name,
      key: signature(name, [`>${id} ${name}`, `<${id} ${name}`]),
    })),
  ]);
  const classes = [...groupBy(guises, ({ key }) => key).values()]
    .filter((same) => same.length > 1)
    .map((same) => same.map(({ name }) => name));
  const classOf = new Map(classes.flatMap((same) => same.map((name) => [name, same] as const)));
  return [...groupBy(names, (name) => classOf.get(name) ?? name).values()];
}

/** A node for each peer, or with `simplify` for each set of peers that are alike, and a box for each namespace. */
export function dotOf(title: string, section: Section | undefined, { byPod, simplify }: Drawing): string {
  const pairs = section ? pairsOf(section, byPod) : [];
  const namespaces = section ? namespacesOf(section, byPod) : new Map<string, undefined>();
  const names = [...new Set(pairs.flatMap(({ from, to }) => [from, to]))].sort();
  const nodes = simplify ? lookalikes(names, pairs, (name) => namespaces.get(name)) : names.map((name) => [name]);
  const ids = new Map(nodes.flatMap((node) => node.map((name) => [name, dotLabel(at(node, 0))] as const)));
  const boxes = [...groupBy(nodes, (node) => namespaces.get(at(node, 0)))].flatMap(([namespace, inside], index) => {
    const short = (name: string): string => (namespace === undefined ? name : name.slice(name.indexOf("/") + 1));
    const lines = inside.map(
      (node) =>
        `${ids.get(at(node, 0))} [label=${dotLabel(...node.map(short))}${namespace === undefined ? ", style=dashed" : ""}];`,
    );
    return namespace === undefined
      ? lines
      : [`subgraph cluster_${index} {`, `  label=${dotLabel(namespace)};`, ...lines.map((line) => `  ${line}`), "}"];
  });
  const arrows = pairs.map(
    ({ from, to, traffic }) => `${ids.get(from)} -> ${ids.get(to)} [label=${dotLabel(describeTraffic(traffic))}];`,
  );
  const body = [
    `label=${dotLabel(title)};`,
    "labelloc=t;",
    "rankdir=LR;",
    "node [shape=box];",
    ...boxes,
    ...new Set(arrows),
  ];
  return `digraph {\n${body.map((line) => `  ${line}\n`).join("")}}\n`;
}
