import type { Manifests } from "../manifests/manifest.ts";

/** The manifests of one cluster. Later ones replace earlier ones of the same identity. */
export type Cluster = Manifests & {
  /** Absent when there is only one. The same cluster has the same name on both sides of a diff. */
  readonly name?: string | undefined;
  /** What was read, and how. */
  readonly roots: readonly { readonly path: string; readonly how: string }[];
};

/** Everything that was read for one side. */
export type Snapshot = {
  /** What reports call it: a commit id, or the path that the user gave. */
  readonly label: string;
  readonly commit?: string | undefined;
  readonly clusters: readonly Cluster[];
};
