import { isDeepStrictEqual } from "node:util";
import { isRecord } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { FieldPath } from "../../sources/source-file.ts";
import { remember } from "../../support/collections.ts";
import { align } from "./alignment.ts";

/** A value in an object, and the path to it from the top of that object. */
export type Written = { readonly manifest: Manifest; readonly path: FieldPath; readonly value: unknown };

/** The smallest thing that a person can be said to have done. It has at least one of `before` and `after`. */
export type Edit = {
  readonly id: number;
  readonly before: Written | undefined;
  readonly after: Written | undefined;
  /** Set when an item only changed places in its list. */
  readonly moved: boolean;
};

/** The edits from one value to another, and the value that any choice of them gives. */
export type Patch = { readonly edits: readonly Edit[]; apply(chosen: ReadonlySet<Edit>): unknown };

const MOST_DEPTH = 32;

let edits = 0;

export function editOf(before: Written | undefined, after: Written | undefined, moved = false): Edit {
  return { id: edits++, before, after, moved };
}

export function whole(manifest: Manifest | undefined): Written | undefined {
  return manifest && { manifest, path: [], value: manifest.value };
}

/** Null counts as absent, as it does for the API server. */
function partOf(parent: Written | undefined, key: string | number | undefined): Written | undefined {
  if (!parent || key === undefined || typeof parent.value !== "object") return undefined;
  const value: unknown = Object.getOwnPropertyDescriptor(parent.value, key)?.value;
  return value === undefined || value === null ? undefined : { ...parent, path: [...parent.path, key], value };
}

/** One edit that puts `after` in place of `before`. */
export function replacement(before: Written | undefined, after: Written | undefined): Patch {
  const edit = editOf(before, after);
  return { edits: [edit], apply: (chosen) => (chosen.has(edit) ? after : before)?.value };
}

function recordPatch(before: Written | undefined, after: Written | undefined): Patch {
  const keys = new Set([before, after].flatMap((side) => Object.keys(side?.value ?? {})));
  const parts = Array.from(keys, (key) => ({ key, patch: patchBetween(partOf(before, key), partOf(after, key)) }));
  return {
    edits: parts.flatMap(({ patch }) => patch.edits),
    apply: (chosen) =>
      Object.fromEntries(parts.map(({ key, patch }) => [key, patch.apply(chosen)]).filter(([, v]) => v !== undefined)),
  };
}

function itemPatch(before: Written | undefined, after: Written | undefined): Patch {
  return before && after ? patchBetween(before, after) : replacement(before, after);
}

function listPatch(before: Written | undefined, after: Written | undefined): Patch {
  const itemsOf = (side: Written | undefined): unknown[] => (Array.isArray(side?.value) ? side.value : []);
  const movers = new Map<number | undefined, { patch: Patch; move: Edit }>();
  const slots = align(itemsOf(before), itemsOf(after)).map((slot): Patch => {
    const [was, is] = [partOf(before, slot.before), partOf(after, slot.after)];
    if (!was && !is) return { edits: [], apply: () => null };
    if (!slot.moved) return itemPatch(was, is);
    const { patch, move } = remember(movers, slot.after, () => ({
      patch: itemPatch(was, is),
      move: editOf(was, is, true),
    }));
    const isNewPlace = slot.moved === "here";
    return {
      edits: isNewPlace ? [move, ...patch.edits] : [],
      apply: (chosen) => (chosen.has(move) === isNewPlace ? patch.apply(chosen) : undefined),
    };
  });
  return {
    edits: slots.flatMap((slot) => slot.edits),
    apply: (chosen) => slots.map((slot) => slot.apply(chosen)).filter((item) => item !== undefined),
  };
}

/** A list item that keeps none of its keys is another item, and no mixture of the two would be valid. */
function isOtherItem({ value: was }: Written, { value: is, path }: Written): boolean {
  return typeof path.at(-1) === "number" && !Object.keys(was ?? {}).some((key) => Object.hasOwn(is ?? {}, key));
}

function finerPatch(before: Written | undefined, after: Written | undefined): Patch | undefined {
  const sides = [before, after].filter((side) => side !== undefined);
  if (sides.some(({ path }) => path.length > MOST_DEPTH)) return undefined;
  if (sides.every(({ value }) => Array.isArray(value))) return listPatch(before, after);
  if (!sides.every(({ value }) => isRecord(value))) return undefined;
  return before && after && isOtherItem(before, after) ? undefined : recordPatch(before, after);
}

/** The finest edits that turn one value into the other. */
export function patchBetween(before: Written | undefined, after: Written | undefined): Patch {
  if (isDeepStrictEqual(before?.value, after?.value)) return { edits: [], apply: () => after?.value };
  const finer = finerPatch(before, after);
  if (!finer || finer.edits.length === 0) return replacement(before, after);
  // At either extreme the value is given as it was written, since an empty collection and none can differ in meaning.
  const apply = (chosen: ReadonlySet<Edit>): unknown => {
    const count = finer.edits.filter((edit) => chosen.has(edit)).length;
    return count === 0 ? before?.value : count === finer.edits.length ? after?.value : finer.apply(chosen);
  };
  return { edits: finer.edits, apply };
}
