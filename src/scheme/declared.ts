import type { Catalogue, Declared } from "./configs/catalogue.ts";
import { readLists } from "./configs/lists.ts";
import type { Sources } from "./configs/sources.ts";
import { cited } from "./evidence.ts";
import { faultAt } from "./faults.ts";
import type { ConfigResult, Mismatch } from "./results.ts";
import type { SchemeFile } from "./scheme-file.ts";

/** Reads the sources of each config. The name of one that is expected not to load may be used again. */
export async function readConfigs(scheme: SchemeFile, sources: Sources): Promise<Declared[]> {
  const declared: Declared[] = [];
  for (const [index, entry] of (scheme.entry.networkConfigList ?? []).entries()) {
    const path = ["networkConfigList", index];
    const place = scheme.placeOf(...path);
    const earlier = declared.find((other) => other.entry.name === entry.name && other.entry.expectedError !== 1);
    if (earlier)
      throw faultAt(place, `There is a config "${entry.name}" on line ${earlier.place.line} already. Rename one.`);
    if (!entry.networkPolicyList && !entry.resourceList) {
      throw faultAt(
        place,
        `The config "${entry.name}" has no policies. Give it a networkPolicyList, which may be [], or a resourceList.`,
      );
    }
    const placeOf = (key: string) => scheme.placeOf(...path, key);
    declared.push({ entry, place, placeOf, lists: await readLists(entry, path, scheme, sources) });
  }
  return declared;
}

export function configResult(declared: Declared, catalogue: Catalogue, used: boolean): ConfigResult {
  const { entry, place, placeOf } = declared;
  const { name } = entry;
  const loaded = catalogue.loadDeclared(declared);
  const errors = "errors" in loaded ? loaded.errors : [];
  const warnings =
    "errors" in loaded ? [] : loaded.warnings.map(({ message, origin }) => cited({ text: message, origin }));
  const mismatches: Mismatch[] = [];
  const add = (key: Mismatch["key"], problem: string) =>
    mismatches.push({ key, message: `${name}: ${problem}.`, ...placeOf(key) });
  if (errors.length === 0 && (entry.expectedWarnings ?? warnings.length) !== warnings.length) {
    add("expectedWarnings", `the number of warnings is ${warnings.length}, and should be ${entry.expectedWarnings}`);
  }
  if (errors.length > 0 !== (entry.expectedError === 1)) {
    add("expectedError", errors.length > 0 ? "it does not load, and should" : "it loads, and should not");
  }
  return { name, ...place, used, warnings, errors, mismatches };
}
