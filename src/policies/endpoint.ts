import type { Addresses } from "../sets/addresses.ts";
import type { LabelFacts } from "../sets/implication.ts";
import type { ContainerPort } from "../sets/ports.ts";
import type { Labels } from "../sets/selector.ts";

/** A `host` is a machine that policy applies to; a `node` is one that rules only name as a destination. */
export type Role = "pod" | "host-network" | "host" | "node" | "domain" | "outside";

/** One end of a connection, as rules see it. */
export type Endpoint = {
  readonly name: string;
  readonly role: Role;
  readonly namespace: string | undefined;
  /** Set on a pod that stands for whatever matches some selectors. Its ports are not known. */
  readonly hypothetical?: true;
  readonly labels: LabelFacts;
  readonly namespaceLabels: LabelFacts;
  readonly ports: readonly ContainerPort[];
  /** Empty when the manifests do not show them. */
  readonly addresses: Addresses;
};

export const NAMESPACE_NAME = "kubernetes.io/metadata.name";

/** Facts about a pod that selectors can test like labels. No real label key starts with `@`. */
export const SERVICE_ACCOUNT = "@serviceAccount";
export const NODE_NAME = "@node";

export const NO_LABELS: Labels = new Map();

/** An endpoint with no namespace and no ports. */
export function bareEndpoint(
  name: string,
  role: Role,
  facts: Partial<Pick<Endpoint, "labels" | "addresses">> = {},
): Endpoint {
  return {
    name,
    role,
    namespace: undefined,
    labels: NO_LABELS,
    namespaceLabels: NO_LABELS,
    ports: [],
    addresses: [],
    ...facts,
  };
}

export const DOMAIN_SUFFIX = "[Domain]";

export function domainEndpoint(pattern: string): Endpoint {
  return bareEndpoint(pattern + DOMAIN_SUFFIX, "domain");
}
