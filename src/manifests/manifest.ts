import type { Notice } from "../support/notice.ts";
import type { Origin } from "./origin.ts";

/** A Kubernetes object whose identity is known and whose other fields are not validated yet. */
export type Manifest = Origin & {
  readonly apiVersion: string;
  /** Empty for the core group. */
  readonly group: string;
  readonly kind: string;
  /** Empty when the object has neither `name` nor `generateName`. */
  readonly name: string;
  readonly namespace: string | undefined;
  readonly value: Readonly<Record<string, unknown>>;
};

export type Manifests = { readonly manifests: readonly Manifest[]; readonly notices: readonly Notice[] };
