import type { Cause } from "../../analysis/results.ts";
import type { Traffic } from "../../sets/traffic.ts";
import { groupBy, inTurns, uniqueBy } from "../../support/collections.ts";
import { type Block, type Line, paragraph, plainText, section, type Tone, table } from "../document.ts";
import { counted } from "../words/lists.ts";
import { beforeAndAfter, causesCell } from "./cells.ts";
import type { Shared } from "./clusters.ts";

/** A change to connections or to exposure, with its two ends in words. */
export type ChangeRow = {
  readonly label: { readonly tone: Tone; readonly words: string };
  readonly ends: readonly [Line, Line];
  readonly before: Traffic;
  readonly after: Traffic;
  readonly causes: readonly Cause[];
  /** Rows of a lower rank come first among those of their tone. */
  readonly rank: number;
};

/** With the verdict and a few findings, this many fill a screen. */
const ROWS_IN_VIEW = 10;
const TONE_ORDER: readonly Tone[] = ["added", "removed", "changed"];

/** Words can be equal where the peers behind them are not, but then they are true of both. */
export function changeIdentity({ label, ends, before, after }: ChangeRow): unknown {
  return [label, ends, before.id, after.id];
}

function inView(rows: readonly Shared<ChangeRow>[]): Set<Shared<ChangeRow>> {
  if (rows.length <= ROWS_IN_VIEW + 2) return new Set(rows);
  return new Set(inTurns([...groupBy(rows, ({ row }) => row.label.tone).values()], ROWS_IN_VIEW));
}

export function changeTable(ends: readonly [string, string], unsorted: readonly Shared<ChangeRow>[]): Block[] {
  const order = ({ row }: Shared<ChangeRow>): number => TONE_ORDER.indexOf(row.label.tone);
  const rows = unsorted.toSorted((a, b) => order(a) - order(b) || a.row.rank - b.row.rank);
  const [only, ...others] = uniqueBy(rows, ({ clusters }) => plainText(clusters)).map(({ clusters }) => clusters);
  const common = only?.length && others.length === 0 ? only : undefined;
  const tableOf = (some: readonly Shared<ChangeRow>[]): Block[] =>
    table(
      ["", ...ends, "Before", "After", "Clusters", "Because"],
      some.map(({ row, copies, clusters }) => [
        [row.label],
        ...row.ends,
        ...beforeAndAfter(row.before, row.after),
        common ? [] : clusters,
        causesCell(copies.flatMap(({ causes }) => causes)),
      ]),
    );
  const first = inView(rows);
  const rest = rows.filter((row) => !first.has(row));
  return [
    ...(common ? [paragraph("In ", ...common, ":")] : []),
    ...tableOf(rows.filter((row) => first.has(row))),
    ...section(counted(rest.length, "more row"), tableOf(rest), "overflow"),
  ];
}
