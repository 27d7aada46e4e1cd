import type { Exposed, ExposurePeer, Pairs } from "../analysis/results.ts";
import { describePods } from "../policies/pod-selector.ts";

export function peerNames(peer: ExposurePeer): readonly string[] {
  return peer.kind === "addresses" ? peer.addresses : [peer.kind === "pods" ? describePods(peer.selector) : peer.name];
}

export function exposedPairs({ workloads, direction, peers }: Exposed): Pairs {
  const names = peers.flatMap(peerNames);
  return direction === "ingress" ? { from: names, to: workloads } : { from: workloads, to: names };
}
