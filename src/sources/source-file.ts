import type { Place } from "../support/notice.ts";

/** The keys and indexes that lead from the top of a document to a value. */
export type FieldPath = readonly (string | number)[];

/** Text that may hold manifests: a file, or the output of a renderer. */
export type SourceFile = {
  /** As reports show it, with forward slashes. */
  readonly path: string;
  readonly text: string;
  /** For rendered text: where a person wrote the field at `path` of the rendered `object`. */
  readonly locate?: (object: unknown, path: FieldPath) => Place | undefined;
  /** For rendered text: the line on the other side of a diff that is why this field differs, if none on this side is. */
  readonly blameOtherSide?: (object: unknown, path: FieldPath) => Place | undefined;
};
