import { childOf, parentOf } from "../sources/paths.ts";
import { groupBy, sortBy } from "../support/collections.ts";
import { type Entries, type Entry, without } from "./entries.ts";
import { asideOf } from "./file-names.ts";
import type { Installation } from "./gitops/expand.ts";
import type { Part } from "./site.ts";
import type { Cluster } from "./snapshot.ts";

/** Roots of different realms never share a cluster. Each destination and each folder of examples is one too. */
export const LOOSE = "";
export const MANAGED = "\0managed";

/** Objects that are installed together. Clusters are made of roots. */
export type Root = {
  /** A path from the top of the source. A root that has not moved has the same key on both sides. */
  readonly key: string;
  readonly realm: string;
  readonly destination?: string | undefined;
  readonly variant?: string | undefined;
  /** How far it is a variant of others that define the same objects: never, if they share most, or if they share any. */
  readonly rivalry: "none" | "plain" | "rendered" | "installed";
  /** Further paths that may name its environment. */
  readonly hints: readonly string[];
  readonly parts: readonly Part[];
  readonly reads: Cluster["roots"];
};

function installsFolders({ installations }: Entry, how?: string): boolean {
  return installations.some(({ from }) => from !== undefined && from.how !== "helm" && (how ?? from.how) === from.how);
}

/**
 * What Flux or Argo CD stops installing has left the cluster, though it is still in the repository, and what they
 * start to install was not there before. A repository that takes them up for the first time is another matter.
 */
function withoutDormant({ survey, entries }: Entries, other: readonly Entries[]): Entry[] {
  const { keyOf, provenance } = survey.site;
  const present = new Set(entries.map(({ unit }) => unit.key));
  const [byPresent, byGone] = [new Set<string>(), new Set<string>()];
  for (const side of other) {
    for (const { unit, claims } of side.entries) {
      const own = new Set(unit.anchors);
      const into = present.has(unit.key) ? byPresent : byGone;
      for (const path of claims) if (!own.has(path)) into.add(side.survey.site.keyOf(path));
    }
  }
  if (byPresent.size + byGone.size === 0) return [...entries];
  const isManaged = entries.some((entry) => installsFolders(entry));
  return entries.flatMap((entry) => {
    const wasRemoved = !installsFolders(entry) && (provenance.side === "head" || isManaged);
    return without(entry, (anchor) => byPresent.has(keyOf(anchor)) || (wasRemoved && byGone.has(keyOf(anchor))));
  });
}

function isFluxEntry(entry: Entry): boolean {
  const installsItself = entry.unit.anchors.some((anchor) => entry.claims.has(anchor));
  return (
    installsFolders(entry, "flux") && (installsItself || /(^|\/)(clusters?|flux(-system)?)(\/|$)/.test(entry.unit.key))
  );
}

/** A chart that needs values is no root without them, if there are files that give them. */
function isUnusableDefault({ unit, parts }: Entry, entries: readonly Entry[]): boolean {
  const fails = [...parts.values()].some(({ notices }) => notices.some(({ code }) => code === "render-failed"));
  const isVariant = (other: Entry): boolean =>
    other.unit.variant !== undefined && other.unit.anchors[0] === unit.anchors[0];
  return fails && unit.how === "helm" && unit.variant === undefined && entries.some(isVariant);
}

/** The roots of one site. Each Argo CD application at the top is one, since one folder often lists several clusters'. */
export function rootsOf(found: Entries, other: readonly Entries[]): Root[] {
  const { site, given } = found.survey;
  const live = withoutDormant(found, other);
  const entries = live.filter((entry) => !isUnusableDefault(entry, live));
  const hasFluxEntry = entries.some(isFluxEntry);
  const roots = entries.flatMap((entry): Root[] => {
    const { unit, installations, claims } = entry;
    const isStray = hasFluxEntry && installsFolders(entry, "flux") && !isFluxEntry(entry);
    const managed = installsFolders(entry) && !isStray ? MANAGED : LOOSE;
    const realm = given.size > 0 ? LOOSE : (unit.aside ?? asideOf(unit.key) ?? managed);
    const isFixed = given.has(unit.path)
      ? unit.how !== "plain" || !installsFolders(entry)
      : given.size > 0 && unit.how === "plain" && !installsFolders(entry);
    const key = unit.key.endsWith("/flux-system") && managed ? parentOf(unit.key) : unit.key;
    const rootOf = (members: readonly Installation[]): Root => {
      const { application, destination } = members[0] ?? {};
      const sources = members.flatMap(({ from }) => from ?? []);
      return {
        key: application ? childOf(key, application) : key,
        realm: destination ?? realm,
        destination,
        variant: unit.variant,
        rivalry: isFixed ? "none" : sources.length > 0 ? "installed" : unit.how === "plain" ? "plain" : "rendered",
        hints: application ? sources.slice(0, 1).map(({ path }) => site.keyOf(path)) : [],
        parts: members.flatMap(({ parts }) => parts),
        reads: sources.map(({ path, how }) => ({ path: site.tree.show(path), how })),
      };
    };
    const groups = groupBy(
      installations,
      ({ application, destination }) => `${application ?? ""}\0${destination ?? ""}`,
    );
    const own = rootOf(groups.get("\0") ?? []);
    groups.delete("\0");
    const parts = [...entry.parts].flatMap(([anchor, part]) => (claims.has(anchor) ? [] : part));
    const isWorthListing =
      parts.some(({ manifests, notices }) => manifests.length + notices.length > 0) || given.has(unit.path);
    const reads = [...(isWorthListing ? [{ path: site.tree.show(unit.path), how: unit.how }] : []), ...own.reads];
    return [{ ...own, parts: [...parts, ...own.parts], reads }, ...Array.from(groups.values(), rootOf)];
  });
  return sortBy(roots, ({ key }) => key);
}
