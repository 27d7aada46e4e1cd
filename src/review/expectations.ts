import type { Counts } from "../analysis/results.ts";
import type { ExpectedRange } from "../report/reports.ts";
import { UserError } from "../support/notice.ts";

export const COUNT_NAMES = ["added", "removed", "changed", "exposure"] as const satisfies readonly (keyof Counts)[];

/** What a change must be like to pass. A count with no range is not checked. */
export type Expectations = {
  readonly counts?: Partial<Record<keyof Counts, ExpectedRange>> | undefined;
  /** Accepts edits to policies that are not modelled. */
  readonly notModelledOk?: boolean | undefined;
  /** Finding codes. */
  readonly failOn?: readonly string[] | undefined;
  /** Whether a line in the pull request's description can override the counts. */
  readonly fromDescription?: boolean | undefined;
  /** Which of a pull request's several reviews this is. Each can have a line of its own. */
  readonly name?: string | undefined;
};

/** Reads `3` or `0..5`. `name` says where the text came from. */
export function parseExpectedRange(text: string, name: string): ExpectedRange {
  const [, min, max = min] = /^(\d{1,15})(?:\.\.(\d{1,15}))?$/.exec(text.trim()) ?? [];
  if (min !== undefined && Number(min) <= Number(max)) return { min: Number(min), max: Number(max) };
  throw new UserError(`${name} is ${JSON.stringify(text)}. Give a count such as 3, or a rising range such as 0..5.`);
}
