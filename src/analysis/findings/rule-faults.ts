import type { Network } from "../../engine/network.ts";
import type { Peers } from "../../engine/roster.ts";
import { type Clause, originOf } from "../../engine/rulebook.ts";
import { clausesNear } from "../../engine/views.ts";
import type { Match } from "../../policies/match.ts";
import { DIRECTIONS, type Direction, type Policy, policyId } from "../../policies/policy.ts";
import * as intervals from "../../sets/intervals.ts";
import { ALL, overlaps, type Traffic, unionAll } from "../../sets/traffic.ts";
import { remember } from "../../support/collections.ts";
import type { Phrase } from "../results.ts";
import { siteOf } from "./blame.ts";
import type { Draft } from "./draft.ts";
import type { Scene } from "./scene.ts";

/** Something wrong with a clause. `kind` tells apart the faults that one clause can have. */
export type Fault = Omit<Draft, "site" | "say"> & {
  readonly clause: Clause;
  readonly kind: string;
  readonly site?: Draft["site"];
  say(who: Phrase): Phrase;
  /** The sentence for when a change puts it right. */
  readonly mended: Phrase;
};

type Leaf = Match & { readonly kind: "labelled" };

/** The selectors of pods that an author wrote, any one of which is enough for a match, or all of which are needed. */
export function writtenSelectors(match: Match): Leaf[] {
  if (match.kind === "labelled") return match.roles.includes("pod") ? [match] : [];
  if (match.kind === "any" || (match.kind === "every" && !match.implicit)) return match.of.flatMap(writtenSelectors);
  return [];
}

/** The policies whose text differs between the sides, on either. A copy of a rule is an edit though it changes nothing. */
function rewritten({ base, head }: Scene): Set<Policy> {
  const only = (own: Network, other: Network): Policy[] => {
    const values = new Set(other.world.policies.map(({ manifest }) => manifest.value));
    return own.world.policies.filter(({ manifest }) => !values.has(manifest.value));
  };
  return new Set(base ? [...only(base, head), ...only(head, base)] : []);
}

type Touched = { readonly subjects: Peers; readonly policies: ReadonlySet<string>; readonly traffic: Traffic };

const touchedPeers = new WeakMap<Scene, Touched>();

function touchedIn(scene: Scene): Touched {
  return remember(touchedPeers, scene, () => {
    const policies = [...rewritten(scene)];
    const selections = scene.sides().flatMap((side) => policies.map(({ subject }) => side.select(subject)));
    const subjects = intervals.unionAll([...new Set(selections), scene.subjectsOf(scene.edit?.editedClauses ?? [])]);
    const parts = [...policies.flatMap(({ rules }) => rules), ...(scene.edit?.editedClauses ?? [])];
    const traffic = policies.some(({ isolates }) => isolates.length > 0)
      ? ALL
      : unionAll(parts.map((part) => part.traffic));
    return { subjects, policies: new Set(policies.map(policyId)), traffic };
  });
}

/** The peers whose edits can give a rule a fault or take it away, beyond the subjects of edited policies. */
type AffectedPeers = {
  /** Rules that govern these. */
  readonly subjects?: Peers;
  /** Rules that govern or name these. Finding them means a look at every rule. */
  readonly named?: Peers;
  /** Whether, with no edit to a workload, only rules that share traffic with an edited one can be affected. */
  readonly byTraffic?: boolean;
};

function affectedClauses(
  scene: Scene,
  network: Network,
  direction: Direction,
  affected: AffectedPeers,
): readonly Clause[] {
  const { clauses } = network.decider.rulebooks[direction];
  if (!scene.edit) return clauses;
  const touched = touchedIn(scene);
  const named = intervals.union(scene.edit.editedPeers, affected.named ?? []);
  const subjects = intervals.unionAll([touched.subjects, affected.subjects ?? [], named]);
  // A subject that contradicts itself has no stand-in through which to find its policy.
  const isVoid = scene.edit.editedClauses.some(({ subject }) => network.select(subject).length === 0);
  const takesIn = (match: Match, peers: Peers): boolean =>
    peers.length > 0 && scene.sides().some((side) => intervals.overlaps(side.select(match), peers));
  const isUnlimited = !affected.byTraffic || scene.edit.editedPeers.length > 0 || touched.traffic === ALL;
  const sharesTraffic = ({ rules }: Policy): boolean =>
    isUnlimited || rules.length === 0 || rules.some(({ traffic }) => overlaps(traffic, touched.traffic));
  return (named.length > 0 || isVoid ? clauses : clausesNear(network, direction, subjects)).filter(
    ({ subject, peers, policy }) =>
      sharesTraffic(policy) &&
      (takesIn(subject, subjects) || takesIn(peers, named) || (isVoid && touched.policies.has(policyId(policy)))),
  );
}

/** A fault is the same one if its rule means the same, whatever the policy is called, or stands in the same place. */
function identities({ clause, kind }: Fault): string[] {
  const { direction, subject, peers, traffic, policy } = clause;
  return [
    `${kind} ${direction} ${subject.id} ${peers.id} ${traffic.id}`,
    `${kind} ${direction} ${policyId(policy)} ${originOf(clause).path.slice(policy.manifest.path.length).join()}`,
  ];
}

/** In a diff, the faults that one side has and the other lacks. One that goes with its policy is not worth a word. */
export function ruleFaults(
  scene: Scene,
  affected: AffectedPeers,
  faultsOf: (network: Network, direction: Direction, clauses: readonly Clause[]) => Fault[],
): Fault[] {
  const [after, before = []] = scene
    .sides()
    .reverse()
    .map((side) => DIRECTIONS.flatMap((d) => faultsOf(side, d, affectedClauses(scene, side, d, affected)))) as [
    Fault[],
    Fault[]?,
  ];
  const absentFrom = (faults: readonly Fault[]) => {
    const known = new Set(faults.flatMap(identities));
    return (fault: Fault): boolean => !identities(fault).some((identity) => known.has(identity));
  };
  const gone = before.filter(absentFrom(after));
  const remaining = new Map(gone.length > 0 ? scene.head.world.policies.map((p) => [policyId(p), p]) : []);
  const mended = gone.flatMap((fault): Fault[] => {
    const policy = remaining.get(policyId(fault.clause.policy));
    const subjects = intervals.intersect(fault.subjects, scene.head.present);
    const hasDeparted = !intervals.covers(scene.head.present, intervals.union(fault.subjects, fault.peers ?? []));
    if (!policy || hasDeparted) return [];
    return [
      { ...fault, subjects, cleared: true, site: { origin: policy.manifest, side: "head" }, say: () => fault.mended },
    ];
  });
  return [...after.filter(absentFrom(before)), ...mended];
}

export function draftOf(fault: Fault): Draft {
  return { ...fault, site: fault.site ?? siteOf(fault.clause) };
}

/** The workloads among some peers, or failing any, the stand-ins. */
export function concrete({ roster }: Network, peers: Peers): Peers {
  const workloads = intervals.intersect(peers, roster.workloads);
  return workloads.length > 0 ? workloads : intervals.intersect(peers, roster.hypothetical);
}
