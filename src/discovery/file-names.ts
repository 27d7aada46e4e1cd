import { nameOf } from "../sources/paths.ts";

export const KUSTOMIZATION_FILES = ["kustomization.yaml", "kustomization.yml", "Kustomization"] as const;
export const CHART_FILE = "Chart.yaml";

const NEVER_MANIFESTS =
  /(^|\/)(node_modules\/|\.github\/workflows\/|(package|package-lock|composer|tsconfig[^/]*)\.json$|pnpm-lock\.yaml$)/;

export function isKustomizationFile(path: string): boolean {
  return KUSTOMIZATION_FILES.some((name) => name === nameOf(path));
}

/** Whether a file is read when its folder is. */
export function mayHoldManifests(path: string): boolean {
  return /\.(ya?ml|json)$/i.test(path) && !NEVER_MANIFESTS.test(path);
}
