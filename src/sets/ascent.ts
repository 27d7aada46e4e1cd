import * as intervals from "./intervals.ts";

/** The positions of a longest subsequence that never descends. */
export function longestAscent(values: readonly number[]): Set<number> {
  const lowestEnds: number[] = [];
  const endings: number[] = [];
  const previous = values.map((value, position) => {
    const length = intervals.rank(lowestEnds, value);
    lowestEnds[length] = value;
    endings[length] = position;
    return endings[length - 1];
  });
  const kept = new Set<number>();
  for (let position = endings.at(-1); position !== undefined; position = previous[position]) kept.add(position);
  return kept;
}
