import type { Addresses } from "../sets/addresses.ts";

/** Facts about the cluster that manifests do not show. */
export type Settings = {
  /** For objects that name no namespace. */
  readonly namespace: string;
  /** Where pods get their addresses. */
  readonly podRange?: Addresses | undefined;
  /** Shows IPv6 addresses even when no policy names any. */
  readonly ipv6?: boolean | undefined;
};

export const DEFAULT_SETTINGS: Settings = { namespace: "default" };
