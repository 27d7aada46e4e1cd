/** One version of some files: a git commit or a folder. */
export type Tree = {
  /** What reports call it: a commit id, or the path that the user gave. */
  readonly label: string;
  readonly commit?: string;
  /** Every file, sorted, relative to the top and with forward slashes. */
  list(): Promise<readonly string[]>;
  read(paths: readonly string[]): Promise<ReadonlyMap<string, Uint8Array>>;
};
