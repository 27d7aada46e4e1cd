import type { Peers } from "../../engine/roster.ts";
import { placeOf } from "../../manifests/origin.ts";
import * as intervals from "../../sets/intervals.ts";
import { overlaps } from "../../sets/traffic.ts";
import { groupBy, sortBy, uniqueBy } from "../../support/collections.ts";
import type { Lens } from "../focus.ts";
import type { Finding } from "../results.ts";
import type { Draft, Finder } from "./finder.ts";
import { FINDERS } from "./registry.ts";
import type { Scene } from "./scene.ts";
import { peerWords } from "./words.ts";

type Entry = { readonly finder: Finder; readonly draft: Draft; subjects: Peers; readonly implies: Set<string> };

const SEVERITIES: readonly Finding["severity"][] = ["high", "medium", "low"];

/** The draft's subjects that are in focus, or nothing if the focus leaves the draft out. */
function inFocus({ subjects, peers = [], direction, traffic }: Draft, lens: Lens | undefined): Peers | undefined {
  if (!lens) return subjects;
  if (traffic && lens.traffic && !overlaps(traffic, lens.traffic)) return undefined;
  const isAt = (end: Peers, own: boolean): boolean =>
    intervals.overlaps(end, lens.peers) && (!direction || !lens.direction || (direction === lens.direction) === own);
  if (isAt(peers, false)) return subjects;
  return isAt(subjects, true) ? intervals.intersect(subjects, lens.peers) : undefined;
}

/** Takes out of each entry the subjects of which a stronger one says the same, and has that one answer for its code. */
function fold(entries: readonly Entry[]): void {
  const slot = (code: string, { direction, cleared }: Draft): string => `${code} ${direction} ${!!cleared}`;
  const slots = groupBy(entries, ({ finder, draft }) => slot(finder.code, draft));
  for (const group of slots.values()) {
    for (const code of new Set(group.flatMap(({ draft }) => draft.foldsInto ?? []))) {
      const weaker = group.filter(({ draft }) => draft.foldsInto?.includes(code));
      const [first] = weaker;
      const stronger = (first && slots.get(slot(code, first.draft))) ?? [];
      const [said, repeated] = [stronger, weaker].map((some) => intervals.unionAll(some.map((e) => e.subjects))) as [
        Peers,
        Peers,
      ];
      for (const entry of stronger)
        if (first && intervals.overlaps(entry.subjects, repeated)) entry.implies.add(first.finder.code);
      for (const entry of weaker) entry.subjects = intervals.subtract(entry.subjects, said);
    }
  }
}

/** A stand-in adds nothing beside the workloads that it matches, and a newcomer that nothing governs is no news. */
function worthNaming(scene: Scene, { draft, subjects }: Entry): Peers {
  const kept = draft.onlyIfStaying && scene.edit ? intervals.intersect(subjects, scene.staying) : subjects;
  const hasWorkloads = intervals.overlaps(draft.subjects, scene.roster.workloads);
  return hasWorkloads ? scene.withoutDeclaredStandIns(kept) : kept;
}

function findingOf(scene: Scene, { finder, draft, subjects, implies }: Entry): Finding {
  const { site, severity = finder.severity, cleared } = draft;
  return {
    code: finder.code,
    severity,
    ...(scene.edit && { status: cleared ? "cleared" : "new" }),
    workloads: scene.roster.namesOf(subjects),
    message: draft.say(peerWords(scene.roster, subjects), subjects),
    ...(implies.size > 0 && { implies: [...implies].sort() }),
    // Finding a line means parsing its document again, and a comment shows only the first few findings.
    get place() {
      return site && { ...placeOf(site.origin), ...(scene.edit && { side: site.side }) };
    },
  };
}

/** New before cleared, then the most severe first. */
export function findingsOf(scene: Scene, lens?: Lens): Finding[] {
  const entries = FINDERS.flatMap((finder) =>
    finder.find(scene).flatMap((draft): Entry[] => {
      const subjects = inFocus(draft, lens);
      return subjects ? [{ finder, draft, subjects, implies: new Set() }] : [];
    }),
  );
  fold(entries);
  const ranked = entries
    .map((entry) => ({ ...entry, subjects: worthNaming(scene, entry) }))
    .filter(({ draft, subjects }) => subjects.length > 0 || draft.subjects.length === 0)
    .map((entry) => {
      const finding = findingOf(scene, entry);
      const rank = [
        Number(finding.status === "cleared"),
        SEVERITIES.indexOf(finding.severity),
        10 + FINDERS.indexOf(entry.finder),
      ];
      return { finding, key: `${rank.join()} ${JSON.stringify(finding.message)} ${entry.subjects.join()}` };
    });
  return uniqueBy(
    sortBy(ranked, ({ key }) => key),
    ({ key }) => key,
  ).map(({ finding }) => finding);
}
