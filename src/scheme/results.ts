import type { Traffic } from "../sets/traffic.ts";
import type { Notice, Place } from "../support/notice.ts";
import type { QueryType } from "./definition.ts";

/** A policy, rule or pod that an answer rests on. */
export type Evidence = Partial<Place> & { readonly text: string };

/** It stands for every pair from its lists. */
export type ConnectionRow = {
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly traffic: Traffic;
  /** The rules that decide the first pair. */
  readonly rules: readonly Evidence[];
};

export type ConnectionEvidence = {
  readonly heading: string;
  readonly rows: readonly ConnectionRow[];
  /** False if the rows are an example, and there are more. */
  readonly complete: boolean;
};

export type RunResult = {
  readonly configs: readonly string[];
  readonly executed: boolean;
  readonly result: number;
  readonly summary: string;
  readonly evidence: readonly Evidence[];
  readonly connections: readonly ConnectionEvidence[];
};

/** An expectation that is not met, at the line that states it. */
export type Mismatch = Place & {
  readonly key: "expected" | "expectedNotExecuted" | "expectedOutput" | "expectedWarnings" | "expectedError";
  readonly message: string;
  /** From the expected output to the actual one, in unified form. */
  readonly diff?: string | undefined;
};

export type QueryResult = Place & {
  readonly name: string;
  readonly type: QueryType | undefined;
  /** Set when a query about `base` or `head` is asked once for each of several clusters. */
  readonly cluster: string | undefined;
  readonly result: number;
  readonly notExecuted: number;
  readonly expected: number | undefined;
  readonly mismatches: readonly Mismatch[];
  readonly runs: readonly RunResult[];
  /** What it prints, if it is a map or asks for a format, and has no `outputPath`. */
  readonly output: string | undefined;
};

export type ConfigResult = Place & {
  readonly name: string;
  /** The mismatches of a config that no query uses are reported, and not counted. */
  readonly used: boolean;
  readonly warnings: readonly Evidence[];
  readonly errors: readonly Notice[];
  readonly mismatches: readonly Mismatch[];
};

export type SchemeResult = {
  readonly file: string;
  readonly mismatches: readonly Mismatch[];
  readonly configs: readonly ConfigResult[];
  readonly queries: readonly QueryResult[];
  readonly notices: readonly Notice[];
  /** The scheme, and the files around it that it names. */
  readonly filesRead: readonly string[];
  /** Those of them that state rules: the scheme, stored outputs, and what `permits` and `forbids` describe. */
  readonly assertionFiles: readonly string[];
  readonly filesWritten: readonly string[];
};
