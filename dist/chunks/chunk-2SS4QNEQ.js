import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  log,
  messageOf
} from "./chunk-4YJOTE25.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/action/comment/marker.ts
var PREFIX = "<!-- netpol-review:";
var REPORT_PREFIX = `${PREFIX}report:`;
function hex(name) {
  return Buffer.from(name).toString("hex");
}
function reportMarker(name) {
  return `${REPORT_PREFIX}${hex(name)} -->`;
}
function listingMarker(name) {
  return `${PREFIX}clusters:${hex(name)} -->`;
}
function replyMarker(commentId, name) {
  return `${PREFIX}reply:${commentId}:${hex(name)} -->`;
}

// src/action/github/failures.ts
var GitHubError = class extends UserError {
  name = "GitHubError";
  /** Absent when no answer came. */
  status;
  rateLimit;
  constructor(doing, cause) {
    const { response } = cause;
    const said = String(response?.data?.message ?? "");
    const rateLimit = response && rateLimitOf(response, said);
    const reason = response ? `GitHub answered ${response.status} ${said}`.trim() : messageOf(cause);
    super(`Could not ${doing} (${reason}). ${remedyFor(response?.status, said, rateLimit)}`.trim(), { cause });
    this.status = response?.status;
    this.rateLimit = rateLimit;
  }
  /** The request may or may not have taken effect. */
  get isOutage() {
    return this.status === void 0 || this.status >= 500;
  }
};
function rateLimitOf({ status, headers }, said) {
  if (status !== 403 && status !== 429) return void 0;
  const retryAfter = Number(headers["retry-after"]);
  if (retryAfter >= 0) return { seconds: retryAfter };
  const untilReset = Math.ceil(Number(headers["x-ratelimit-reset"]) - Date.now() / 1e3);
  if (headers["x-ratelimit-remaining"] === "0")
    return Number.isNaN(untilReset) ? {} : { seconds: Math.max(1, untilReset) };
  return status === 429 || /rate limit/i.test(said) ? {} : void 0;
}
function remedyFor(status, said, rateLimit) {
  if (rateLimit !== void 0) return "Re-run the job when the rate limit has passed.";
  if (status === void 0 || status >= 500) return "Re-run the job.";
  if (status === 401) return "Check the token input.";
  if (status === 403 && /not accessible/i.test(said)) {
    return 'Give the job the permissions "contents: read" and "pull-requests: write". On a pull request from a fork the token is always read-only; docs/workflows.md has a way round that.';
  }
  return "";
}
function hasStatus(error, ...statuses) {
  return error instanceof GitHubError && error.rateLimit === void 0 && statuses.includes(error.status ?? 0);
}

// src/action/github/retry.ts
import { setTimeout } from "node:timers/promises";
var ATTEMPTS = 4;
var BUDGET_SECONDS = 180;
function backOff(failures) {
  return 0.5 * 3 ** failures;
}
async function pause(seconds) {
  log(`GitHub is not ready. Asking again in ${seconds} s.`);
  await setTimeout(seconds * 1e3);
}
var RetryBudget = class {
  constructor(sleep = pause) {
    this.sleep = sleep;
  }
  sleep;
  left = BUDGET_SECONDS;
  /** False, at once, when there is not that much time left. */
  async wait(seconds) {
    if (seconds > this.left) return false;
    this.left -= seconds;
    await this.sleep(seconds);
    return true;
  }
  async retry(attempt, delay) {
    for (let failures = 0; ; failures++) {
      try {
        return await attempt();
      } catch (error) {
        const seconds = failures + 1 < ATTEMPTS ? delay(error, failures) : void 0;
        if (seconds === void 0 || !await this.wait(seconds)) throw error;
      }
    }
  }
};

// src/action/comment/thread.ts
var COMMENT_LIMIT = 65536;
var MaybePosted = class extends Error {
};
var afterLostAnswer = (error, failures) => error instanceof MaybePosted ? backOff(failures) : void 0;
var Thread = class {
  constructor(github, number) {
    this.github = github;
    this.number = number;
  }
  github;
  number;
  login;
  upsert(sticky) {
    return this.github.retries.retry(() => this.write(sticky), afterLostAnswer);
  }
  /** Our comments that start with `prefix`. Anyone can type a marker, so the author must match too. */
  async ours(prefix) {
    const marked = (await this.github.comments(this.number)).filter(({ body }) => body.startsWith(prefix));
    if (marked.length === 0) return [];
    this.login ??= this.github.login();
    const login = await this.login;
    return marked.filter(({ user }) => user?.login === login || user?.login === `${login}[bot]`);
  }
  async write({ marker, text, create, head }) {
    const old = await this.ours(marker);
    if (old.length === 0 && !create) return;
    const body = `${marker}
${text(COMMENT_LIMIT - marker.length - 1)}`.trimEnd();
    if (head !== void 0 && (await this.github.pull(this.number)).head.sha !== head) {
      log("The pull request has a newer commit, so its comment is left to the newer run.");
      return;
    }
    if (await this.settle(old, body) || !create) return;
    await this.github.createComment(this.number, body).catch((error) => {
      throw error instanceof GitHubError && error.isOutage ? new MaybePosted(error.message) : error;
    });
    await this.settle(await this.ours(marker), body);
  }
  /** Puts `body` in the oldest of `copies` that still exists, and deletes the newer ones. */
  async settle(copies, body) {
    const [oldest, ...others] = copies;
    if (!oldest) return false;
    if (oldest.body !== body && !await this.github.updateComment(oldest.id, body)) return this.settle(others, body);
    for (const { id } of others) await this.github.deleteComment(id);
    return true;
  }
};

export {
  backOff,
  RetryBudget,
  GitHubError,
  hasStatus,
  PREFIX,
  REPORT_PREFIX,
  reportMarker,
  listingMarker,
  replyMarker,
  Thread
};
