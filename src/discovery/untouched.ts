import { Blobs } from "../sources/blobs.ts";
import { commitStore } from "../sources/commit.ts";
import type { Repository } from "../sources/git.ts";
import { ancestorsOf, between, follow, isWithin, nameOf, parentOf } from "../sources/paths.ts";
import { Tree } from "../sources/tree.ts";
import { InputError } from "../support/notice.ts";
import { CHART_FILE, isKustomizationFile, mayHoldManifests } from "./file-names.ts";
import type { LoadOptions } from "./source.ts";

/** The changed files, or nothing if more than files changed. A new folder can be a new Argo CD application. */
async function changedFiles(repository: Repository, base: string, head: string): Promise<string[] | undefined> {
  const options = ["-r", "-t", "-z", "--no-renames", "--ignore-submodules=none", "--end-of-options"];
  const changes = await repository.run(["diff-tree", ...options, base, head]);
  const files = [];
  for (const [, modes = "", path = ""] of changes.matchAll(/:(\d+ \d+) [^\0]*\0([^\0]*)\0/g)) {
    if (/^(100\d+|0+) (100\d+|0+)$/.test(modes)) files.push(path);
    else if (modes !== "040000 040000") return undefined;
  }
  return files;
}

/** Whether a chart, a kustomization or a link could bring in one of these files, which are no manifests themselves. */
async function mayBeIncluded(tree: Tree, files: readonly string[]): Promise<boolean> {
  const entries = tree.list("");
  const linked = new Set(entries.filter(({ path, real }) => path !== real).map(({ real }) => real));
  const roots = entries.filter(
    ({ kind, path }) => kind !== "folder" && (isKustomizationFile(path) || nameOf(path) === CHART_FILE),
  );
  const folders = new Set(roots.map(({ path }) => parentOf(path)));
  const isReached = (path: string): boolean => linked.has(path) || folders.has(path);
  if (files.some((file) => [file, ...ancestorsOf(file)].some(isReached))) return true;
  // Flux and Argo CD take values from files of any name, and reading all that they might name would cost too much.
  if (files.some((file) => /values|\.ya?ml\./i.test(file)) && roots.some(({ path }) => nameOf(path) === CHART_FILE))
    return true;
  const texts = await Promise.all(roots.map(({ path }) => tree.text(path)));
  // Escapes can spell any name.
  return texts.some((text) => /\\[xuU\n]/.test(text) || files.some((file) => text.includes(nameOf(file))));
}

/**
 * True only when it is certain that two commits have the same manifests, which costs far less than loading them.
 * Keep YAML code out of this module's imports. `paths` start at the top of the repository.
 */
export async function isUntouched(
  repository: Repository,
  commits: { readonly base: string; readonly head: string },
  { paths = [], helmValues = [], clusters = [] }: LoadOptions = {},
): Promise<boolean> {
  const files = await changedFiles(repository, commits.base, commits.head);
  if (!files || files.some((file) => mayHoldManifests(file) || isKustomizationFile(file))) return false;
  const tree = new Tree(await commitStore(repository, new Blobs(repository), commits.head));
  // A path or a cluster that is not there is an error, which only a full run can report.
  const isSettled = (given: string): boolean => {
    const path = follow("", given);
    if (path === undefined || tree.find(path).kind === "missing") return false;
    return !files.some((file) => file === path || (isWithin(path, file) && mayHoldManifests(between(path, file))));
  };
  if (clusters.length > 0 || ![...paths, ...helmValues].every(isSettled)) return false;
  try {
    return !(await mayBeIncluded(tree, files));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
