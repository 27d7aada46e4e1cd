import { describeNotice, type Notice, type Place, UserError } from "../support/notice.ts";

/** A fault that stops a scheme from running. */
export class SchemeError extends UserError {
  override readonly name = "SchemeError";
  constructor(readonly notices: readonly Notice[]) {
    super(notices.map(describeNotice).join("\n"));
  }
}

export function faultAt(place: Place, message: string): SchemeError {
  return new SchemeError([{ level: "error", code: "invalid-scheme", message, ...place }]);
}

/** Runs `step`, and gives a fault of the user's in it the place in the scheme that asked for the step. */
export async function blaming<T>(place: Place, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof UserError ? faultAt(place, error.message) : error;
  }
}
