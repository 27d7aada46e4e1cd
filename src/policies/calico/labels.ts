import type { Manifest } from "../../manifests/manifest.ts";
import type { Labels } from "../../sets/selector.ts";
import { NAMESPACE_NAME } from "../endpoint.ts";
import { ACCOUNT_PREFIX, NAME_LABEL, NAMESPACE_LABEL, NAMESPACE_PREFIX } from "./expression.ts";
import type { Inventory } from "./read/inventory.ts";

/** Of two values for one key, the earlier wins. */
export function mergedLabels(...sources: readonly Iterable<readonly [string, string]>[]): Map<string, string> {
  return new Map(sources.toReversed().flatMap((source) => [...source]));
}

/** The labels that have the prefix, without it. */
export function under(prefix: string, labels: Labels | undefined): [string, string][] {
  return [...(labels ?? [])].flatMap(([key, value]) =>
    key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [],
  );
}

/** The labels that Calico gives to each object in a namespace. */
export function inheritedFrom(name: string, labels: Labels | undefined): [string, string][] {
  const all = [...(labels ?? []), [NAMESPACE_NAME, name], [NAME_LABEL, name]] as const;
  return [[NAMESPACE_LABEL, name], ...all.map(([key, value]): [string, string] => [NAMESPACE_PREFIX + key, value])];
}

export function namespaceProfile(namespace: string | undefined): string {
  return `kns.${namespace}`;
}

export function accountProfile(namespace: string | undefined, account: string | undefined): string {
  return `ksa.${namespace}.${account}`;
}

/** Calico makes these itself, so a copy in the manifests gives labels and no rules. */
export function isGenerated(profile: string): boolean {
  return /^k(ns|sa)\./.test(profile);
}

export type Account = {
  readonly namespace: string;
  readonly name: string;
  readonly labels: Labels;
  readonly manifests: readonly Manifest[];
};

/** The service accounts that have labels of their own, or from a copy of their profile. */
export function accountsOf({ accounts, profiles }: Inventory): Account[] {
  const byProfile = new Map<string, Account>();
  const add = (namespace: string, name: string, labels: Iterable<[string, string]>, manifest: Manifest): void => {
    const key = accountProfile(namespace, name);
    const earlier = byProfile.get(key);
    const manifests = [...(earlier?.manifests ?? []), manifest];
    byProfile.set(key, { namespace, name, labels: mergedLabels(earlier?.labels ?? [], labels), manifests });
  };
  for (const { namespace = "", labels, manifest } of accounts) add(namespace, manifest.name, labels, manifest);
  for (const { labels, manifest } of profiles.values()) {
    const [, namespace, name] = /^ksa\.([^.]+)\.(.+)$/.exec(manifest.name) ?? [];
    if (namespace && name) add(namespace, name, under(ACCOUNT_PREFIX, labels), manifest);
  }
  return [...byProfile.values()].filter(({ labels }) => labels.size > 0);
}
