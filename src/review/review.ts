import { type AuditParts, audit } from "../analysis/audit.ts";
import { diffWorlds } from "../analysis/diff/diff.ts";
import type { Counts, Diff, Overview } from "../analysis/results.ts";
import type { Cluster, Snapshot } from "../discovery/snapshot.ts";
import type { Settings } from "../policies/settings.ts";
import { buildWorld, buildWorlds, type World } from "../policies/world.ts";
import type { AuditReport, DiffReport, InCluster, Revision } from "../report/reports.ts";
import type { Notice } from "../support/notice.ts";
import type { Expectations } from "./expectations.ts";
import { grade, noticesOfBothSides, notModelledFindings } from "./grading.ts";
import { judge } from "./verdict.ts";

export type ReviewOptions = {
  readonly settings: Settings;
  /** Makes every error in the input a warning. */
  readonly allowIncomplete?: boolean | undefined;
  readonly expectations?: Expectations | undefined;
};

const NO_CLUSTER: Cluster = { manifests: [], notices: [], roots: [] };

const NOTHING_FOUND: Notice = {
  level: "warning",
  code: "no-manifests",
  message: "No workloads and no policies were found. Check the paths and exclusions.",
};

function withNoticesOf(cluster: Cluster, world: World): World {
  return { ...world, notices: [...cluster.notices, ...world.notices] };
}

export function worldOf(cluster: Cluster, settings: Settings): World {
  return withNoticesOf(cluster, buildWorld(cluster.manifests, settings));
}

export function worldsOf(base: Cluster, head: Cluster, settings: Settings): [World, World] {
  const [before, after] = buildWorlds(base.manifests, head.manifests, settings);
  return [withNoticesOf(base, before), withNoticesOf(head, after)];
}

function revisionOf({ label, commit }: Snapshot): Revision {
  return { label, commit };
}

function isEmpty({ workloads, policyCount }: Overview): boolean {
  return workloads.length === 0 && policyCount === 0;
}

function diffCluster(base: Cluster | undefined, head: Cluster | undefined, settings: Settings): InCluster<Diff> {
  const [before, after] = worldsOf(base ?? NO_CLUSTER, head ?? NO_CLUSTER, settings);
  const diff = diffWorlds(before, after);
  const notices = noticesOfBothSides(before.notices, [...after.notices, ...diff.notices]);
  const { name, roots } = head ?? base ?? NO_CLUSTER;
  return { ...diff, name, roots, notices, findings: [...diff.findings, ...notModelledFindings(notices)] };
}

/** Compares each cluster with its namesake. An error stops it only if the change brings that error in. */
export function reviewChange(base: Snapshot, head: Snapshot, options: ReviewOptions): DiffReport {
  const names = [...new Set([...head.clusters, ...base.clusters].map(({ name }) => name))].sort();
  const named = ({ clusters }: Snapshot, name: string | undefined) => clusters.find((cluster) => cluster.name === name);
  const clusters = names.map((name) => diffCluster(named(base, name), named(head, name), options.settings));
  const total = (count: keyof Counts): number => clusters.reduce((sum, { counts }) => sum + counts[count], 0);
  const counts = {
    added: total("added"),
    removed: total("removed"),
    changed: total("changed"),
    exposure: total("exposure"),
  };
  const foundNothing = clusters.every((cluster) => isEmpty(cluster) && cluster.editedPolicies.length === 0);
  const notices = [...clusters.flatMap((cluster) => cluster.notices), ...(foundNothing ? [NOTHING_FOUND] : [])];
  return {
    kind: "diff",
    base: revisionOf(base),
    head: revisionOf(head),
    clusters,
    counts,
    ...grade(notices, ({ side }) => side === "head" && !options.allowIncomplete),
    verdict: judge(
      counts,
      clusters.flatMap(({ findings }) => findings),
      options.expectations ?? {},
    ),
  };
}

/** Describes one side. Any error in it stops the run. */
export function reviewState(head: Snapshot, parts: AuditParts, options: ReviewOptions): AuditReport {
  const worlds = head.clusters.map((cluster) => ({ cluster, world: worldOf(cluster, options.settings) }));
  const clusters = worlds.map(({ cluster: { name, roots }, world }) => ({ ...audit(world, parts), name, roots }));
  const notices = [
    ...worlds.flatMap(({ world }) => world.notices),
    ...(clusters.every(isEmpty) ? [NOTHING_FOUND] : []),
  ];
  return {
    kind: "audit",
    head: revisionOf(head),
    clusters,
    ...grade(notices, () => !options.allowIncomplete),
    verdict: judge(
      undefined,
      clusters.flatMap(({ findings }) => findings ?? []),
      options.expectations ?? {},
    ),
  };
}
