import type { Peers } from "../../engine/roster.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import * as intervals from "../../sets/intervals.ts";
import { negate, type Term, term } from "../../sets/selector.ts";
import { append, at, groupBy, remember } from "../../support/collections.ts";
import { namesOf } from "../evidence.ts";
import type { Side } from "../scene.ts";

/** Which of the pods of some namespaces are meant. */
export type Choice =
  | { readonly kind: "all" }
  | { readonly kind: "label"; readonly term: Term }
  | { readonly kind: "owners" | "pods"; readonly names: readonly string[] };

/** Some peers, as a rule of a map says them. */
export type Group =
  | { readonly kind: "pods"; readonly namespaces: readonly string[]; readonly choice: Choice }
  | { readonly kind: "addresses" | "others"; readonly names: readonly string[] };

type Member = { readonly number: number; readonly pod: Pod; readonly namespace: string; readonly owner: string };

/** Labels that nobody chose, or that change with every release. */
const UNCHOSEN = /^@|hash$|uid$|generation$|job-name$|pod-name$|pod-index$|^projectcalico\.org\//;

/** The term on `key` that holds for all of `inside` and none of `outside`, if there is one. */
function separating(key: string, inside: readonly Member[], outside: readonly Member[]): Term | undefined {
  const values = new Set(inside.map(({ pod }) => pod.labels.get(key)));
  if (values.has(undefined) || outside.some(({ pod }) => values.has(pod.labels.get(key)))) return undefined;
  const isShared = values.size === 1 || outside.some(({ pod }) => pod.labels.has(key));
  return isShared ? term(key, "in", [...values] as string[]) : term(key, "exists");
}

function termsFor(inside: readonly Member[], outside: readonly Member[]): Term[] {
  const keys = [...at(inside, 0).pod.labels.keys()].filter((key) => !UNCHOSEN.test(key)).sort();
  return keys.flatMap((key) => separating(key, inside, outside) ?? []);
}

function lengthOf(choice: Choice): number {
  if (choice.kind === "all") return 0;
  // At equal length a name says more than a label, and a label more than its negation.
  return choice.kind === "label"
    ? Math.max(1, choice.term.values.length) + (choice.term.negated ? 0.2 : 0.1)
    : choice.names.length;
}

/** Describes sets of one side's peers, exactly and in few words. */
export class Grouper {
  private readonly members = new Map<number, Member>();
  private readonly residents = new Map<string, Member[]>();
  private readonly known = new Map<string, Group[]>();

  constructor(
    private readonly side: Side,
    private readonly byPod: boolean,
  ) {
    for (const number of intervals.members(side.named)) {
      const pod = side.network.endpoint(number) as Pod;
      if (pod.namespace === undefined) continue;
      const member = {
        number,
        pod,
        namespace: pod.namespace,
        owner: side.operand.config.owners.get(pod.name)?.name ?? pod.name,
      };
      this.members.set(number, member);
      append(this.residents, pod.namespace, member);
    }
  }

  /** Groups that do not overlap, and that together hold just these peers. */
  groupsOf(peers: Peers): Group[] {
    return remember(this.known, peers.join(), () => {
      const { outside } = this.side.network.roster;
      const named = intervals.members(intervals.subtract(peers, outside));
      const others = intervals.fromAscending(named.filter((peer) => !this.members.has(peer)));
      const listed = (kind: "addresses" | "others", some: Peers): Group[] =>
        some.length > 0 ? [{ kind, names: namesOf(this.side, some, true) }] : [];
      return [
        ...this.podGroups(
          named.flatMap((peer) => this.members.get(peer) ?? []),
          peers,
        ),
        ...listed("others", others),
        ...listed("addresses", intervals.intersect(peers, outside)),
      ];
    });
  }

  private podGroups(pods: readonly Member[], peers: Peers): Group[] {
    if (pods.length === 0) return [];
    const byNamespace = groupBy(pods, ({ namespace }) => namespace);
    const choose = (namespaces: readonly string[]): Choice | undefined => this.choose(namespaces, peers);
    const own = [...byNamespace.keys()]
      .sort()
      .map((namespace) => ({ namespace, choice: choose([namespace]) as Choice }));
    const apart = Array.from(groupBy(own, ({ choice }) => JSON.stringify(choice)).values(), (same) => ({
      kind: "pods" as const,
      namespaces: same.map(({ namespace }) => namespace),
      choice: at(same, 0).choice,
    }));
    const together = (groups: typeof apart): Group[] | undefined => {
      const namespaces = groups.flatMap((group) => group.namespaces).sort();
      const choice = groups.length > 1 ? choose(namespaces) : undefined;
      return choice && [{ kind: "pods", namespaces, choice }];
    };
    const [whole, partial] = [
      apart.filter(({ choice }) => choice.kind === "all"),
      apart.filter(({ choice }) => choice.kind !== "all"),
    ];
    return together(apart) ?? [...whole, ...(together(partial) ?? partial)];
  }

  /** The shortest way to pick `peers` out of some namespaces. Within one namespace there always is one. */
  private choose(namespaces: readonly string[], peers: Peers): Choice | undefined {
    const all = namespaces.flatMap((namespace) => this.residents.get(namespace) ?? []);
    const sides = groupBy(all, ({ number }) => intervals.has(peers, number));
    const [inside = [], outside] = [sides.get(true), sides.get(false)];
    if (!outside) return { kind: "all" };
    const terms = [...termsFor(inside, outside), ...termsFor(outside, inside).map(negate)];
    const choices: Choice[] = terms.map((found) => ({ kind: "label", term: found }));
    const owners = new Set(inside.map(({ owner }) => owner));
    if (!this.byPod && !outside.some(({ owner }) => owners.has(owner)))
      choices.push({ kind: "owners", names: [...owners].sort() });
    else if (namespaces.length === 1)
      choices.push({ kind: "pods", names: inside.map(({ pod }) => pod.name.slice(pod.name.indexOf("/") + 1)) });
    return choices.sort((a, b) => lengthOf(a) - lengthOf(b))[0];
  }
}
