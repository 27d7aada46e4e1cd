import { at } from "../support/collections.ts";
import type { Notice } from "../support/notice.ts";
import { Catalogue } from "./gitops/catalogue.ts";
import type { Installation } from "./gitops/expand.ts";
import { isInstaller } from "./gitops/kinds.ts";
import { mentionsPolicy } from "./out-of-sight.ts";
import { orNotice, type Part, type Site } from "./site.ts";
import type { Survey } from "./survey.ts";
import { type Unit, unitsOf } from "./units.ts";

/** A unit that has been read, with all that it installs. */
export type Entry = {
  readonly unit: Unit;
  /** By anchor. */
  readonly parts: ReadonlyMap<string, Part>;
  readonly installations: readonly Installation[];
  /** The files that it installs. */
  readonly claims: ReadonlySet<string>;
};

export type Entries = {
  readonly survey: Survey;
  readonly entries: readonly Entry[];
  readonly notices: readonly Notice[];
};

async function catalogueOf({ site, files }: Survey): Promise<() => Catalogue> {
  const texts = await Promise.all(files.map((path) => orNotice(site.tree.text(path), [])));
  let catalogue: Catalogue | undefined;
  return () => {
    catalogue ??= files.reduce((all, path, index) => {
      const text = texts[index] ?? "";
      const isWanted = /^kind: (ConfigMap|Secret|\w+Repository)/m.test(text);
      return isWanted ? all.add(site.readFile(path, text).manifests) : all;
    }, new Catalogue());
    return catalogue;
  };
}

async function enter(
  site: Site,
  unit: Unit,
  anchors: readonly string[],
  catalogue: () => Promise<() => Catalogue>,
): Promise<Entry> {
  const parts = await Promise.all(anchors.map((anchor) => unit.read(anchor)));
  let installations: Installation[] = [];
  if (parts.some(({ manifests }) => manifests.some(isInstaller))) {
    const { expand } = await import("./gitops/expand.ts");
    installations = await expand(site, unit.key, parts, await catalogue());
  }
  const claims = new Set(installations.flatMap(({ inputs }) => inputs));
  return { unit, parts: new Map(anchors.map((anchor, index) => [anchor, at(parts, index)])), installations, claims };
}

export function without(entry: Entry, isGone: (anchor: string) => boolean): Entry[] {
  const parts = new Map([...entry.parts].filter(([anchor]) => !isGone(anchor)));
  return parts.size > 0 ? [{ ...entry, parts }] : [];
}

async function unlistedNotices(site: Site, files: readonly string[]): Promise<Notice[]> {
  const texts = await Promise.all(files.map((path) => orNotice(site.tree.text(path), [])));
  const message =
    "No kustomization lists this file, so its policies are not applied. Add it to resources, or delete it.";
  return files.flatMap((path, index): Notice[] => {
    const content = texts[index] ?? "";
    return mentionsPolicy(content)
      ? [{ level: "warning", code: "not-listed", message, file: site.tree.show(path), content }]
      : [];
  });
}

/** Reads the units that may install others first, so that what they install is not also read bare. */
export async function entriesOf(survey: Survey, other: readonly Survey[]): Promise<Entries> {
  const { site } = survey;
  const { units, unlisted } = await unitsOf(survey, other);
  const [entries, claimed] = [[] as Entry[], new Set<string>()];
  let made: Promise<() => Catalogue> | undefined;
  const catalogue = (): Promise<() => Catalogue> => {
    made ??= catalogueOf(survey);
    return made;
  };
  for (const rank of [0, 1, 2]) {
    const reads = units
      .filter((unit) => unit.rank === rank)
      .map((unit) => ({ unit, anchors: unit.anchors.filter((anchor) => !claimed.has(anchor)) }))
      .filter(({ anchors }) => anchors.length > 0)
      .map(({ unit, anchors }) => enter(site, unit, anchors, catalogue));
    // One that installs another also installs all that the other does, so it comes first.
    for (const entry of (await Promise.all(reads)).sort((a, b) => b.claims.size - a.claims.size)) {
      const rest = without(entry, (anchor) => claimed.has(anchor));
      entries.push(...rest);
      if (rest.length > 0) for (const path of entry.claims) claimed.add(path);
    }
  }
  const notices = await unlistedNotices(
    site,
    unlisted.filter((path) => !claimed.has(path)),
  );
  return { survey, entries, notices: [...survey.notices, ...notices] };
}
