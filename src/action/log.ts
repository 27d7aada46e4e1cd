import { type AnnotationProperties, error, info, notice, warning } from "@actions/core";
import { logLine } from "../report/escape.ts";

const WRITERS = { error, warning, notice };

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

export function warn(message: string): void {
  annotate("warning", message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
