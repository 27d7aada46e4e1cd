const PLACEHOLDER = /\$\$\{|\$\{([A-Za-z_]\w*)(?::?[-=]([^}]{0,1000}))?\}/g;

/**
 * Fills in `${name}` and `${name:=default}` as Flux does. Flux leaves nothing of a variable that is not set. Unless all
 * variables are known, that would be a guess, so the placeholder stays. So does one whose value is encrypted.
 */
export function substitute(
  text: string,
  variables: ReadonlyMap<string, string | undefined>,
  areAllKnown: boolean,
): string {
  if (/^ *kustomize\.toolkit\.fluxcd\.io\/substitute: "?disabled/m.test(text)) return text;
  return text.replace(PLACEHOLDER, (placeholder, name?: string, fallback?: string) => {
    if (name === undefined) return "${";
    const value = variables.get(name);
    if (value === undefined && variables.has(name)) return placeholder;
    return value?.replaceAll("\n", "") || (fallback ?? (areAllKnown || value === "" ? "" : placeholder));
  });
}
