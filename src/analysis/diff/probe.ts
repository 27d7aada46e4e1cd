import { HypotheticalPod } from "../../engine/hypothetical.ts";
import type { Network } from "../../engine/network.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import type { PodSelector } from "../../policies/pod-selector.ts";
import type { Direction } from "../../policies/policy.ts";
import type { Sides } from "./delta.ts";

/** One end of a pair that is being tried: a peer of the roster, or any hypothetical pod. */
export type ProbeEnd = number | PodSelector;

export type Probe = { readonly direction: Direction; readonly subject: ProbeEnd; readonly peer: ProbeEnd };

export const ENDS = ["subject", "peer"] as const;

export function endpointAt(network: Network, end: ProbeEnd): Endpoint | undefined {
  return typeof end === "number" ? network.endpoint(end) : HypotheticalPod.matching(end, network.namespaces);
}

/** Whether the subject's own side treats the peer differently at the base and the head. */
export function differs({ base, head }: Sides, { direction, subject, peer }: Probe): boolean {
  const [before, after] = [base, head].map((network) => {
    const [own, other] = [endpointAt(network, subject), endpointAt(network, peer)];
    return own && other && network.decider.side(own, direction, other);
  });
  return before !== after;
}
