/** As in `1,200`, whatever the machine's locale. */
export function numeral(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** As in `1 policy` and `17 policies`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${numeral(count)} ${count === 1 ? noun : plural}`;
}

/** The parts in one sequence, with `separator` between them. */
export function joined<T>(parts: readonly (readonly T[])[], separator = ", "): (T | string)[] {
  return parts.flatMap((part, index): (T | string)[] => (index === 0 ? [...part] : [separator, ...part]));
}

/** At most `limit` of the parts, then how many more there are. One more is shown, as it takes no more room. */
export function someOf<T>(parts: readonly (readonly T[])[], limit: number, separator = ", "): (T | string)[] {
  if (parts.length <= limit + 1) return joined(parts, separator);
  return [...joined(parts.slice(0, limit), separator), ` and ${numeral(parts.length - limit)} more`];
}
