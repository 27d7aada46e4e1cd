import { type AuditParts, audit } from "../analysis/audit.ts";
import { diffWorlds } from "../analysis/diff/diff.ts";
import type { Focus } from "../analysis/focus.ts";
import { requireMatches } from "../analysis/focus-targets.ts";
import type { Counts, Diff } from "../analysis/results.ts";
import type { Cluster, Snapshot } from "../discovery/snapshot.ts";
import type { Settings } from "../policies/settings.ts";
import { isAboutConnectivity } from "../policies/unmodelled.ts";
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
  readonly focus?: Focus | undefined;
  readonly expectations?: Expectations | undefined;
};

const NO_CLUSTER: Cluster = { manifests: [], notices: [], roots: [] };

const NOTHING_FOUND: Notice = {
  level: "warning",
  code: "no-manifests",
  message: "No workloads and no policies were found. Check the paths and exclusions.",
};

const NARROWED: Notice = {
  level: "info",
  code: "narrowed",
  message: "The rows, counts and findings are narrowed by focus, direction or port. Everything else is left out.",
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

function isEmpty({ manifests, unread }: World): boolean {
  return manifests.length === unread.length && !unread.some(isAboutConnectivity);
}

function diffCluster({ name, roots }: Cluster, [before, after]: [World, World], focus?: Focus): InCluster<Diff> {
  const diff = diffWorlds(before, after, focus);
  const notices = noticesOfBothSides(before.notices, [...after.notices, ...diff.notices]);
  return { ...diff, name, roots, notices, findings: [...diff.findings, ...notModelledFindings(notices)] };
}

/** Compares each cluster with its namesake. An error stops it only if the change brings that error in. */
export function reviewChange(base: Snapshot, head: Snapshot, options: ReviewOptions): DiffReport {
  const names = [...new Set([...head.clusters, ...base.clusters].map(({ name }) => name))].sort();
  const named = ({ clusters }: Snapshot, name: string | undefined) => clusters.find((cluster) => cluster.name === name);
  const { settings, focus } = options;
  const pairs = names.map((name) => {
    const [before, after] = [named(base, name), named(head, name)];
    return {
      cluster: after ?? before ?? NO_CLUSTER,
      worlds: worldsOf(before ?? NO_CLUSTER, after ?? NO_CLUSTER, settings),
    };
  });
  const clusters = pairs.map(({ cluster, worlds }) => diffCluster(cluster, worlds, focus));
  const total = (count: keyof Counts): number => clusters.reduce((sum, { counts }) => sum + counts[count], 0);
  const counts = {
    added: total("added"),
    removed: total("removed"),
    changed: total("changed"),
    exposure: total("exposure"),
  };
  const foundNothing = pairs.every(({ worlds }) => worlds.every(isEmpty));
  const notices = [
    ...clusters.flatMap((cluster) => cluster.notices),
    ...(foundNothing ? [NOTHING_FOUND] : []),
    ...(focus ? [NARROWED] : []),
  ];
  const graded = grade(notices, ({ side }) => side === "head" && !options.allowIncomplete);
  requireMatches(
    focus?.targets ?? [],
    pairs.flatMap(({ worlds }) => worlds),
  );
  return {
    kind: "diff",
    base: revisionOf(base),
    head: revisionOf(head),
    clusters,
    counts,
    ...graded,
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
  const clusters = worlds.map(({ cluster: { name, roots }, world }) => ({
    ...audit(world, parts, options.focus),
    name,
    roots,
  }));
  const notices = [
    ...worlds.flatMap(({ world }) => world.notices),
    ...(worlds.every(({ world }) => isEmpty(world)) ? [NOTHING_FOUND] : []),
    ...(options.focus ? [NARROWED] : []),
  ];
  const graded = grade(notices, () => !options.allowIncomplete);
  requireMatches(
    options.focus?.targets ?? [],
    worlds.map(({ world }) => world),
  );
  return {
    kind: "audit",
    head: revisionOf(head),
    clusters,
    ...graded,
    verdict: judge(
      undefined,
      clusters.flatMap(({ findings }) => findings ?? []),
      options.expectations ?? {},
    ),
  };
}
