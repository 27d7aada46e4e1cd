import { type AnnotationProperties, error, info, notice, warning } from "@actions/core";
import { logLine } from "../report/escape.ts";
import { groupBy } from "../support/collections.ts";

const WRITERS = { error, warning, notice };
/** GitHub shows ten of each level a step. The rest of the room is for the verdict and for warnings about the run. */
const ANNOTATIONS_A_LEVEL = 8;

export type Level = keyof typeof WRITERS;

export function log(message: string): void {
  info(logLine(message));
}

/** The runner prints an annotation's lines in the log, so none of them may look like a command either. */
export function annotate(level: Level, message: string, properties: AnnotationProperties = {}): void {
  const { file, title } = properties;
  const lines = message.split("\n").map(logLine);
  WRITERS[level](lines.join("\n"), { ...properties, file: file && logLine(file), title: title && logLine(title) });
}

/** The first few of each level. */
export function mostImportant<T>(all: readonly T[], levelOf: (each: T) => Level): T[] {
  return [...groupBy(all, levelOf).values()].flatMap((sameLevel) => sameLevel.slice(0, ANNOTATIONS_A_LEVEL));
}

export function warn(message: string): void {
  annotate("warning", message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
