import { isRecord } from "../manifests/field.ts";
import { parseYaml } from "../manifests/yaml.ts";
import { dig } from "../support/unvalidated.ts";

// Settings are read leniently here. Judging them is up to the program that they are for.

export type Fields = Readonly<Record<string, unknown>>;

export function fieldsOf(value: unknown, ...keys: readonly string[]): Fields {
  const found = dig(value, ...keys);
  return isRecord(found) ? found : {};
}

export function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function textOf(value: unknown): string | undefined {
  return ["string", "number", "boolean"].includes(typeof value) && value !== "" ? String(value) : undefined;
}

export function textsOf(value: unknown): string[] {
  return itemsOf(value).flatMap((item) => textOf(item) ?? []);
}

/** Every key and value at any depth. The items of a list count as values of the list's key. */
export function* entriesWithin(value: unknown, key = ""): Generator<readonly [key: string, value: unknown]> {
  if (Array.isArray(value)) {
    for (const item of value) yield* entriesWithin(item, key);
    return;
  }
  yield [key, value];
  if (isRecord(value)) for (const [name, inner] of Object.entries(value)) yield* entriesWithin(inner, name);
}

/** No documents when the text is not YAML. */
export function documentsIn(text: string): unknown[] {
  try {
    return parseYaml(text).filter((value) => value !== null && value !== undefined);
  } catch {
    return [];
  }
}
