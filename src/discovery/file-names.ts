import { childOf, nameOf, parentOf } from "../sources/paths.ts";
import type { Tree } from "../sources/tree.ts";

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

export function kustomizationIn(tree: Tree, folder: string): string | undefined {
  return KUSTOMIZATION_FILES.map((name) => childOf(folder, name)).find((path) => tree.isFile(path));
}

export function isChart(tree: Tree, folder: string): boolean {
  return tree.isFile(childOf(folder, CHART_FILE));
}

const ASIDE_NAME = "examples?|samples?|docs?|tests|e2e|_*fixtures_*|__tests__|hack";
/** `apps/docs` is an application like its neighbours. */
const NOT_AN_APPLICATION = "(?<!(^|/)(apps|applications|services|namespaces|workloads)/)";
const ASIDE = new RegExp(`^(test|(.*?/)??${NOT_AN_APPLICATION}(${ASIDE_NAME}))(?=/|$)`);

/** The folder of examples, documents or tests that a path is in. What is there does not run beside the real thing. */
export function asideOf(path: string): string | undefined {
  return ASIDE.exec(path)?.[0];
}

export const STAGES = "dev|development|test|testing|qa|uat|stage|staging|preprod|prod|production|live|sandbox";

const STAGE_AT_START = new RegExp(`^(${STAGES})(?=[-_.\\d]|$)`);

/** Whether two folders are for different stages, as `overlays/staging` and `overlays/prod` are. Both are deployed. */
export function areSiblingStages(a: string, b: string): boolean {
  const [first, second] = [a, b].map((folder) => STAGE_AT_START.exec(nameOf(folder))?.[0]);
  return parentOf(a) === parentOf(b) && first !== undefined && second !== undefined && first !== second;
}

const NAMED_VALUES = /^(?:values[-._/]([\w.-]+)|([\w-]+)[-._]values)\.ya?ml$/;
const ENVIRONMENT_VALUES = new RegExp(`^(?:(?:envs?|environments)/([\\w.-]+?)(?:/values)?|(${STAGES}))\\.ya?ml$`);

/** The environment that a file in a chart holds values for. At a repository's top, `prod.yaml` could be anything. */
export function environmentOf(pathInChart: string, isAtTop: boolean): string | undefined {
  const match = NAMED_VALUES.exec(pathInChart) ?? (isAtTop ? null : ENVIRONMENT_VALUES.exec(pathInChart));
  return match?.[1] ?? match?.[2];
}
