import type { Addresses } from "../sets/addresses.ts";
import type { Traffic } from "../sets/traffic.ts";

type LabelRecord = Readonly<Record<string, string>>;

/** An installation of an ingress controller. */
export type IngressController = {
  readonly namespace: string;
  /** The names of the classes that it serves, and the controller names that classes give for it. */
  readonly classes: readonly string[];
  readonly podLabels: LabelRecord;
  readonly namespaceLabels?: LabelRecord;
  readonly serviceAccount?: string;
  /** Any one of these shows that a declared workload is the controller. The default is `podLabels`. */
  readonly marks?: readonly LabelRecord[];
  readonly family?: string;
};

/** The pods that an operator makes for each object of a kind. `{name}` stands for the object's; paths start at its `spec`. */
export type Operator = {
  readonly kind: string;
  readonly group: string;
  readonly labels: LabelRecord;
  /** Where the object gives further labels. */
  readonly labelsAt?: string;
  /** Named TCP ports. */
  readonly ports?: Readonly<Record<string, number>>;
  readonly serviceAccount?: string;
  /** For a further workload, which exists only if the object has the field `at`. */
  readonly part?: { readonly at: string; readonly name: string };
  /** For pods that differ in a role, which each of these labels gives. */
  readonly roles?: { readonly labels: readonly string[]; readonly values: readonly string[]; readonly countAt: string };
};

/** Facts about the cluster that manifests do not show. */
export type Settings = {
  /** For objects that name no namespace. */
  readonly namespace: string;
  /** Where pods get their addresses. */
  readonly podRange?: Addresses | undefined;
  /** Controllers to try beside the well-known ones. */
  readonly ingressControllers?: readonly IngressController[] | undefined;
  /** Operators to know beside the well-known ones. An entry replaces theirs for the same kind. */
  readonly operators?: readonly Operator[] | undefined;
  /** How pods join the service mesh when their labels do not say. Without it, the manifests decide. */
  readonly mesh?: "sidecar" | "ambient" | "labelled" | "none" | undefined;
  readonly meshRootNamespace?: string | undefined;
  readonly meshTrustDomain?: string | undefined;
  readonly meshOutbound?: "ALLOW_ANY" | "REGISTRY_ONLY" | undefined;
  /** Narrows every answer to this traffic. */
  readonly visibleTraffic?: Traffic | undefined;
  /** Shows IPv6 addresses even when no policy names any. */
  readonly ipv6?: boolean | undefined;
};

export const DEFAULT_SETTINGS: Settings = { namespace: "default" };
