import type { Peers } from "../../engine/roster.ts";
import { placeOf } from "../../manifests/origin.ts";
import * as intervals from "../../sets/intervals.ts";
import { overlaps } from "../../sets/traffic.ts";
import { groupBy, sortBy, uniqueBy } from "../../support/collections.ts";
import type { Lens } from "../focus.ts";
import { type Finding, SEVERITIES } from "../results.ts";
import type { Draft } from "./draft.ts";
import { FINDERS } from "./finders.ts";
import { type Code, FOUND_CODES } from "./registry.ts";
import type { Scene } from "./scene.ts";
import { peerWords } from "./words.ts";

type Entry = {
  readonly code: Code;
  readonly severity: Finding["severity"];
  readonly draft: Draft;
  subjects: Peers;
  /** For each code that was folded into this one, the subjects that had it. */
  readonly implies: Map<Code, Peers>;
};

function subjectsOf(entries: readonly Entry[]): Peers {
  return intervals.unionAll(entries.map(({ subjects }) => subjects));
}

/** Takes out of each entry the subjects of which a stronger one says the same, and has that one answer for its code. */
function fold(entries: readonly Entry[]): void {
  for (const alike of groupBy(entries, ({ draft }) => `${draft.direction} ${!!draft.cleared}`).values()) {
    const byCode = groupBy(alike, ({ code }) => code);
    for (const [code, group] of byCode) {
      for (const into of new Set(group.flatMap(({ draft }) => draft.foldsInto ?? []))) {
        const [stronger, weaker] = [
          byCode.get(into) ?? [],
          group.filter(({ draft }) => draft.foldsInto?.includes(into)),
        ];
        const [said, repeated] = [subjectsOf(stronger), subjectsOf(weaker)];
        for (const { implies } of stronger) implies.set(code, repeated);
        for (const entry of weaker) entry.subjects = intervals.subtract(entry.subjects, said);
      }
    }
  }
}

/** A stand-in adds nothing beside the workloads that it matches, and a newcomer that nothing governs is no news. */
function worthNaming(scene: Scene, { draft, subjects }: Entry): Peers {
  const kept = draft.onlyIfStaying && scene.edit ? intervals.intersect(subjects, scene.staying) : subjects;
  const hasWorkloads = intervals.overlaps(draft.subjects, scene.roster.workloads);
  return hasWorkloads ? scene.withoutDeclaredStandIns(kept) : kept;
}

/** All the subjects if the other end is in focus, and otherwise those that are in focus themselves. */
function inFocus({ peers = [], direction, traffic }: Draft, subjects: Peers, lens: Lens): Peers {
  if (traffic && lens.traffic && !overlaps(traffic, lens.traffic)) return [];
  const faces = (isSubject: boolean): boolean =>
    !direction || !lens.direction || (direction === lens.direction) === isSubject;
  if (faces(false) && intervals.overlaps(peers, lens.peers)) return subjects;
  return faces(true) ? intervals.intersect(subjects, lens.peers) : [];
}

function findingOf(scene: Scene, { code, severity, draft, implies }: Entry, subjects: Peers): Finding {
  const { site, cleared } = draft;
  const implied = [...implies].flatMap(([other, peers]) => (intervals.overlaps(peers, subjects) ? [other] : []));
  return {
    code,
    severity,
    ...(scene.edit && { status: cleared ? "cleared" : "new" }),
    workloads: scene.roster.namesOf(subjects),
    message: draft.say(peerWords(scene.roster, subjects), subjects),
    ...(implied.length > 0 && { implies: implied.sort() }),
    // Finding a line means parsing its document again, and a comment shows only the first few findings.
    get place() {
      return site && { ...placeOf(site.origin), ...(scene.edit && { side: site.side }) };
    },
  };
}

/** New before cleared, then the most severe first. */
export function findingsOf(scene: Scene, lens?: Lens): Finding[] {
  const entries = FOUND_CODES.flatMap(({ code, severity }) =>
    FINDERS[code](scene).map(
      (draft): Entry => ({
        code,
        severity: draft.severity ?? severity,
        draft,
        subjects: draft.subjects,
        implies: new Map(),
      }),
    ),
  );
  fold(entries);
  const ranked = entries.flatMap((entry) => {
    const { code, severity, draft } = entry;
    const named = worthNaming(scene, entry);
    const subjects = lens ? inFocus(draft, named, lens) : named;
    // A policy whose selector contradicts itself has a finding and no subjects.
    if (subjects.length === 0 && (lens || draft.subjects.length > 0)) return [];
    const finding = findingOf(scene, entry, subjects);
    const order = FOUND_CODES.findIndex((known) => known.code === code);
    const rank = String.fromCharCode(Number(!!draft.cleared), SEVERITIES.indexOf(severity), order);
    return [{ finding, key: `${rank}${JSON.stringify(finding.message)} ${subjects.join()}` }];
  });
  const keyOf = ({ key }: { key: string }): string => key;
  return uniqueBy(sortBy(ranked, keyOf), keyOf).map(({ finding }) => finding);
}
