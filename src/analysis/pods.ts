import type { Network } from "../engine/network.ts";
import { isRecord } from "../manifests/field.ts";
import type { Pod } from "../policies/topology/pods.ts";

/** Nothing for a peer that is not a workload of this network. */
export function podAt(network: Network, peer: number): Pod | undefined {
  const endpoint = network.endpoint(peer);
  return endpoint && "template" in endpoint ? (endpoint as Pod) : undefined;
}

/** A setting in a pod's `spec`, not validated. */
export function podSetting({ template }: Pod, key: string): unknown {
  const step = (value: unknown, name: string | number): unknown =>
    isRecord(value) || Array.isArray(value) ? Reflect.get(value, name) : undefined;
  return [...template.path, "spec", key].reduce(step, template.document.value);
}
