import type { Manifest } from "../manifests/manifest.ts";
import { childOf, parentOf } from "../sources/paths.ts";
import { groupBy, sortBy } from "../support/collections.ts";
import { NOT_MODELLED, type Notice } from "../support/notice.ts";
import { type Entries, type Entry, without } from "./entries.ts";
import { asideOf } from "./file-names.ts";
import type { Installation } from "./gitops/expand.ts";
import type { Part, Site } from "./site.ts";
import type { Cluster } from "./snapshot.ts";
import type { Survey } from "./survey.ts";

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
  /** Decides which other roots count as variants of it: see `rivalsAmong`. */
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

/** What the user names is one cluster. Only variants that turn up below those paths are kept apart. */
function isPinned(entry: Entry, given: ReadonlySet<string>): boolean {
  const { how, path } = entry.unit;
  return how === "plain" ? given.size > 0 && !installsFolders(entry) : given.has(path);
}

function realmOf(entry: Entry, hasFluxEntry: boolean): string {
  const isStray = hasFluxEntry && installsFolders(entry, "flux") && !isFluxEntry(entry);
  return entry.unit.aside ?? asideOf(entry.unit.key) ?? (installsFolders(entry) && !isStray ? MANAGED : LOOSE);
}

/** What an example leaves out of sight does not make the review of the real thing partial. */
function quietened(part: Part): Part {
  const quieten = (notice: Notice): Notice =>
    notice.level === "out-of-sight" && notice.code !== NOT_MODELLED ? { ...notice, level: "info" } : notice;
  return { ...part, notices: part.notices.map(quieten) };
}

/** A root may list what its own installers install too. That counts once, as it is installed. */
function ownParts({ provenance, keyOf }: Site, { parts, claims }: Entry): Part[] {
  if (claims.size === 0) return [...parts.values()];
  const installed = new Set(Array.from(claims, keyOf));
  const isOwn = (manifest: Manifest): boolean => !installed.has(provenance.lineageOf(manifest)?.origin.key ?? "\0");
  return [...parts].flatMap(([anchor, part]) =>
    claims.has(anchor) ? [] : { ...part, manifests: part.manifests.filter(isOwn) },
  );
}

/** Each branch of installations is a root of its own, since one folder often holds the installers of several clusters. */
function rootsOfEntry({ site, given }: Survey, entry: Entry, realm: string): Root[] {
  const { unit, installations } = entry;
  const key = unit.key.endsWith("/flux-system") && realm === MANAGED ? parentOf(unit.key) : unit.key;
  const isAside = realm !== LOOSE && realm !== MANAGED;
  const rootOf = (members: readonly Installation[], own: readonly Part[] = []): Root => {
    const { branch, destination } = members[0] ?? {};
    const sources = members.flatMap(({ from }) => from ?? []);
    const parts = [...own, ...members.flatMap((member) => member.parts)];
    const isListed = own.some(({ manifests, notices }) => manifests.length + notices.length > 0);
    const kind = unit.how === "plain" ? "plain" : "rendered";
    return {
      key: branch ? childOf(key, branch) : key,
      realm: destination ?? realm,
      destination,
      variant: unit.variant,
      rivalry: isPinned(entry, given) ? "none" : sources.length > 0 ? "installed" : kind,
      hints: branch ? sources.slice(0, 1).map(({ path }) => site.keyOf(path)) : [],
      parts: isAside ? parts.map(quietened) : parts,
      reads: [...(isListed ? [unit] : []), ...sources].map(({ path, how }) => ({ path: site.tree.show(path), how })),
    };
  };
  const isOwn = ({ branch, destination }: Installation): boolean => !branch && !destination;
  const others = installations.filter((installation) => !isOwn(installation));
  const parts = ownParts(site, entry);
  return [
    rootOf(installations.filter(isOwn), parts),
    ...Array.from(groupBy(others, ({ branch, destination }) => `${branch}\0${destination}`).values(), (members) =>
      rootOf(members),
    ),
  ];
}

export function rootsOf(found: Entries, other: readonly Entries[]): Root[] {
  const { survey } = found;
  const live = withoutDormant(found, other);
  const entries = live.filter((entry) => !isUnusableDefault(entry, live));
  const hasFluxEntry = entries.some(isFluxEntry);
  const roots = entries.flatMap((entry) =>
    rootsOfEntry(survey, entry, survey.given.size > 0 ? LOOSE : realmOf(entry, hasFluxEntry)),
  );
  return sortBy(roots, ({ key }) => key);
}
