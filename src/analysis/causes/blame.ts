import { intersect, NONE, overlaps, subtract, type Traffic, union, unionAll } from "../../sets/traffic.ts";
import { without } from "../../support/collections.ts";

/** Traffic that is newly allowed, and newly denied. */
export type Shift = { readonly gained: Traffic; readonly lost: Traffic };

/** Trying each suspect against the rest is quadratic. Beyond this, every edit that touches the pair is named. */
const MOST_SUSPECTS = 40;

/**
 * The suspects behind a shift. First come those that it could not do without. Traffic that would shift without any one
 * of them is put down to those that would each shift it alone, and failing that to a few that do so together.
 * `allowedWith` gives what is allowed with just some suspects in force, if that can be known.
 */
export function blame<T>(
  suspects: readonly T[],
  { gained, lost }: Shift,
  allowedWith: (some: readonly T[]) => Traffic | undefined,
): readonly T[] {
  if (suspects.length <= 1 || suspects.length > MOST_SUSPECTS) return suspects;
  const shifted = union(gained, lost);
  const shiftedBy = (some: readonly T[]): Traffic | undefined => {
    const allowed = allowedWith(some);
    return allowed && union(intersect(gained, allowed), subtract(lost, allowed));
  };
  const guilty = new Set<T>();
  let unexplained = shifted;
  const charge = (owedTo: (suspect: T) => Traffic): void => {
    const shares = suspects.map((suspect) => {
      const share = intersect(owedTo(suspect), unexplained);
      if (share !== NONE) guilty.add(suspect);
      return share;
    });
    unexplained = subtract(unexplained, unionAll(shares));
  };

  charge((suspect) => subtract(shifted, shiftedBy(without(suspects, [suspect])) ?? shifted));
  if (unexplained !== NONE) charge((suspect) => shiftedBy([suspect]) ?? NONE);
  if (unexplained !== NONE) {
    const suffices = (some: readonly T[]): boolean =>
      some.length > 0 && !overlaps(unexplained, subtract(shifted, shiftedBy(some) ?? NONE));
    const few = suspects.reduce((kept, suspect) => {
      const fewer = without(kept, [suspect]);
      return suffices(fewer) ? fewer : kept;
    }, suspects);
    for (const suspect of few) guilty.add(suspect);
  }
  return suspects.filter((suspect) => guilty.has(suspect));
}
