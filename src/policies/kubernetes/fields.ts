import type { Field } from "../../manifests/field.ts";
import { type Addresses, parseAddress, parseCidr } from "../../sets/addresses.ts";
import { EVERYTHING, type Selector, selector, type Term, term } from "../../sets/selector.ts";

const LABEL_VALUE = /^([A-Za-z0-9]([-\w.]{0,61}[A-Za-z0-9])?)?$/;
const LABEL_KEY = /^([a-z0-9]([-a-z0-9.]{0,251}[a-z0-9])?\/)?[A-Za-z0-9]([-\w.]{0,61}[A-Za-z0-9])?$/;
const OBJECT_NAME = /^[a-z0-9]([-a-z0-9.]{0,251}[a-z0-9])?$/;
const PORT_NAME = /^(?=.*[a-z])(?=.{1,15}$)[a-z0-9]+(-[a-z0-9]+)*$/;

export const TOP_KEYS: readonly string[] = ["apiVersion", "kind", "metadata", "spec", "status"];

/** Warns of something whose meaning is clear, but that cannot be applied. */
export function refused(field: Field, problem: string, remedy: string): void {
  field.warn("refused-by-server", `${problem}, which the API server refuses`, remedy);
}

/** Checks what every policy has in common, and returns its `spec`. */
export function readSpec(root: Field, apiVersion: string): Field {
  root.only(TOP_KEYS);
  const version = root.get("apiVersion");
  if (version.present && version.value !== apiVersion) {
    version.warn("old-api-version", `is ${version.quoted()}, and is read as ${apiVersion}`, `Write ${apiVersion}`);
  }
  const name = root.get("metadata").get("name");
  if (name.present && !OBJECT_NAME.test(name.string())) {
    refused(name, "is not a DNS subdomain", "Use lower-case letters, digits, dots and dashes");
  }
  return root.get("spec");
}

function checkedTerm(field: Field, checked: Term): Term {
  if (!LABEL_KEY.test(checked.key) || !checked.values.every((value) => LABEL_VALUE.test(value))) {
    refused(field, "is not a valid label", "Use up to 63 letters, digits, dashes, underscores and dots");
  }
  return checked;
}

function readExpression(field: Field): Term {
  field.only(["key", "operator", "values"]);
  const operator = field.get("operator").oneOf(["In", "NotIn", "Exists", "DoesNotExist"]);
  const values = field.get("values").strings();
  const listsValues = operator === "In" || operator === "NotIn";
  if (listsValues && values.length === 0) field.fail(`has ${operator} with no values`, "List at least one value");
  if (!listsValues && values.length > 0) field.fail(`has ${operator} with values`, "Remove them, or use In or NotIn");
  const negated = operator === "NotIn" || operator === "DoesNotExist";
  return checkedTerm(field, term(field.get("key").string(), listsValues ? "in" : "exists", values, negated));
}

/** An absent selector selects everything. */
export function readSelector(field: Field): Selector {
  if (!field.present) return EVERYTHING;
  field.only(["matchLabels", "matchExpressions"]);
  const labels = field.get("matchLabels");
  const terms = labels.keys().map((key) => checkedTerm(labels, term(key, "in", [labels.get(key).string("")])));
  return selector([...terms, ...field.get("matchExpressions").items().map(readExpression)]);
}

export function readCidr(field: Field): Addresses {
  const text = field.string();
  const cidr = parseCidr(text);
  if (cidr) return cidr;
  const address =
    parseAddress(text) ?? field.fail(`is ${field.quoted()}, which is not a CIDR`, "Write it like 10.0.0.0/8");
  refused(field, "is an address with no prefix length", `Add /${text.includes(":") ? 128 : 32}`);
  return address;
}

export function readPortNumber(field: Field): number {
  return field.integer(1, 65535);
}

export function readPortName(field: Field): string {
  const name = field.string();
  if (/^\d+$/.test(name)) field.fail(`is the string ${field.quoted()}, which is not a port name`, "Remove the quotes");
  if (/[^-\w]/.test(name))
    field.fail(`is ${field.quoted()}, which is not a port`, "Use a number or a container port's name");
  if (!PORT_NAME.test(name))
    refused(field, "is not a valid port name", "Use up to 15 lower-case letters, digits and dashes");
  return name;
}

/** The one key among `keys` that is set, if any is. */
export function chosenKey<const K extends string>(field: Field, keys: readonly K[]): K | undefined {
  const set = keys.filter((key) => field.get(key).present);
  if (set.length > 1) field.fail(`has both ${set[0]} and ${set[1]}`, "Keep one, or make them separate items");
  return set[0];
}

/** The key among `keys` that is set, where there must be exactly one. */
export function requiredKey<const K extends string>(field: Field, keys: readonly K[]): K {
  return chosenKey(field.only(keys), keys) ?? field.fail("has none of its fields", `Set one of ${keys.join(", ")}`);
}
