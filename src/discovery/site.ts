import type { Manifests } from "../manifests/manifest.ts";
import type { ManifestReader } from "../manifests/read.ts";
import type { Renderer } from "../sources/renderer.ts";
import { InputError, type Notice } from "../support/notice.ts";
import type { Location } from "./open.ts";
import type { Provenance } from "./render/provenance.ts";
import type { LoadOptions } from "./source.ts";

/** A file as a person wrote it. Its `key` is the same on both sides of a diff, and its `path` is for reports. */
export type Written = { readonly key: string; readonly path: string; readonly text: string };

/** One tree of one side, with all that it takes to read it. */
export type Site = Location & {
  readonly options: LoadOptions;
  readonly reader: ManifestReader;
  readonly renderer: Renderer;
  readonly provenance: Provenance;
  readonly helmValues: readonly Written[];
  isExcluded(path: string): boolean;
  readFile(path: string, text: string): Manifests;
};

/** The manifests of one file or of one run of a renderer. Within a cluster, parts apply in the order of their paths. */
export type Part = Manifests & {
  readonly path: string;
  /** For a plain file: its path with links resolved. */
  readonly real?: string;
};

export async function readWritten(site: Location, path: string): Promise<Written> {
  return { key: site.keyOf(path), path: site.tree.show(path), text: await site.tree.text(path) };
}

/** Nothing when `read` finds fault with its input, which then is added to `notices`. */
export async function orNotice<T>(read: Promise<T>, notices: Notice[]): Promise<T | undefined> {
  try {
    return await read;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notices.push(...error.notices);
    return undefined;
  }
}
