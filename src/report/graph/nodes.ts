import { isAddress } from "../../analysis/peer-names.ts";
import { groupBy } from "../../support/collections.ts";
import { plainText } from "../document.ts";
import { counted } from "../words/lists.ts";
import type { PeerWords } from "../words/peers.ts";

export type Node = {
  /** Equal for the same node of one cluster. */
  readonly key: string;
  readonly lines: readonly string[];
  /** The namespace that is drawn around it. */
  readonly box?: string | undefined;
  readonly shape: "pods" | "selector" | "outside";
};

/** How one end of a row is drawn. */
export type Grain = (names: readonly string[], words: PeerWords) => Node[];

/** An end that spans more namespaces than this is one node in the coarser pictures. */
const MOST_NAMESPACES = 4;

/** A name that starts with a brace has a selector, not a namespace, before its slash. */
function boxOf(name: string): string | undefined {
  return /^([^{/][^/]*)\//.exec(name)?.[1];
}

function single(name: string, words: PeerWords): Node {
  const box = boxOf(name);
  const short = words.short(name);
  const shape = name.endsWith("}") ? "selector" : box === undefined ? "outside" : "pods";
  const label =
    name === "{any namespace}/{any pod}"
      ? "any pod in the cluster"
      : short.slice(box === undefined ? 0 : box.length + 1);
  return { key: name, lines: [label], box, shape };
}

function several(names: readonly string[], words: PeerWords): Node {
  const nodes = names.slice(0, 3).map((name) => single(name, words));
  const [first] = nodes;
  const lines = nodes.flatMap((node) => node.lines);
  const shown = names.length > 3 ? [...lines.slice(0, 2), `and ${names.length - 2} more`] : lines;
  return { shape: "pods", ...first, key: names.join("\n"), lines: shown };
}

/** All of an end's addresses are one node, at every grain. */
function grain(inside: Grain): Grain {
  return (names, words) => {
    const groups = groupBy(names, isAddress);
    const addresses = groups.get(true);
    const outside: Node[] = addresses
      ? [
          {
            key: addresses.join(),
            lines: plainText(words.of(addresses)).split(/(?<=,) | (?=but )/, 5),
            shape: "outside",
          },
        ]
      : [];
    return [...outside, ...inside(groups.get(false) ?? [], words)];
  };
}

function perNamespace(draw: (box: string, names: readonly string[], words: PeerWords) => Node): Grain {
  return grain((names, words) => {
    const groups = groupBy(names, boxOf);
    const loose = groups.get(undefined);
    const boxes = [...groups].flatMap(([box, members]) => (box === undefined ? [] : [{ box, members }]));
    const spread: Node = {
      key: boxes.map(({ box }) => box).join("\n"),
      lines: [`pods in ${counted(boxes.length, "namespace")}`],
      shape: "pods",
    };
    return [
      ...(loose ? [several(loose, words)] : []),
      ...(boxes.length > MOST_NAMESPACES ? [spread] : boxes.map(({ box, members }) => draw(box, members, words))),
    ];
  });
}

export const EACH_PEER: Grain = grain((names, words) => names.map((name) => single(name, words)));

export const GROUPS: Grain = perNamespace((_box, names, words) => several(names, words));

export const NAMESPACES: Grain = perNamespace((box) => ({ key: box, lines: [box], shape: "pods" }));
