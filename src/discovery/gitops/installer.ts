import type { Manifest } from "../../manifests/manifest.ts";
import { placeOf } from "../../manifests/origin.ts";
import { ancestorsOf, follow } from "../../sources/paths.ts";
import type { Notice } from "../../support/notice.ts";
import { isChart, mayHoldManifests } from "../file-names.ts";
import { outOfSight, type Where } from "../out-of-sight.ts";
import { orNotice, type Part, readWritten, type Site, type Written } from "../site.ts";
import type { Catalogue } from "./catalogue.ts";

/** An object that tells Flux or Argo CD to install something. */
export type Installer = {
  readonly site: Site;
  readonly manifest: Manifest;
  /** The same on both sides. */
  readonly id: string;
  /** The files that a person would edit to change the installer. */
  readonly settings: readonly Written[];
  readonly catalogue: Catalogue;
  /** This repository's address, if an earlier installer has shown it. */
  readonly ownAddress: string | undefined;
};

/** What comes of an installer. */
export type Installed = {
  readonly parts: readonly Part[];
  readonly inputs: readonly string[];
  /** For one that is in this repository. */
  readonly from?: { readonly path: string; readonly how: string; readonly address?: string | undefined } | undefined;
  /** For one that goes to another cluster than the installer is in. */
  readonly destination?: string | undefined;
};

export function whereIs({ manifest }: Pick<Installer, "manifest">): Where {
  return placeOf(manifest);
}

export function noticesOnly(installer: Installer, notices: readonly Notice[]): Installed {
  return { parts: [{ path: whereIs(installer).file, manifests: [], notices }], inputs: [] };
}

export function elsewhere(installer: Installer, name = installer.manifest.name): Installed {
  const message = `${installer.manifest.kind} ${name} installs something that is not in this repository, so that is left out.`;
  return noticesOnly(installer, [outOfSight(whereIs(installer), "outside-source", message)]);
}

/** A path from the top of the repository, if it is there. A folder under review may be a copy of a repository. */
export function pathInRepository({ tree, home, top }: Site, reference: string): string | undefined {
  const inside = follow("", reference.replace(/^\/+/, ""));
  const paths = inside === undefined ? [] : [follow(home, inside), follow(top, inside)];
  return paths.find((path) => path !== undefined && ["file", "folder"].includes(tree.find(path).kind));
}

/** One repository has several addresses, which all end alike. Addresses that are not known could be any. */
export function areDifferent(a: string | undefined, b: string | undefined): boolean {
  const ending = (address: string): string =>
    address
      .toLowerCase()
      .replace(/(\.git)?\/*$/, "")
      .replace(/.*[:/]/, "");
  return a !== undefined && b !== undefined && !`${a}${b}`.includes("${") && ending(a) !== ending(b);
}

/** Reads the values files that an installer names. `find` gives the path of one that is there. */
export async function valuesFiles(
  installer: Installer,
  names: readonly string[],
  find: (name: string) => string | undefined,
  areOptional: boolean,
): Promise<{ values: Written[]; inputs: string[]; notices: Notice[] }> {
  const { site } = installer;
  const found = { values: [] as Written[], inputs: [] as string[], notices: [] as Notice[] };
  for (const name of names) {
    const path = find(name);
    // A change to a file of any other name would be taken for one that touches no manifest.
    if (
      path === undefined ||
      !(mayHoldManifests(path) || ancestorsOf(path).some((above) => isChart(site.tree, above)))
    ) {
      const message = `The values file ${name} is not a YAML file in this repository, so it is left out.`;
      if (path !== undefined || !areOptional)
        found.notices.push(outOfSight(whereIs(installer), "unknown-values", message));
      continue;
    }
    found.inputs.push(path);
    const written = await orNotice(readWritten(site, path), found.notices);
    if (written) found.values.push(written);
  }
  return found;
}
