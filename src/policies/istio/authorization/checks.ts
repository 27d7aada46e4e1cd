import type { Field } from "../../../manifests/field.ts";

/** A test of one attribute of a request, whether it is written as a field or as a condition. */
export type Check = {
  /** As a condition's `key` names it. Attributes with no such key go by `hosts`, `methods` and `paths`. */
  readonly key: string;
  readonly negated: boolean;
  readonly values: readonly Field[];
  readonly origin: Field;
};

/** A rule of an AuthorizationPolicy. It needs all the checks of one source and of one operation, and all conditions. */
export type AuthorizationRule = {
  readonly sources: readonly (readonly Check[])[];
  readonly operations: readonly (readonly Check[])[];
  readonly conditions: readonly Check[];
  readonly origin: Field;
};

const SOURCE_KEYS = {
  principals: "source.principal",
  namespaces: "source.namespace",
  serviceAccounts: "source.serviceAccount",
  trustDomains: "source.trustDomain",
  ipBlocks: "source.ip",
  remoteIpBlocks: "remote.ip",
  requestPrincipals: "request.auth.principal",
};
const OPERATION_KEYS = { ports: "destination.port", hosts: "hosts", methods: "methods", paths: "paths" };
const OTHER_KEYS =
  /^(destination\.(port|ip)|connection\.sni|request\.auth\.(audiences|presenter|claims\[.+\])|request\.headers\[.+\]|experimental\.envoy\.filters\..+)$/;

type Fields = ReadonlyMap<string, Pick<Check, "key" | "negated">>;

function withNegations(keys: Readonly<Record<string, string>>): Fields {
  return new Map(
    Object.entries(keys).flatMap(([name, key]) => [
      [name, { key, negated: false as boolean }] as const,
      [`not${name[0]?.toUpperCase()}${name.slice(1)}`, { key, negated: true }] as const,
    ]),
  );
}

const [SOURCE_FIELDS, OPERATION_FIELDS] = [withNegations(SOURCE_KEYS), withNegations(OPERATION_KEYS)];

function readFields(field: Field, known: Fields): Check[] {
  return field
    .only([...known.keys()])
    .keys()
    .flatMap((name) => {
      const [meaning, origin] = [known.get(name), field.get(name)];
      return meaning && origin.present ? [{ ...meaning, values: origin.items(), origin }] : [];
    });
}

function readCondition(field: Field): Check[] {
  const name = field.only(["key", "values", "notValues"]).get("key");
  const key = name.string();
  if (!Object.values(SOURCE_KEYS).includes(key) && !OTHER_KEYS.test(key)) {
    name.fail(`is ${name.quoted()}, which Istio does not know`, "Use a key such as source.namespace");
  }
  const checks = ["values", "notValues"]
    .filter((list) => field.get(list).present)
    .map((list) => ({ key, negated: list === "notValues", values: field.get(list).items(), origin: field.get(list) }));
  return checks.length > 0 ? checks : field.fail("has no values", "Add values or notValues");
}

/** A rule with no sources or no operations has one that checks nothing. Empty lists of values are kept. */
export function readAuthorizationRule(origin: Field): AuthorizationRule {
  origin.only(["from", "to", "when"]);
  const alternatives = (list: string, key: string, known: Fields): Check[][] => {
    const items = origin.get(list).items();
    return items.length === 0 ? [[]] : items.map((item) => readFields(item.only([key]).get(key), known));
  };
  return {
    sources: alternatives("from", "source", SOURCE_FIELDS),
    operations: alternatives("to", "operation", OPERATION_FIELDS),
    conditions: origin.get("when").items().flatMap(readCondition),
    origin,
  };
}
