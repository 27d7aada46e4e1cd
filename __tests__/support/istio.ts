import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { worldsOf } from "../../src/review/review.ts";
import { toYaml } from "./objects.ts";

function builder(group, kind) {
  return (fullName, spec = {}, extra = {}) => {
    const [namespace, name] = fullName.split("/");
    return { apiVersion: `${group}.istio.io/v1`, kind, metadata: { name, namespace, ...extra }, spec };
  };
}

export const authorization = builder("security", "AuthorizationPolicy");
export const authentication = builder("security", "PeerAuthentication");
export const requestAuthentication = builder("security", "RequestAuthentication");
export const sidecar = builder("networking", "Sidecar");
export const serviceEntry = builder("networking", "ServiceEntry");
export const gateway = builder("networking", "Gateway");
export const virtualService = builder("networking", "VirtualService");
export const destinationRule = builder("networking", "DestinationRule");

export const INJECTED = { "istio-injection": "enabled" };
export const AMBIENT = { "istio.io/dataplane-mode": "ambient" };

export const from = (source) => ({ from: [{ source }] });
export const to = (operation) => ({ to: [{ operation }] });

/** Compares two lists of objects as a review does, on the same assumptions about both. */
export function meshDiff(base, head, settings = {}) {
  const [before, after] = [base, head].map((objects) => ({
    ...new ManifestReader().read([{ path: "cluster.yaml", text: toYaml(objects) }]),
    roots: [],
  }));
  return diffWorlds(...worldsOf(before, after, { ...DEFAULT_SETTINGS, ...settings }));
}
