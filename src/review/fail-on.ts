import { FINDING_CODES } from "../analysis/findings/registry.ts";
import { UserError } from "../support/notice.ts";

/** Finding codes, separated by commas or white space. A misspelt one would never fail anything, so it is refused. */
export function parseFailOn(text: string): string[] {
  const codes = FINDING_CODES.map(({ code }) => code);
  return (text.match(/[^\s,]+/g) ?? []).map((word) => {
    if (codes.includes(word)) return word;
    throw new UserError(`fail-on has ${JSON.stringify(word)}. The codes are: ${codes.join(", ")}.`);
  });
}
