import type { Origin } from "../../manifests/origin.ts";
import { ports } from "../../sets/ports.ts";
import { ALL, intersect, NONE, subtract, type Traffic, unionAll } from "../../sets/traffic.ts";
import { ANYONE, everyOf, type Match, NO_ONE, not } from "../match.ts";

/** Some TCP ports of some destination pods. For each port in `byPort` its own pods count, and otherwise `rest`. */
export type Region = {
  readonly rest: Match;
  readonly byPort: ReadonlyMap<number, Match>;
  /** What the region is worked out from. */
  readonly dependsOn: readonly Origin[];
};

/** Some traffic into some pods, which a rule can be narrowed to. */
export type Part = { readonly subject: Match; readonly traffic: Traffic; readonly dependsOn: readonly Origin[] };

export const WHOLE: Part = { subject: ANYONE, traffic: ALL, dependsOn: [] };

export function mapRegion({ rest, byPort, dependsOn }: Region, map: (pods: Match) => Match): Region {
  return { rest: map(rest), byPort: new Map(Array.from(byPort, ([port, pods]) => [port, map(pods)])), dependsOn };
}

function isEmpty({ subject, traffic }: Part): boolean {
  return traffic === NONE || subject.id === NO_ONE.id;
}

export function inside({ rest, byPort, dependsOn }: Region): Part[] {
  const listed = Array.from(byPort, ([port, subject]) => ({ subject, traffic: ports("TCP", port), dependsOn }));
  const others = subtract(ALL, unionAll(listed.map(({ traffic }) => traffic)));
  return [{ subject: rest, traffic: others, dependsOn }, ...listed].filter((part) => !isEmpty(part));
}

export function outsideOf(region: Region): Part[] {
  return inside(mapRegion(region, not));
}

/** Each of `parts`, narrowed by each of `limits`. */
export function crossed<P extends Part>(parts: readonly P[], limits: readonly Part[]): P[] {
  return parts
    .flatMap((part) =>
      limits.map((limit) => ({
        ...part,
        subject: everyOf([part.subject, limit.subject]),
        traffic: intersect(part.traffic, limit.traffic),
        dependsOn: limit.dependsOn.length === 0 ? part.dependsOn : [...part.dependsOn, ...limit.dependsOn],
      })),
    )
    .filter((part) => !isEmpty(part));
}
