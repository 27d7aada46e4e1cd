import type { Manifest } from "../../manifests/manifest.ts";
import { nameOf } from "../../sources/paths.ts";
import { InputError } from "../../support/notice.ts";
import { fieldsOf, itemsOf } from "../loose.ts";
import type { Part, Site } from "../site.ts";
import { installApplication } from "./argo-application.ts";
import { installSet } from "./argo-set.ts";
import { Catalogue } from "./catalogue.ts";
import { installKustomization } from "./flux-kustomization.ts";
import { installRelease } from "./flux-release.ts";
import { type Installed, type Installer, whereIs } from "./installer.ts";
import { isInstaller } from "./kinds.ts";

/** `branch` names the outermost installer that led to it. It is empty for Flux's installers in rendered output. */
export type Installation = Installed & { readonly branch: string };

type Pending = { readonly manifest: Manifest; readonly parent: Installation | undefined };

const MOST_INSTALLATIONS = 20_000;

/** Whether the variables and values that an installer refers to are known yet. Another installer may install them. */
function isReady({ manifest }: Pending, catalogue: Catalogue): boolean {
  const { postBuild, valuesFrom } = fieldsOf(manifest.value, "spec");
  const references = [...itemsOf(fieldsOf(postBuild).substituteFrom), ...itemsOf(valuesFrom)];
  return references.every((reference) => catalogue.has(reference, manifest));
}

async function carryOut(installer: Installer): Promise<Iterable<readonly [string | undefined, readonly Installed[]]>> {
  const { kind, name, value } = installer.manifest;
  if (kind === "ApplicationSet") return installSet(installer);
  if (kind === "Application")
    return [[name, await installApplication(installer, { name, spec: fieldsOf(value, "spec") })]];
  return [[undefined, await (kind === "HelmRelease" ? installRelease(installer) : installKustomization(installer))]];
}

function branchOf({ document: { file } }: Manifest, application: string | undefined): string {
  const stem = file.locate ? "" : nameOf(file.path).replace(/\.\w+$/, "");
  return [...new Set([stem, application])].filter(Boolean).join("/");
}

/** Follows the installers among `parts`, and those among what they install, until there are no more. */
export async function expand(
  site: Site,
  key: string,
  parts: readonly Part[],
  elsewhere: () => Catalogue,
): Promise<Installation[]> {
  const catalogue = new Catalogue(elsewhere);
  const installations: Installation[] = [];
  const seen = new Set<string>();
  let pending: Pending[] = [];
  const take = (found: readonly Part[], parent?: Installation): void => {
    for (const { manifests } of found) {
      catalogue.add(manifests);
      for (const manifest of manifests.filter(isInstaller)) {
        const identity = JSON.stringify([
          manifest.kind,
          manifest.name,
          manifest.value.spec,
          parent?.destination,
          parent?.branch ?? branchOf(manifest, undefined),
          manifest.kind === "HelmRelease" && manifest.namespace,
        ]);
        if (!seen.has(identity)) pending.push({ manifest, parent });
        seen.add(identity);
      }
    }
  };
  const install = async ({ manifest, parent }: Pending): Promise<Installation[]> => {
    const id = `${key} ${parent?.branch ?? branchOf(manifest, undefined)} ${parent?.destination} ${manifest.kind} ${manifest.namespace}/${manifest.name}`;
    const settings = site.provenance.filesBehind(manifest);
    const results = await carryOut({ site, manifest, id, settings, catalogue, ownAddress: parent?.from?.address });
    return [...results].flatMap(([application, installed]) =>
      installed.map((one) => ({
        ...one,
        destination: one.destination ?? parent?.destination,
        branch: parent?.branch ?? branchOf(manifest, application),
      })),
    );
  };
  take(parts);
  while (pending.length > 0) {
    const [first] = pending;
    if (first && seen.size > MOST_INSTALLATIONS) {
      const message = `More than ${MOST_INSTALLATIONS} applications and releases follow from this one. Check for a cycle.`;
      throw new InputError([{ level: "error", code: "too-many-roots", message, ...whereIs(first) }]);
    }
    const ready = pending.filter((installer) => isReady(installer, catalogue));
    const kustomizations = pending.filter(({ manifest }) => manifest.kind !== "HelmRelease");
    const next = new Set([ready, kustomizations, pending].find(({ length }) => length > 0));
    pending = pending.filter((installer) => !next.has(installer));
    for (const installation of (await Promise.all([...next].map(install))).flat()) {
      installations.push(installation);
      take(installation.parts, installation);
    }
  }
  return installations;
}
