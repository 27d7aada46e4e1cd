import { loadSides, loadSnapshot } from "../../src/discovery/load.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { reviewChange } from "../../src/review/review.ts";

export const NO_CHANGE = { added: 0, removed: 0, changed: 0, exposure: 0 };

export function revision(repo, name, access = undefined) {
  return { kind: "revision", repository: repo.root, revision: name, access };
}

export function load(path, options = {}) {
  return loadSnapshot({ kind: "path", path }, options);
}

/** The objects of a cluster, as `Kind namespace/name`. */
export function objectsOf({ manifests }) {
  return manifests.map(({ kind, namespace, name }) => `${kind} ${namespace ? `${namespace}/` : ""}${name}`).sort();
}

/** Commits `files`, and reviews that commit. */
export async function reviewCommit(repo, files, options = {}) {
  const commit = repo.commit(files);
  const { base, head } = await loadSides(revision(repo, `${commit}~1`), revision(repo, commit), options);
  return reviewChange(base, head, { settings: DEFAULT_SETTINGS });
}
