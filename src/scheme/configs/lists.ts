import type { Manifest, Manifests } from "../../manifests/manifest.ts";
import { ManifestReader } from "../../manifests/read.ts";
import type { FieldPath } from "../../sources/source-file.ts";
import type { Notice } from "../../support/notice.ts";
import type { ConfigEntry } from "../definition.ts";
import { CONVENTIONS } from "../dialects.ts";
import { blaming } from "../faults.ts";
import { isService } from "../kubernetes/validation.ts";
import type { SchemeFile } from "../scheme-file.ts";
import { joinedManifests, type Sources } from "./sources.ts";

type ListKey = "namespaceList" | "podList" | "resourceList" | "networkPolicyList";

/** What the lists of one config, or of the top level, yield. A list that is absent or `[]` yields nothing. */
export type Lists = {
  readonly namespaces: readonly Manifest[] | undefined;
  /** Pods, other endpoints, Services, and objects of no known part. */
  readonly pods: readonly Manifest[] | undefined;
  readonly policies: readonly Manifest[];
  readonly hasPodList: boolean;
  readonly notices: readonly Notice[];
};

type Part = "namespace" | "service" | "endpoint" | "policy" | "other";

function partOf(manifest: Manifest): Part {
  if (manifest.group === "" && manifest.kind === "Namespace") return "namespace";
  if (isService(manifest)) return "service";
  return CONVENTIONS.map((conventions) => conventions.classify(manifest)).find(Boolean) ?? "other";
}

function only({ manifests }: Pick<Manifests, "manifests">, ...parts: Part[]): Manifest[] {
  return manifests.filter((manifest) => parts.includes(partOf(manifest)));
}

function listsFrom(namespaces?: Manifests, pods?: Manifests, policies?: Manifests): Omit<Lists, "hasPodList"> {
  return {
    namespaces: namespaces && only(namespaces, "namespace"),
    pods: pods && only(pods, "service", "endpoint", "other"),
    policies: policies ? only(policies, "policy", "other") : [],
    notices: [...new Set([namespaces, pods, policies].flatMap((list) => list?.notices ?? []))],
  };
}

/** The lists of a `resourceList` that yields these manifests. */
export function listsOf(all: Manifests): Lists {
  return { ...listsFrom(all, all, all), hasPodList: false };
}

export async function readLists(
  entry: Pick<ConfigEntry, ListKey>,
  path: FieldPath,
  scheme: SchemeFile,
  sources: Sources,
): Promise<Lists> {
  const load = (key: ListKey, source: string, index: number): Promise<Manifests> =>
    blaming(scheme.placeOf(...path, key, index), () => sources.load(source));
  const read = async (key: ListKey): Promise<Manifests | undefined> => {
    const parts: Manifests[] = [];
    for (const [index, source] of [entry[key] ?? []].flat().entries()) parts.push(await load(key, source, index));
    return parts.length > 0 ? joinedManifests(parts) : undefined;
  };
  const [resources, namespaces, pods] = [
    await read("resourceList"),
    await read("namespaceList"),
    await read("podList"),
  ];
  const policies = entry.networkPolicyList ? await read("networkPolicyList") : resources;
  const lists = { ...listsFrom(namespaces ?? resources, pods ?? resources, policies), hasPodList: pods !== undefined };
  if (!entry.networkPolicyList || !policies || only(policies, "policy").length > 0) return lists;
  const message = "These sources hold no policy. Write dir/** to read subfolders too, or [] if none is meant.";
  const notice: Notice = {
    level: "warning",
    code: "no-policies",
    message,
    ...scheme.placeOf(...path, "networkPolicyList"),
  };
  return { ...lists, notices: [...lists.notices, notice] };
}

export function hasOwnPods({ hasPodList, pods = [] }: Lists): boolean {
  return hasPodList || pods.some((manifest) => partOf(manifest) === "endpoint");
}

export function hasTopology({ namespaces, pods }: Lists): boolean {
  return namespaces !== undefined || pods !== undefined;
}

/** A config has its own topology if it has pods. Otherwise it has the global one, with its own Services if any. */
export function topologyOf(own: Lists, global: Lists): readonly Manifest[] {
  const { namespaces = [], pods = [] } = own;
  if (hasOwnPods(own)) return [...namespaces, ...pods];
  const inherited = [...(global.namespaces ?? []), ...(global.pods ?? [])];
  if (namespaces.length === 0 && only({ manifests: pods }, "service").length === 0) return inherited;
  const kept = inherited.filter((manifest) => partOf(manifest) !== "service");
  const inUse = new Set(
    kept.map((manifest) => (partOf(manifest) === "namespace" ? manifest.name : (manifest.namespace ?? "default"))),
  );
  return [...namespaces.filter(({ name }) => !inUse.has(name)), ...kept, ...pods];
}

/** In place of a file's name. */
export const SIMULATED = "(simulated)";

/** Simulated objects join only the lists that the config itself has. */
export function simulatedFor(own: Lists, objects: readonly object[]): Manifest[] {
  if (objects.length === 0) return [];
  const read = new ManifestReader().read([{ path: SIMULATED, text: JSON.stringify(objects) }]);
  return read.manifests.filter((manifest) => (partOf(manifest) === "namespace" ? own.namespaces : own.pods));
}
