import { ANALYSIS_OPTIONS, type Analysis, readAnalysisOptions } from "../review/options.ts";
import { UserError } from "../support/notice.ts";
import { suggest } from "../support/suggest.ts";
import type { PathOptions } from "./types.ts";

function keyFor(option: string): string {
  return option.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** Checks the options as the command line checks its flags. */
export function analysisOf(options: PathOptions): Analysis {
  const given = new Map<string, unknown>(Object.entries(options).filter(([, value]) => value !== undefined));
  const keys = ANALYSIS_OPTIONS.map(({ name }) => keyFor(name));
  for (const key of given.keys()) {
    if (keys.includes(key)) continue;
    const [meant] = suggest(key, keys);
    throw new UserError(
      `There is no option ${JSON.stringify(key)}. ${meant ? `Did you mean ${meant}?` : "Remove it."}`,
    );
  }
  const list = (name: string): string[] => [given.get(keyFor(name)) ?? []].flat().map(String);
  return readAnalysisOptions({
    switch: (name) => given.get(keyFor(name)) === true,
    text: (name) => list(name)[0],
    list,
  });
}
