import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { type Selector, withLabels } from "../../sets/selector.ts";
import { dig } from "../../support/unvalidated.ts";
import { TOP_KEYS } from "../kubernetes/fields.ts";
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
  return root.only(TOP_KEYS).get("spec").only(keys);
}

/** Reads a selector that has nothing but a map of labels under `key`. */
export function readLabels(field: Field, key: "matchLabels" | "labels"): Selector {
  return withLabels(field.only([key]).get(key).stringMap());
}

/** Sorts the oldest first, as Istio does among equals. An object that is not applied yet will be the newest. */
export function seniority({ value, name }: Manifest): string {
  return `${dig(value, "metadata", "creationTimestamp") ?? "~"} ${name}`;
}

/** The fields of each kind's `spec`. */
export const SPEC_KEYS = {
  AuthorizationPolicy: ["selector", "targetRef", "targetRefs", "rules", "action", "provider"],
  Sidecar: ["workloadSelector", "ingress", "egress", "inboundConnectionPool", "outboundTrafficPolicy"],
  ServiceEntry: [
    "hosts",
    "addresses",
    "ports",
    "location",
    "resolution",
    "endpoints",
    "workloadSelector",
    "exportTo",
    "subjectAltNames",
  ],
  Gateway: ["selector", "servers"],
  VirtualService: ["hosts", "gateways", "http", "tls", "tcp", "exportTo"],
} as const;
