import type { Manifest } from "../../manifests/manifest.ts";

const INSTALLER_KINDS: Readonly<Record<string, string>> = {
  Kustomization: "kustomize.toolkit.fluxcd.io",
  HelmRelease: "helm.toolkit.fluxcd.io",
  Application: "argoproj.io",
  ApplicationSet: "argoproj.io",
};

/** Whether an object tells Flux or Argo CD to install something. */
export function isInstaller({ kind, group }: Manifest): boolean {
  return INSTALLER_KINDS[kind] === group;
}

/** How far out in a repository's structure a text is: 0 if it may install folders, 1 if only charts, or else 2. */
export function rankOf(text: string): number {
  if (text.includes("kustomize.toolkit.fluxcd.io/v")) return 0;
  if (text.includes("argoproj.io/v") && /kind"?: *["']?Application/.test(text)) return 0;
  return text.includes("helm.toolkit.fluxcd.io/v") ? 1 : 2;
}
