import { setTimeout } from "node:timers/promises";
import { log } from "../log.ts";

const ATTEMPTS = 4;
/** A required check that waits longer than this is worse than one that says it could not finish. */
const BUDGET_SECONDS = 180;

/** How long to wait after a failure, given how many came before it. Undefined means that trying again is no use. */
export type Delay = (error: unknown, failures: number) => number | undefined;

export function backOff(failures: number): number {
  return 0.5 * 3 ** failures;
}

async function pause(seconds: number): Promise<void> {
  log(`GitHub is not ready. Asking again in ${seconds} s.`);
  await setTimeout(seconds * 1000);
}

/** The time that one run may spend waiting for GitHub, over all its requests. */
export class RetryBudget {
  private left = BUDGET_SECONDS;

  constructor(private readonly sleep = pause) {}

  /** False, at once, when there is not that much time left. */
  async wait(seconds: number): Promise<boolean> {
    if (seconds > this.left) return false;
    this.left -= seconds;
    await this.sleep(seconds);
    return true;
  }

  async retry<T>(attempt: () => Promise<T>, delay: Delay): Promise<T> {
    for (let failures = 0; ; failures++) {
      try {
        return await attempt();
      } catch (error) {
        const seconds = failures + 1 < ATTEMPTS ? delay(error, failures) : undefined;
        if (seconds === undefined || !(await this.wait(seconds))) throw error;
      }
    }
  }
}
