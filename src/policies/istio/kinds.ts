import { type Field, isRecord } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { type Selector, withLabels } from "../../sets/selector.ts";
import type { Kind } from "../reading.ts";

const security = (kind: string): Kind => ({ kind, groups: ["security.istio.io"], scope: "namespace" });
const networking = (kind: string): Kind => ({ kind, groups: ["networking.istio.io"], scope: "namespace" });

export const AUTHORIZATION_POLICY = security("AuthorizationPolicy");
export const PEER_AUTHENTICATION = security("PeerAuthentication");
export const REQUEST_AUTHENTICATION = security("RequestAuthentication");
export const SIDECAR = networking("Sidecar");
export const SERVICE_ENTRY = networking("ServiceEntry");
export const GATEWAY = networking("Gateway");
export const VIRTUAL_SERVICE = networking("VirtualService");
export const DESTINATION_RULE = networking("DestinationRule");
export const ENVOY_FILTER = networking("EnvoyFilter");

/** The kinds that can forbid traffic. */
export const POLICY_KINDS: readonly Kind[] = [AUTHORIZATION_POLICY, PEER_AUTHENTICATION, SIDECAR];

/** Checks what every Istio object has in common, and returns its `spec`. */
export function specOf(root: Field, keys: readonly string[]): Field {
  return root.only(["apiVersion", "kind", "metadata", "spec", "status"]).get("spec").only(keys);
}

/** Reads a selector that has nothing but a map of labels under `key`. */
export function readLabels(field: Field, key: "matchLabels" | "labels"): Selector {
  return withLabels(field.only([key]).get(key).stringMap());
}

/** Looks into a value that is not validated. Whatever is malformed counts as absent. */
export function dig(value: unknown, ...path: readonly (string | number)[]): unknown {
  return path.reduce<unknown>((inner, key) => {
    if (Array.isArray(inner)) return inner[Number(key)];
    return isRecord(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined;
  }, value);
}

export function listAt(value: unknown, ...path: readonly string[]): readonly unknown[] {
  const list = dig(value, ...path);
  return Array.isArray(list) ? list : [];
}

/** Sorts the oldest first, as Istio does among equals. An object that is not applied yet will be the newest. */
export function seniority({ value, name }: Manifest): string {
  return `${dig(value, "metadata", "creationTimestamp") ?? "~"} ${name}`;
}
