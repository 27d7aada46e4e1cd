import type { Network } from "../engine/network.ts";
import type { Pod } from "../policies/topology/pods.ts";
import { dig } from "../support/unvalidated.ts";

/** Nothing for a peer that is not a workload of this network. */
export function podAt(network: Network, peer: number): Pod | undefined {
  const endpoint = network.endpoint(peer);
  return endpoint && "template" in endpoint ? (endpoint as Pod) : undefined;
}

/** A setting in a pod's `spec`, not validated. */
export function podSetting({ template }: Pod, key: string): unknown {
  return dig(template.document.value, ...template.path, "spec", key);
}
