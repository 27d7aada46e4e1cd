import type { Audit, Counts, Diff } from "../analysis/results.ts";
import type { Cluster, Snapshot } from "../discovery/snapshot.ts";
import type { Notice } from "../support/notice.ts";

export type Revision = Pick<Snapshot, "label" | "commit">;

export type InCluster<Result> = Result & Pick<Cluster, "name" | "roots">;

/** From `min` to `max`, both included. */
export type ExpectedRange = { readonly min: number; readonly max: number };

/** Why a check failed. */
export type Failure =
  | { readonly kind: "count"; readonly count: keyof Counts; readonly expected: ExpectedRange; readonly found: number }
  /** A finding that `fail-on` names. */
  | { readonly kind: "finding"; readonly code: string }
  /** Counts are expected, and the change edits something that is left out of them. */
  | { readonly kind: "not-modelled" };

export type Verdict = {
  readonly passed: boolean;
  /** Whether anything was expected at all. */
  readonly checked: boolean;
  readonly failures: readonly Failure[];
  /** The line that would make the counts pass, where a description may hold one. */
  readonly expectationLine?: string | undefined;
};

type Common = {
  readonly notices: readonly Notice[];
  /** Whether some of the input is left out of the analysis. */
  readonly partial: boolean;
  readonly verdict: Verdict;
};

export type DiffReport = Common & {
  readonly kind: "diff";
  readonly base: Revision;
  readonly head: Revision;
  readonly clusters: readonly InCluster<Diff>[];
  /** Summed over the clusters. */
  readonly counts: Counts;
};

export type AuditReport = Common & {
  readonly kind: "audit";
  readonly head: Revision;
  readonly clusters: readonly InCluster<Audit>[];
};

export type Report = DiffReport | AuditReport;
