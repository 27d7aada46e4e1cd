import { groupBy } from "../support/collections.ts";
import { codes, firstOf, type Line } from "./document.ts";
import { joined, numeral } from "./words.ts";

/** A group smaller than this reads better as its members' names. */
const SMALLEST_GROUP = 3;
const NAMES_SHOWN = 4;

/** Empty for a peer that has no namespace. */
export function namespaceIn(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf("/")));
}

/** Workloads that a report speaks of together: those on both sides, those that came, or those that went. */
export class Cohort {
  private readonly namespaces: ReadonlyMap<string, readonly string[]>;

  /** `noun` is what they are called, such as "new workloads". */
  constructor(
    private readonly members: readonly string[],
    private readonly noun: string,
    private readonly short: (name: string) => string,
  ) {
    this.namespaces = groupBy(members, namespaceIn);
  }

  /** Some of the members, as a person would say them. `self` is the one workload at the row's other end. */
  words(names: readonly string[], self?: string): Line {
    const everyone = this.namespaces.size > 1 ? this.nearlyAll(names, this.members, [], self) : undefined;
    if (everyone) return everyone;
    const groups = [...groupBy(names, namespaceIn)];
    const isWhole = ([namespace, some]: [string, string[]]): boolean =>
      namespace !== "" && some.length === this.namespaces.get(namespace)?.length;
    const whole = groups.filter(
      (group) => isWhole(group) && (group[1].length >= SMALLEST_GROUP || groups.length > NAMES_SHOWN),
    );
    const taken = new Set(whole);
    const parts = groups.flatMap((group) => (taken.has(group) ? [] : this.partOf(...group, self)));
    if (whole.length > 0) parts.unshift(this.wholeNamespaces(whole));
    if (parts.length <= NAMES_SHOWN + 1) return joined(parts);
    return [`${numeral(names.length)} ${this.noun}: `, ...firstOf(parts, NAMES_SHOWN - 1)];
  }

  private wholeNamespaces(groups: readonly [string, string[]][]): Line {
    const members = groups.flatMap(([, some]) => some);
    if (members.length < SMALLEST_GROUP) return this.listed(members);
    const all = `all ${numeral(members.length)} ${this.noun}`;
    const named = new Set(groups.map(([namespace]) => namespace));
    if (named.size > NAMES_SHOWN && this.namespaces.size - named.size <= 2) {
      return [
        `${all} that are not in `,
        ...joined(codes([...this.namespaces.keys()].filter((name) => !named.has(name))), " or "),
      ];
    }
    const lead = named.size > NAMES_SHOWN ? `${all} in ${numeral(named.size)} namespaces: ` : `${all} in `;
    return [lead, ...firstOf(codes(named), NAMES_SHOWN - 1)];
  }

  private partOf(namespace: string, names: readonly string[], self: string | undefined): Line[] {
    const where = [" in ", { code: namespace }];
    const nearlyAll = namespace && this.nearlyAll(names, this.namespaces.get(namespace) ?? [], where, self);
    return nearlyAll ? [nearlyAll] : codes(names.map(this.short));
  }

  private nearlyAll(names: readonly string[], all: readonly string[], where: Line, self?: string): Line | undefined {
    const gap = all.length - names.length;
    if (names.length < SMALLEST_GROUP || gap > 3) return undefined;
    const count = numeral(names.length);
    if (gap === 0) return [`all ${count} ${this.noun}`, ...where];
    const present = new Set(names);
    const missing = all.filter((name) => !present.has(name));
    if (gap === 1 && missing[0] === self) return [`the other ${count} ${this.noun}`, ...where];
    if (names.length < SMALLEST_GROUP + 2 * gap) return undefined;
    return [`${count} ${this.noun}`, ...where, ": all but ", ...this.listed(missing)];
  }

  private listed(names: readonly string[]): Line {
    return joined(codes(names.map(this.short)));
  }
}
