import { Field } from "../../manifests/field.ts";
import {
  type AuthorizationRule,
  type Check,
  readAuthorizationRule,
} from "../../policies/istio/authorization/checks.ts";
import { InputError, type Notice } from "../../support/notice.ts";
import { required, someItems } from "./validation.ts";

function refuseNulls(field: Field): void {
  for (const key of field.keys()) required(field.get(key));
}

function checkWildcards({ key, values }: Check): void {
  for (const value of values) {
    if (typeof value.value !== "string" && key !== "destination.port")
      value.fail(`is ${value.quoted()}`, "Write a string");
    const stars =
      String(value.value)
        .replace(/\{\*\*?\}/g, "")
        .split("*").length - 1;
    if (stars > 1) value.fail("has more than one *", "Keep one, at the start or the end");
  }
}

/** Reads a rule, and refuses what a review would read as unset or pass over with a warning. */
export function readRuleStrictly(written: Field): AuthorizationRule {
  const notices: Notice[] = [];
  refuseNulls(required(written));
  for (const [list, key] of Object.entries({ from: "source", to: "operation" })) {
    for (const item of written.get(list).present ? someItems(written.get(list)) : []) {
      const fields = required(item.get(key));
      refuseNulls(fields);
      const isEmpty = fields.keys().every((name) => fields.get(name).items().length === 0);
      if (isEmpty) fields.fail("has no values", "Give one of its fields a value, or remove it");
    }
  }
  for (const condition of written.get("when").items()) {
    refuseNulls(condition);
    const isEmpty = ["values", "notValues"].every((list) => condition.get(list).items().length === 0);
    if (isEmpty) condition.fail("has no values", "Add values or notValues");
  }
  readAuthorizationRule(Field.of(written, notices));
  const unknown = notices.find(({ code }) => code === "unknown-field");
  if (unknown)
    throw new InputError([{ ...unknown, level: "error", message: unknown.message.replace(", and is ignored", "") }]);
  const rule = readAuthorizationRule(written);
  for (const check of [...rule.sources, ...rule.operations, rule.conditions].flat()) checkWildcards(check);
  return rule;
}
