export type Place = { readonly file: string; readonly line: number };

/** Something that the reader of a report should know about its input. */
export type Notice = {
  /** An `error` or `out-of-sight` notice means that part of the input is missing from the analysis. */
  readonly level: "error" | "warning" | "out-of-sight" | "info";
  readonly code: string;
  /** The cause, then the remedy, as plain sentences. It may quote users' text. */
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  /** The input that the notice is about. A diff compares it across sides to see whether the change touched it. */
  readonly content?: string;
  /** In a diff: the only side that has this notice. */
  readonly side?: "base" | "head";
};

/** The code of notices and findings about input that affects connectivity and is left out. */
export const NOT_MODELLED = "not-modelled";

/** A fault that the user can put right. The shells print its message and no stack trace. */
export class UserError extends Error {
  override readonly name: string = "UserError";
}

/** Input whose meaning is not clear. */
export class InputError extends UserError {
  override readonly name = "InputError";
  constructor(readonly notices: readonly Notice[]) {
    super(notices.map(describeNotice).join("\n"));
  }
}

export function describeNotice({ file, line, message }: Notice): string {
  if (file === undefined) return message;
  return `${file}${line === undefined ? "" : `:${line}`}: ${message}`;
}
