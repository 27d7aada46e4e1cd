import { type Document, isAlias, isMap, isNode, isScalar, isSeq } from "yaml";
import type { FieldPath } from "../sources/source-file.ts";

/** Where the deepest part of `path` that is written out starts. Of two equal keys the later counts, as its value does. */
export function offsetOf(tree: Document, path: FieldPath): number {
  let node: unknown = tree.contents;
  let offset = tree.contents?.range?.[0] ?? 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(tree);
    const pair = isMap(node)
      ? node.items.findLast(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    const marker: unknown = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}
