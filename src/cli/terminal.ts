import { createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { styleText } from "node:util";
import { logLine, visible } from "../report/escape.ts";
import { describeNotice, InputError, type Notice, UserError } from "../support/notice.ts";

const { env, stderr, stdout } = process;
const CLEAR_LINE = "\r\u001b[K";
const LEVEL_STYLES = { error: "red", warning: "yellow", "out-of-sight": "yellow", info: "dim" } as const;

let progressShown = false;

// Whoever closed standard error does not want the messages, but the result and the exit status still count.
stderr.on("error", () => {});

function hasColour(stream: NodeJS.WriteStream): boolean {
  if (env.FORCE_COLOR) return !["0", "false"].includes(env.FORCE_COLOR);
  return stream.isTTY === true && !env.NO_COLOR && env.TERM !== "dumb";
}

/** Whether a result that goes to `output`, or else to standard output, should be coloured. */
export function wantsColour(output: string | undefined): boolean {
  return (output === undefined || output === "-") && hasColour(stdout);
}

/** Says what is being done, on one line that the next message replaces. Only a terminal shows it. */
export function showProgress(step: string): void {
  if (!stderr.isTTY || env.TERM === "dumb") return;
  stderr.write(CLEAR_LINE + visible(`${step}…`, (stderr.columns || 80) - 1));
  progressShown = true;
}

function clearProgress(): void {
  if (progressShown) stderr.write(CLEAR_LINE);
  progressShown = false;
}

export function printMessage(level: Notice["level"], text: string): void {
  clearProgress();
  const label = hasColour(stderr) ? styleText(LEVEL_STYLES[level], level, { validateStream: false }) : level;
  stderr.write(`${label}: ${logLine(text)}\n`);
}

export function printNotices(notices: readonly Notice[]): void {
  for (const notice of notices) printMessage(notice.level, describeNotice(notice));
}

/** Only a fault of our own comes with a stack trace. */
export function printError(error: unknown): void {
  if (error instanceof InputError) {
    printNotices(error.notices);
    printMessage("info", "To go on without the input that cannot be read, add --allow-incomplete.");
  } else if (error instanceof UserError || (error instanceof Error && "syscall" in error)) {
    for (const line of error.message.split("\n")) printMessage("error", line);
  } else {
    printMessage("error", "netpol-review has a fault. Please report it, with these lines:");
    for (const line of String(error instanceof Error ? error.stack : error).split("\n")) printMessage("error", line);
  }
}

function* inBatches(pieces: Iterable<string>): Generator<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < 1 << 16) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

/** Writes to the file `output`, or else to standard output, no faster than the reader takes it. */
export async function writeResult(pieces: Iterable<string>, output: string | undefined): Promise<void> {
  clearProgress();
  const toFile = output !== undefined && output !== "-";
  try {
    await pipeline(Readable.from(inBatches(pieces)), toFile ? createWriteStream(output) : stdout, { end: toFile });
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    // A reader such as `head` has seen enough.
    if (code === "EPIPE") return;
    if (syscall === undefined) throw error;
    throw new UserError(`The result could not be written (${message}). Check the folder, and that it has room.`);
  }
}
