import { namespaceIn } from "../../analysis/peer-names.ts";
import { groupBy } from "../../support/collections.ts";
import { codes, firstOf, type Line } from "../document.ts";
import { joined, numeral } from "./lists.ts";

/** A group smaller than this reads better as its members' names. */
const SMALLEST_GROUP = 3;
const MOST_NAMES = 4;

/** What a cohort's members in some namespaces are called, such as "new workloads". */
export type Noun = (namespaces: readonly string[] | "all") => string;

type Group = [namespace: string, members: string[]];

/** Workloads that a report speaks of together: those on both sides, those that came, or those that went. */
export class Cohort {
  private readonly namespaces: ReadonlyMap<string, readonly string[]>;

  constructor(
    private readonly members: readonly string[],
    private readonly noun: Noun,
    private readonly short: (name: string) => string,
  ) {
    this.namespaces = groupBy(members, namespaceIn);
  }

  /** Some of the members, as a person would say them. `self` is the one workload at the row's other end. */
  words(names: readonly string[], self?: string): Line {
    const everyone = this.namespaces.size > 1 ? this.nearlyAll(names, undefined, self) : undefined;
    if (everyone) return everyone;
    const groups = [...groupBy(names, namespaceIn)];
    const smallest = groups.length > MOST_NAMES ? 1 : SMALLEST_GROUP;
    const isWhole = ([namespace, some]: Group): boolean =>
      namespace !== "" && some.length >= smallest && some.length === this.namespaces.get(namespace)?.length;
    const whole = groups.filter(isWhole);
    const parts = groups
      .filter((group) => !isWhole(group))
      .flatMap(([namespace, some]) => {
        const nearlyAll = namespace === "" ? undefined : this.nearlyAll(some, namespace, self);
        return nearlyAll ? [nearlyAll] : codes(some.map(this.short));
      });
    const all = whole.length > 0 ? [this.wholeNamespaces(whole), ...parts] : parts;
    const separator = all.some((part) => part.length > 1) ? "; " : ", ";
    if (all.length <= MOST_NAMES + 1) return joined(all, separator);
    return [`${numeral(names.length)} workloads: `, ...firstOf(all, MOST_NAMES - 1, separator)];
  }

  private wholeNamespaces(groups: readonly Group[]): Line {
    const members = groups.flatMap(([, some]) => some);
    if (members.length < SMALLEST_GROUP) return this.listed(members);
    const named = groups.map(([namespace]) => namespace);
    const all = `all ${numeral(members.length)} ${this.noun(named)}`;
    if (named.length <= MOST_NAMES) return [`${all} in `, ...joined(codes(named))];
    if (this.namespaces.size - named.length > 2)
      return [`${all} in `, { folded: joined(codes(named)), summary: `${numeral(named.length)} namespaces` }];
    const taken = new Set(named);
    const others = [...this.namespaces.keys()].filter((name) => !taken.has(name));
    return [`${all} that are not in `, ...joined(codes(others), " or ")];
  }

  /** All but a few of the members, in one namespace or in every one. */
  private nearlyAll(names: readonly string[], namespace: string | undefined, self?: string): Line | undefined {
    const all = namespace === undefined ? this.members : (this.namespaces.get(namespace) ?? []);
    const gap = all.length - names.length;
    if (names.length < SMALLEST_GROUP || gap > 3) return undefined;
    const count = `${numeral(names.length)} ${this.noun(namespace === undefined ? "all" : [namespace])}`;
    const where = namespace === undefined ? [] : [" in ", { code: namespace }];
    if (gap === 0) return [`all ${count}`, ...where];
    const present = new Set(names);
    const missing = all.filter((name) => !present.has(name));
    if (gap === 1 && missing[0] === self) return [`the other ${count}`, ...where];
    if (names.length < SMALLEST_GROUP + 2 * gap) return undefined;
    return [count, ...where, " (all but ", ...this.listed(missing), ")"];
  }

  private listed(names: readonly string[]): Line {
    return joined(codes(names.map(this.short)));
  }
}
