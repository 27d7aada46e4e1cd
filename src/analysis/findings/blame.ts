import type { Peers } from "../../engine/roster.ts";
import { type Clause, originOf } from "../../engine/rulebook.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import { matches } from "../../policies/match.ts";
import { type Direction, type Policy, policyId } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { ALL, overlaps, type Traffic } from "../../sets/traffic.ts";
import { at, groupBy, remember } from "../../support/collections.ts";
import { Governance } from "../governance.ts";
import { podAt } from "../pods.ts";
import type { Phrase, Side } from "../results.ts";
import type { Site } from "./draft.ts";
import type { Scene } from "./scene.ts";
import { phrase, policyWords } from "./words.ts";

/** Subjects that share a cause. Without a `policy`, the cause is in the workloads' own manifests. */
export type Blamed = {
  readonly subjects: Peers;
  readonly site: Site | undefined;
  readonly policy?: Policy | undefined;
};

/** What happened to some traffic in a direction. */
type Effect = {
  readonly direction: Direction;
  readonly opened: boolean;
  readonly traffic?: Traffic;
  /** The other end is one of these. */
  readonly ends?: readonly Endpoint[];
};

type Suspect = { readonly clause: Clause; readonly side: Side };

const NO_CLAUSES: readonly Clause[] = [];

export function siteOf(clause: Clause, side: Side = "head"): Site {
  return { origin: originOf(clause), side };
}

/** The labels of the first workload, since they decide which policies apply to it. */
export function workloadSite({ head }: Scene, subjects: Peers): Site | undefined {
  const template = podAt(head, at(subjects, 0))?.template;
  return (
    template && {
      origin: { document: template.document, path: [...template.path, "metadata", "labels"] },
      side: "head",
    }
  );
}

/** Where a rule was edited and not removed, its new version is the line to look at. */
function successorOf(old: Clause, edited: readonly Clause[]): Suspect {
  const slot = (clause: Clause): string => `${policyId(clause.policy)} ${originOf(clause).path.join()}`;
  const clause = edited.find(
    (other) => other.policy.manifest.name === old.policy.manifest.name && slot(other) === slot(old),
  );
  return clause ? { clause, side: "head" } : { clause: old, side: "base" };
}

/** Of the edited clauses, one that the head gains with the effect, or else loses with the opposite effect. */
function editBehind(before: readonly Clause[], after: readonly Clause[], effect: Effect): Suspect | undefined {
  const acts = (opens: boolean) => (clause: Clause) =>
    (clause.action !== "deny") === opens &&
    overlaps(clause.traffic, effect.traffic ?? ALL) &&
    (effect.ends?.some((end) => matches(clause.peers, end)) ?? true);
  const [gained, lost] = [after.find(acts(effect.opened)), before.find(acts(!effect.opened))];
  if (gained) return { clause: gained, side: "head" };
  return lost && successorOf(lost, after);
}

/** An edit to the policies of one workload that could have let something through. */
export function editSite(scene: Scene, subject: number, direction: Direction): Site | undefined {
  const [before = [], after = []] = scene.sides().map((side) => scene.editsOf(side, direction)(subject));
  const suspect =
    editBehind(before, after, { direction, opened: true }) ?? editBehind(before, after, { direction, opened: false });
  return suspect && siteOf(suspect.clause, suspect.side);
}

/** As in " under NetworkPolicy `shop/db`". */
export function underWords({ policy, site }: Omit<Blamed, "subjects">): Phrase {
  if (!policy) return [];
  return site?.side === "base"
    ? phrase` without the rule that ${policyWords(policy)} had`
    : phrase` under ${policyWords(policy)}`;
}

/** Good news needs no more than one finding, whatever the number of causes. */
export function credit(scene: Scene, subjects: Peers, effect: Effect): Blamed[] {
  const causes = blame(scene, subjects, effect);
  return causes.length > 1 ? [{ subjects, site: at(causes, 0).site }] : causes;
}

/** Groups subjects by the edit behind an effect, or failing that by the standing clause that has the effect. */
export function blame(scene: Scene, subjects: Peers, effect: Effect): Blamed[] {
  if (subjects.length === 0) return [];
  const { head, base = head } = scene;
  const [before, after] = [scene.editsOf(base, effect.direction), scene.editsOf(head, effect.direction)];
  const isInScope = intervals.covers(scene.scope(effect.direction), subjects);
  const standing = isInScope
    ? scene.governance(head, effect.direction)
    : new Governance(head, effect.direction, subjects);
  const known = new Map<readonly Clause[], Map<readonly Clause[], { suspect: Suspect | undefined }>>();
  const decide = (was: readonly Clause[], is: readonly Clause[]): Suspect | undefined =>
    remember(
      remember(known, was, () => new Map()),
      is,
      () => ({ suspect: editBehind(was, is, effect) }),
    ).suspect;
  const suspects = intervals.members(subjects).map((subject) => ({
    subject,
    suspect: decide(before(subject), after(subject)) ?? decide(NO_CLAUSES, standing.clausesOf(subject)),
  }));
  return Array.from(groupBy(suspects, ({ suspect }) => suspect?.clause.policy).values(), (group) => {
    const { suspect } = at(group, 0);
    const members = intervals.fromAscending(group.map(({ subject }) => subject));
    const site = suspect ? siteOf(suspect.clause, suspect.side) : workloadSite(scene, members);
    return { subjects: members, site, policy: suspect?.clause.policy };
  });
}
