import { documentsIn, type Fields, fieldsOf, itemsOf, textOf } from "../loose.ts";
import type { Layer } from "./layer.ts";

/** A patch with its text inline. */
type Patch = Fields & { readonly patch: string; readonly target: Fields };

function targeted({ references }: Layer, entry: unknown): Patch[] {
  const fields = typeof entry === "string" ? { path: entry, patch: entry } : fieldsOf(entry);
  const file = references.files.get(textOf(fields.path)?.slice("./".length) ?? "");
  const patch = file?.written.text ?? textOf(fields.patch) ?? "";
  if (fields.target) return [{ patch, target: fieldsOf(fields.target), options: fields.options }];
  return documentsIn(patch).map((object) => {
    const { name, namespace } = fieldsOf(object, "metadata");
    return {
      patch: JSON.stringify(object),
      target: { kind: fieldsOf(object).kind, name, namespace },
      options: fields.options,
    };
  });
}

/** Kustomize refuses a patch whose object is missing, unless that patch has a target. So this gives each one. */
export function targetedPatches(layer: Layer): Patch[] {
  const { patchesStrategicMerge, patches, patchesJson6902 } = layer.fields;
  return [patchesStrategicMerge, patches, patchesJson6902].flatMap(itemsOf).flatMap((entry) => targeted(layer, entry));
}

/** A layer that still builds when some of its objects are out of sight. */
export function lenient(layer: Layer): Layer {
  const { patchesStrategicMerge: _merges, patchesJson6902: _edits, ...fields } = layer.fields;
  return { ...layer, fields: { ...fields, patches: targetedPatches(layer) } };
}
