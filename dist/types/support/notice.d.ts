export type Place = {
    readonly file: string;
    readonly line: number;
};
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
export declare const NOT_MODELLED = "not-modelled";
/** A fault that the user can put right. The shells print its message and no stack trace. */
export declare class UserError extends Error {
    readonly name: string;
}
/** Input whose meaning is not clear. */
export declare class InputError extends UserError {
    readonly notices: readonly Notice[];
    readonly name = "InputError";
    constructor(notices: readonly Notice[]);
}
export declare function describeNotice({ file, line, message }: Notice): string;
