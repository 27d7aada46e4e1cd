/** With `bash`, a single `*` also matches slashes. */
export async function globMatcher(globs: readonly string[], { bash = false } = {}): Promise<(path: string) => boolean> {
  const patterns = globs.filter((glob) => glob !== "");
  if (patterns.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const isMatch = picomatch(patterns, { dot: true, bash, noextglob: true, nonegate: true });
  return (path) => isMatch(path);
}

/** As in .gitignore, a pattern covers all that is below a folder, and one with no slash matches at any depth. */
export function exclusionMatcher(globs: readonly string[]): Promise<(path: string) => boolean> {
  return globMatcher(
    globs.flatMap((glob) => {
      const trimmed = glob.replace(/\/+$/, "");
      const pattern = trimmed.includes("/") ? trimmed.replace(/^\.\//, "") : `**/${trimmed}`;
      return trimmed === "" ? [] : [pattern, `${pattern}/**`];
    }),
  );
}
