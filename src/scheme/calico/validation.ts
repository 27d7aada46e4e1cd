import { isDeepStrictEqual } from "node:util";
import { type Field, isRecord } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { readProfiles } from "../../policies/calico/read/objects.ts";
import { readPolicies } from "../../policies/calico/read/policy.ts";
import { Reading } from "../../policies/reading.ts";
import { DEFAULT_SETTINGS } from "../../policies/settings.ts";
import { InputError, type Notice } from "../../support/notice.ts";
import { validateEnvelope } from "../kubernetes/validation.ts";

/** Scheme files rely on loading some things that the API server refuses, such as bare addresses and mixed families. */
function failsConfig({ level, code, message }: Notice): boolean {
  const isBadValue = /\.(action|protocol|notProtocol|types\[\d+\]|ports\[\d+\]|notPorts\[\d+\]) /.test(message);
  return level === "error" || code === "unknown-field" || (code === "refused-by-server" && isBadValue);
}

/** Scheme files take a profile for a kind of policy, so it may have these keys if they say nothing. */
function withoutPolicyKeys(root: Field, manifest: Manifest): Manifest {
  const spec = root.get("spec");
  const ignored = ["types", ...(spec.get("order").value ? [] : ["order"])];
  const kept = spec.keys().filter((key) => !ignored.includes(key));
  const value = { ...manifest.value, spec: Object.fromEntries(kept.map((key) => [key, spec.get(key).value])) };
  return { ...manifest, value };
}

function repaired(value: unknown, key = ""): unknown {
  if (/selector$/i.test(key)) {
    if (typeof value === "string") return value.replace(/(?<=== *'[\w./-]+')'+/g, "");
    return isRecord(value) && Object.keys(value).length === 0 ? undefined : value;
  }
  if (Array.isArray(value)) return value.map((item) => repaired(item));
  return isRecord(value) ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, repaired(v, k)])) : value;
}

/** Scheme files take `{}` for no selector, and pass over a doubled closing quote, as in `app == 'web''`. */
export function withSelectorsRepaired(manifest: Manifest): Manifest {
  const spec = repaired(manifest.value.spec);
  return isDeepStrictEqual(spec, manifest.value.spec) ? manifest : { ...manifest, value: { ...manifest.value, spec } };
}

/** What is a warning in a review fails a config, unless it is valid for Calico or scheme files have always taken it. */
export function validateCalicoPolicy(root: Field, manifest: Manifest): void {
  validateEnvelope(root);
  if (!root.get("spec").present) root.get("spec").missing();
  const namespace = root.get("metadata").get("namespace");
  if (manifest.kind === "GlobalNetworkPolicy" && namespace.present) {
    namespace.fail("is set on a global policy", "Remove it, or use a NetworkPolicy");
  }
  const reading = new Reading(
    [manifest.kind === "Profile" ? withoutPolicyKeys(root, manifest) : withSelectorsRepaired(manifest)],
    DEFAULT_SETTINGS,
  );
  readPolicies(reading);
  readProfiles(reading);
  const fault = reading.notices.find(failsConfig);
  if (fault) throw new InputError([{ ...fault, level: "error" }]);
}
