import type { Place } from "../support/notice.ts";
import { didYouMean } from "../support/suggest.ts";
import { type Catalogue, PREDEFINED } from "./configs/catalogue.ts";
import type { WrittenPolicy } from "./conventions.ts";
import { CONVENTIONS } from "./dialects.ts";
import { faultAt, SchemeError } from "./faults.ts";
import type { Operand } from "./scene.ts";
import { isGateway } from "./written.ts";

/** Scheme files in use refer to an Ingress with this in front of its name. */
const INGRESS_PREFIX = /^Allow policy for Ingress resource /;

/** A config's name may itself hold slashes. */
export function configNameOf(label: string, names: readonly string[]): string {
  return names.includes(label) ? label : (label.split("/")[0] ?? "");
}

function candidates(policies: readonly WrittenPolicy[], parts: readonly string[]): WrittenPolicy[] {
  const [name = "", scope, kind] = parts.toReversed();
  const named = policies.filter((policy) =>
    INGRESS_PREFIX.test(name)
      ? policy.layer === "ingress" && policy.name === name.replace(INGRESS_PREFIX, "")
      : policy.name === name,
  );
  const found = named.filter((policy) => {
    if (kind !== undefined) return policy.kind === kind && (policy.namespace ?? scope) === scope;
    return scope === undefined || scope === policy.namespace || scope === policy.kind;
  });
  const inner = found.filter((policy) => !isGateway(policy));
  return inner.length > 0 ? inner : found;
}

function policyNamed(label: string, policies: readonly WrittenPolicy[], place: Place): WrittenPolicy {
  const [config, ...parts] = label.split("/");
  const kinds = CONVENTIONS.flatMap((conventions) => conventions.kinds);
  const [kind = ""] = parts;
  if (parts.length > 3)
    throw faultAt(place, `"${label}" has too many slashes. Write CONFIG/KIND/NAMESPACE/NAME at most.`);
  if (parts.length === 3 && !kinds.includes(kind)) {
    throw faultAt(
      place,
      `"${kind}" is not a kind of policy. ${didYouMean(kind, kinds, `Use one of ${kinds.join(", ")}`)}.`,
    );
  }
  const spelling = ({ kind, namespace = "", name }: WrittenPolicy, length: number): string =>
    [config, ...[kind, namespace, name].slice(-length)].join("/");
  const [found, ...others] = candidates(policies, parts);
  if (!found) {
    const remedy = didYouMean(
      label,
      policies.map((policy) => spelling(policy, parts.length)),
      `Check the policies of ${config}`,
    );
    throw faultAt(place, `"${label}" names no policy. ${remedy}.`);
  }
  if (others.length === 0) return found;
  const spellings = [found, ...others].slice(0, 5).map((policy) => spelling(policy, 3));
  throw faultAt(place, `"${label}" names ${others.length + 1} policies. Write one in full: ${spellings.join(", ")}.`);
}

export function operandNamed(label: string, catalogue: Catalogue, place: Place): Operand {
  const name = configNameOf(label, catalogue.names);
  if (!catalogue.names.includes(name)) {
    const remedy = PREDEFINED.some((side) => side === name)
      ? `It is predefined only when there is a ${name} to read, as with --${name}`
      : didYouMean(name, catalogue.names, "Add it to networkConfigList");
    throw faultAt(place, `There is no config "${name}". ${remedy}.`);
  }
  const config = catalogue.load(name);
  if ("errors" in config) {
    const message = `The config "${name}" cannot be loaded, so this query cannot run. Fix the error above.`;
    throw new SchemeError([...config.errors, ...faultAt(place, message).notices]);
  }
  const isWhole = name === label;
  return { label, config, isWhole, policies: isWhole ? config.policies : [policyNamed(label, config.policies, place)] };
}
