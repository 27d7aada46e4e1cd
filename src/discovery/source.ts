import type { GitAccess } from "../sources/git.ts";

/** Where one side's manifests are. */
export type Source =
  /** A file or a folder, as it is on disk. Reports write its files' paths as they were given. */
  | { readonly kind: "path"; readonly path: string }
  /** `repository` is any folder in one, and `paths` start there. Reports write paths from the repository's top. */
  | {
      readonly kind: "revision";
      readonly repository: string;
      readonly revision: string;
      /** For fetching the files that a partial clone lacks. */
      readonly access?: GitAccess | undefined;
    }
  /** What would be a revision if all of it were committed. */
  | { readonly kind: "work-tree"; readonly repository: string }
  /** A running cluster, read through kubectl. With no context, it is the current one. */
  | { readonly kind: "cluster"; readonly context?: string | undefined }
  /** Manifests that are in hand already, such as standard input. */
  | { readonly kind: "text"; readonly label: string; readonly text: string | Uint8Array };

export type LoadOptions = {
  /** Files and folders within the source, which together are one cluster. With none, the roots are discovered. */
  readonly paths?: readonly string[] | undefined;
  /** Globs. */
  readonly exclude?: readonly string[] | undefined;
  /** Of the discovered clusters, only those with these names. */
  readonly clusters?: readonly string[] | undefined;
  readonly helmValues?: readonly string[] | undefined;
  readonly helmSet?: readonly string[] | undefined;
  readonly helmRelease?: string | undefined;
  /** For charts that are given no other. */
  readonly namespace?: string | undefined;
  readonly fetchDependencies?: boolean | undefined;
  /** Told what is being done, for a progress line. */
  readonly onProgress?: ((step: string) => void) | undefined;
};
