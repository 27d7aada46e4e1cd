import { UserError } from "../../support/notice.ts";
import { messageOf } from "../log.ts";

type Response = {
  readonly status: number;
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly data?: { readonly message?: unknown } | null;
};

/** `seconds` is how long to wait, if GitHub says. */
type RateLimit = { readonly seconds?: number };

/** A request that GitHub refused or did not answer. */
export class GitHubError extends UserError {
  override readonly name = "GitHubError";
  /** Absent when no answer came. */
  readonly status: number | undefined;
  readonly rateLimit: RateLimit | undefined;

  constructor(doing: string, cause: unknown) {
    const { response } = cause as { response?: Response };
    const said = String(response?.data?.message ?? "");
    const rateLimit = response && rateLimitOf(response, said);
    const reason = response ? `GitHub answered ${response.status} ${said}`.trim() : messageOf(cause);
    super(`Could not ${doing} (${reason}). ${remedyFor(response?.status, said, rateLimit)}`.trim(), { cause });
    this.status = response?.status;
    this.rateLimit = rateLimit;
  }

  /** The request may or may not have taken effect. */
  get isOutage(): boolean {
    return this.status === undefined || this.status >= 500;
  }
}

function rateLimitOf({ status, headers }: Response, said: string): RateLimit | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const retryAfter = Number(headers["retry-after"]);
  if (retryAfter >= 0) return { seconds: retryAfter };
  const untilReset = Math.ceil(Number(headers["x-ratelimit-reset"]) - Date.now() / 1000);
  if (headers["x-ratelimit-remaining"] === "0")
    return Number.isNaN(untilReset) ? {} : { seconds: Math.max(1, untilReset) };
  return status === 429 || /rate limit/i.test(said) ? {} : undefined;
}

function remedyFor(status: number | undefined, said: string, rateLimit: RateLimit | undefined): string {
  if (rateLimit !== undefined) return "Re-run the job when the rate limit has passed.";
  if (status === undefined || status >= 500) return "Re-run the job.";
  if (status === 401) return "Check the token input.";
  if (status === 403 && /not accessible/i.test(said)) {
    return (
      'Give the job the permissions "contents: read" and "pull-requests: write". ' +
      "On a pull request from a fork the token is always read-only; docs/workflows.md has a way round that."
    );
  }
  return "";
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof GitHubError && error.rateLimit === undefined && statuses.includes(error.status ?? 0);
}
