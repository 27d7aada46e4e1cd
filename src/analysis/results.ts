import type { PodSelector } from "../policies/pod-selector.ts";
import type { Direction } from "../policies/policy.ts";
import type { Traffic } from "../sets/traffic.ts";
import type { Notice, Place } from "../support/notice.ts";

export type Side = "base" | "head";

/** Every pair from `from` and `to`, a workload paired with itself excepted. No pair is in two rows. */
export type Pairs = { readonly from: readonly string[]; readonly to: readonly string[] };

export type Connection = Pairs & { readonly traffic: Traffic };

/** An edit that brought a change about. */
export type Cause = Place & {
  readonly side: Side;
  /** A few words, such as "port added". */
  readonly summary: string;
  /** Users' text that follows the summary, such as a label or a policy's name. */
  readonly detail?: string | undefined;
};

export type Change = Pairs & {
  readonly type: "added" | "removed" | "changed";
  readonly before: Traffic;
  readonly after: Traffic;
  readonly causes: readonly Cause[];
};

export type ExposurePeer =
  /** Ranges, and on egress also the names of nodes and domains. */
  | { readonly kind: "addresses"; readonly addresses: readonly string[] }
  /** A representative. `declared` says whether a workload in the manifests matches it. */
  | { readonly kind: "pods"; readonly selector: PodSelector; readonly declared: boolean }
  /** A workload whose new labels change what a stand-in allows it, and nothing else. */
  | { readonly kind: "workload"; readonly name: string; readonly selector: PodSelector };

/** Each of `workloads`, which may be stand-ins, with each of `peers`. */
export type Exposed = {
  readonly workloads: readonly string[];
  readonly direction: Direction;
  readonly peers: readonly ExposurePeer[];
};

export type Exposure = Exposed & { readonly traffic: Traffic };

export type ExposureChange = Exposed & {
  readonly before: Traffic;
  readonly after: Traffic;
  readonly causes: readonly Cause[];
};

export type Unprotected = {
  readonly workloads: readonly string[];
  readonly direction: Direction;
  /** Whether a policy selects them, to no effect. */
  readonly selected: boolean;
};

export type StandIn = { readonly selector: PodSelector; readonly declared: boolean };

/** Plain words, users' text, or a peer's name. Each format quotes the last two in its own way. */
export type Phrase = readonly (string | { readonly code: string } | { readonly peer: string })[];

/** The most severe first. */
export const SEVERITIES = ["high", "medium", "low"] as const;

export type Finding = {
  readonly code: string;
  readonly severity: (typeof SEVERITIES)[number];
  readonly workloads: readonly string[];
  readonly message: Phrase;
  readonly place?: (Place & { readonly side?: Side }) | undefined;
  /** The codes of findings that this one stands in for, because it says the same and more. */
  readonly implies?: readonly string[];
  /** In a diff: the change brings it in, or clears it up. */
  readonly status?: "new" | "cleared";
};

export type Counts = Readonly<Record<"added" | "removed" | "changed" | "exposure", number>>;

/** What every analysis says of a cluster; in a diff, of its head. */
export type Overview = {
  /** Every workload's name, sorted. In a diff, those of both sides. */
  readonly workloads: readonly string[];
  readonly policyCount: number;
  /** The stand-ins that the rows name. */
  readonly standIns: ReadonlyMap<string, StandIn>;
};

export type Diff = Overview & {
  readonly counts: Counts;
  readonly changes: readonly Change[];
  /** What a declared controller or gateway routes to its backends. It is part of their connections, so is not counted. */
  readonly routeChanges?: readonly Change[];
  readonly exposureChanges: readonly ExposureChange[];
  /** The workloads that only the head has, and only the base. No row mixes these with others on one end. */
  readonly arrived: readonly string[];
  readonly departed: readonly string[];
  /** The policies that were added, removed or given another spec, whether or not that had an effect. */
  readonly editedPolicies: readonly string[];
  readonly findings: readonly Finding[];
  readonly notices: readonly Notice[];
};

/** One side's state. A command fills in the parts that it shows. */
export type Audit = Overview & {
  readonly connections?: readonly Connection[];
  /** The part of the connections that a declared controller or gateway routes to its backends. */
  readonly routes?: readonly Connection[];
  readonly exposure?: readonly Exposure[];
  readonly unprotected?: readonly Unprotected[];
  readonly findings?: readonly Finding[];
};
