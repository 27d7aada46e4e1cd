import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  childOf,
  nameOf,
  parentOf
} from "./chunk-XN5MXCKK.js";

// src/discovery/file-names.ts
var KUSTOMIZATION_FILES = ["kustomization.yaml", "kustomization.yml", "Kustomization"];
var CHART_FILE = "Chart.yaml";
var NEVER_MANIFESTS = /(^|\/)(node_modules\/|\.github\/workflows\/|(package|package-lock|composer|tsconfig[^/]*)\.json$|pnpm-lock\.yaml$)/;
function isKustomizationFile(path) {
  return KUSTOMIZATION_FILES.some((name) => name === nameOf(path));
}
function mayHoldManifests(path) {
  return /\.(ya?ml|json)$/i.test(path) && !NEVER_MANIFESTS.test(path);
}
function kustomizationIn(tree, folder) {
  return KUSTOMIZATION_FILES.map((name) => childOf(folder, name)).find((path) => tree.isFile(path));
}
function isChart(tree, folder) {
  return tree.isFile(childOf(folder, CHART_FILE));
}
var ASIDE_NAME = "examples?|samples?|docs?|tests|e2e|_*fixtures_*|__tests__|hack";
var NOT_AN_APPLICATION = "(?<!(^|/)(apps|applications|services|namespaces|workloads)/)";
var ASIDE = new RegExp(`^(test|(.*?/)??${NOT_AN_APPLICATION}(${ASIDE_NAME}))(?=/|$)`);
function asideOf(path) {
  return ASIDE.exec(path)?.[0];
}
var STAGES = "dev|development|test|testing|qa|uat|stage|staging|preprod|prod|production|live|sandbox";
var STAGE_AT_START = new RegExp(`^(${STAGES})(?=[-_.\\d]|$)`);
function areSiblingStages(a, b) {
  const [first, second] = [a, b].map((folder) => STAGE_AT_START.exec(nameOf(folder))?.[0]);
  return parentOf(a) === parentOf(b) && first !== void 0 && second !== void 0 && first !== second;
}
var NAMED_VALUES = /^(?:values[-._/]([\w.-]+)|([\w-]+)[-._]values)\.ya?ml$/;
var ENVIRONMENT_VALUES = new RegExp(`^(?:(?:envs?|environments)/([\\w.-]+?)(?:/values)?|(${STAGES}))\\.ya?ml$`);
function environmentOf(pathInChart, isAtTop) {
  const match = NAMED_VALUES.exec(pathInChart) ?? (isAtTop ? null : ENVIRONMENT_VALUES.exec(pathInChart));
  return match?.[1] ?? match?.[2];
}

export {
  KUSTOMIZATION_FILES,
  CHART_FILE,
  isKustomizationFile,
  mayHoldManifests,
  kustomizationIn,
  isChart,
  asideOf,
  STAGES,
  areSiblingStages,
  environmentOf
};
