import type { Comment, GitHub } from "../github/client.ts";
import { GitHubError } from "../github/failures.ts";
import { backOff, type Delay } from "../github/retry.ts";
import { log } from "../log.ts";

/** GitHub refuses a longer body. */
const COMMENT_LIMIT = 65_536;

/** A comment that exists at most once, and is known by the marker that it starts with. */
export type StickyComment = {
  readonly marker: string;
  /** Given the number of characters that it may take. Called only if there is something to write. */
  readonly text: (room: number) => string;
  /** Whether to post it when there is no old one to correct. */
  readonly create: boolean;
  /** The head that it describes. If the pull request has moved on, a newer run has the last word. */
  readonly head?: string | undefined;
};

/** A post whose answer was lost. */
class MaybePosted extends Error {}

const afterLostAnswer: Delay = (error, failures) => (error instanceof MaybePosted ? backOff(failures) : undefined);

/** The comments of one pull request. */
export class Thread {
  private login: Promise<string> | undefined;

  constructor(
    private readonly github: GitHub,
    private readonly number: number,
  ) {}

  upsert(sticky: StickyComment): Promise<void> {
    return this.github.retries.retry(() => this.write(sticky), afterLostAnswer);
  }

  /** Our comments that start with `prefix`. Anyone can type a marker, so the author must match too. */
  async ours(prefix: string): Promise<Comment[]> {
    const marked = (await this.github.comments(this.number)).filter(({ body }) => body.startsWith(prefix));
    if (marked.length === 0) return [];
    this.login ??= this.github.login();
    const login = await this.login;
    // GraphQL may name an App without the suffix that REST shows.
    return marked.filter(({ user }) => user?.login === login || user?.login === `${login}[bot]`);
  }

  private async write({ marker, text, create, head }: StickyComment): Promise<void> {
    const old = await this.ours(marker);
    if (old.length === 0 && !create) return;
    const body = `${marker}\n${text(COMMENT_LIMIT - marker.length - 1)}`.trimEnd();
    if (head !== undefined && (await this.github.pull(this.number)).head.sha !== head) {
      log("The pull request has a newer commit, so its comment is left to the newer run.");
      return;
    }
    if ((await this.settle(old, body)) || !create) return;
    await this.github.createComment(this.number, body).catch((error) => {
      throw error instanceof GitHubError && error.isOutage ? new MaybePosted(error.message) : error;
    });
    // Another run may have posted at the same moment.
    await this.settle(await this.ours(marker), body);
  }

  /** Puts `body` in the oldest of `copies` that still exists, and deletes the newer ones. */
  private async settle(copies: readonly Comment[], body: string): Promise<boolean> {
    const [oldest, ...others] = copies;
    if (!oldest) return false;
    if (oldest.body !== body && !(await this.github.updateComment(oldest.id, body))) return this.settle(others, body);
    for (const { id } of others) await this.github.deleteComment(id);
    return true;
  }
}
