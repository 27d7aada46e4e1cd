import { ports } from "../../sets/ports.ts";
import type { Selector } from "../../sets/selector.ts";
import type { Outline } from "../dialect.ts";
import type { Tier } from "../policy.ts";
import type { Enrolment } from "./enrolment.ts";
import type { MeshConfig } from "./mesh-config.ts";

/** What every part of the translation needs to know. */
export type Mesh = Outline &
  MeshConfig &
  Enrolment & {
    /** Every namespace that any side has an object in, or imports from. */
    readonly namespaces: readonly string[];
  };

/** The pods that a policy selects. It has no namespace when it governs the whole mesh. */
export type Scope = { readonly namespace: string | undefined; readonly pods: Selector };

/** Proxies see nothing else. */
export const TCP = ports("TCP");

const tier = (name: string, order: number): Tier => ({ layer: "mesh", name, order, scope: TCP });

export const TIERS = {
  outbound: tier("outbound", 0),
  authentication: tier("authentication", 1),
  CUSTOM: tier("custom", 2),
  DENY: tier("deny", 3),
  ALLOW: tier("allow", 4),
  AUDIT: tier("audit", 5),
} as const;

/** Of the Sidecars or PeerAuthentications that select a pod, the one with the lowest level decides. */
export function levelOf({ namespace, pods }: Scope): number {
  if (pods.terms.length > 0) return 0;
  return namespace === undefined ? 2 : 1;
}
