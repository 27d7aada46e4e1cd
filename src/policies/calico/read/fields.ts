import type { Field } from "../../../manifests/field.ts";
import { type Addresses, IPV4, IPV6 } from "../../../sets/addresses.ts";
import { overlaps, unionAll } from "../../../sets/intervals.ts";
import { readCidr, refused, TOP_KEYS } from "../../kubernetes/fields.ts";
import type { Kind } from "../../reading.ts";

export const CRD_GROUP = "crd.projectcalico.org";
export const GROUPS: readonly string[] = ["projectcalico.org", CRD_GROUP];

export function calicoKind(kind: string, scope: Kind["scope"]): Kind {
  return { kind, groups: GROUPS, scope };
}

/** Checks what every Calico object has in common, and returns its `spec`. */
export function readSpec(root: Field): Field {
  root.only(TOP_KEYS);
  const version = root.get("apiVersion");
  const current = String(version.value).startsWith(CRD_GROUP) ? `${CRD_GROUP}/v1` : "projectcalico.org/v3";
  if (version.present && version.value !== current) {
    version.warn("old-api-version", `is ${version.quoted()}, and is read as ${current}`, `Write ${current}`);
  }
  return root.get("spec");
}

/** A wrong case leaves the meaning clear, and objects of the CRD group get past the server with one. */
export function readWord<const T extends string>(field: Field, choices: readonly T[], fallback?: T): T {
  const word = choices.find((choice) => choice.toLowerCase() === String(field.value).toLowerCase());
  if (word && word !== field.value) refused(field, `is ${field.quoted()}`, `Write ${word}`);
  return word ?? field.oneOf(choices, fallback);
}

export function readOrder(field: Field): number | undefined {
  if (!field.present || typeof field.value === "number") return (field.value as number | null) ?? undefined;
  if (!/^-?\d+(\.\d+)?$/.test(field.string())) field.fail(`is ${field.quoted()}`, "Use a number");
  refused(field, "is a string", "Remove the quotes");
  return Number(field.value);
}

export function readFlag(field: Field): boolean {
  if (field.present && typeof field.value !== "boolean") field.fail(`is ${field.quoted()}`, "Use true or false");
  return field.value === true;
}

/** Nothing for an absent or empty list. */
export function readNets(field: Field): Addresses | undefined {
  const items = field.items();
  return items.length === 0 ? undefined : unionAll(items.map(readCidr));
}

export function familiesOf(addresses: Addresses): Addresses[] {
  return [IPV4, IPV6].filter((family) => overlaps(family, addresses));
}

export function readDomains(field: Field): string[] {
  return field.strings().map((name) => name.toLowerCase().replace(/\.$/, ""));
}
