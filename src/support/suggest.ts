import { distance } from "fastest-levenshtein";
import { compare } from "./collections.ts";

/** The candidates that `word` could be a misspelling of, closest first. */
export function suggest(word: string, candidates: Iterable<string>): string[] {
  const limit = Math.max(1, Math.min(3, Math.floor(word.length / 3)));
  return [...candidates]
    .map((candidate) => ({ candidate, gap: distance(word.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ gap }) => gap <= limit)
    .sort((a, b) => a.gap - b.gap || compare(a.candidate, b.candidate))
    .map(({ candidate }) => candidate);
}

/** The remedy for a name that is not among those `known`. */
export function didYouMean(name: string, known: readonly string[], otherwise: string): string {
  const [closest] = suggest(name, known);
  return closest === undefined ? otherwise : `Write "${closest}" if that is what you meant`;
}
