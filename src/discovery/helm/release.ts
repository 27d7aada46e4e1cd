import type { Where } from "../out-of-sight.ts";
import type { Written } from "../site.ts";

/** A chart in a Helm repository or a registry. */
export type OutsideChart = {
  readonly name: string;
  readonly repository?: string | undefined;
  readonly version?: string | undefined;
};

/** A chart, and how it is installed. */
export type Release = {
  /** A folder in the tree, or a chart elsewhere. */
  readonly chart: string | OutsideChart;
  readonly name: string;
  readonly namespace: string | undefined;
  /** Later ones win. Text alone is for values that have no file of their own. */
  readonly values: readonly (Written | string)[];
  /** Arguments such as `--set=a=b`. */
  readonly settings?: readonly string[];
  readonly ignoresDefaults?: boolean;
  /** Where it is asked for. */
  readonly where: Where;
};

export function textOfValues(values: Written | string): string {
  return typeof values === "string" ? values : values.text;
}
