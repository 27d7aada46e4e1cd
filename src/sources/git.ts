import { realpathSync } from "node:fs";
import { type SimpleGit, type SimpleGitOptions, simpleGit } from "simple-git";
import { UserError } from "../support/notice.ts";
import { workTreeAround } from "./work-tree.ts";

/** What git needs to reach a private remote. It is passed in the environment, so no argument list shows it. */
export type GitAccess = {
  /** In order. A key may repeat. */
  readonly config?: readonly (readonly [key: string, value: string])[] | undefined;
  readonly env?: Readonly<Record<string, string>> | undefined;
};

export class GitFailure extends UserError {
  override readonly name = "GitFailure";
  constructor(
    command: string,
    readonly status: number,
    readonly stderr: string,
  ) {
    super(`git ${command} failed: ${stderr || `exit status ${status}`}`);
  }
}

/** simple-git refuses an environment with one of these in it, unless it is named. */
const GUARDED = /^(GIT_.*|EDITOR|PAGER|VISUAL|PREFIX|SSH_ASKPASS)$/i;
/** The user's own settings for finding git's parts and reaching remotes. */
const INHERITED = /^GIT_(CONFIG_(GLOBAL|SYSTEM|NOSYSTEM)|EXEC_PATH|SSH|SSH_COMMAND|ASKPASS|SSL_.*)$/;
const SILENCE_LIMIT_MS = 300_000;

function environmentOf({ config = [], env }: GitAccess): Record<string, string | undefined> {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !GUARDED.test(name) || INHERITED.test(name))),
    ...env,
    ...Object.fromEntries(
      config.flatMap(([key, value], index) => [
        [`GIT_CONFIG_KEY_${index}`, key],
        [`GIT_CONFIG_VALUE_${index}`, value],
      ]),
    ),
    GIT_CONFIG_COUNT: String(config.length),
    GIT_TERMINAL_PROMPT: "0",
    GIT_OPTIONAL_LOCKS: "0",
    LC_ALL: "C",
  };
}

/** A git repository. Nothing here writes to its work tree or index, or runs its hooks. */
export class Repository {
  private constructor(
    /** The top of the work tree, or the folder of a bare repository. */
    readonly top: string,
    private readonly access: GitAccess,
  ) {}

  /** Opens the repository that `folder` is in. */
  static async open(folder: string, access: GitAccess = {}): Promise<Repository> {
    const top = workTreeAround(folder);
    if (top !== undefined) return new Repository(top, access);
    try {
      const bare = new Repository(realpathSync(folder), access);
      await bare.run(["rev-parse", "--git-dir"]);
      return bare;
    } catch {
      throw new UserError(`${folder} is not in a git repository. Run this in one, or give folders to compare.`);
    }
  }

  /** Standard output. Any exit status but 0 throws a `GitFailure`. */
  run(args: readonly string[], input?: string): Promise<string> {
    return this.call(args.find((arg) => /^[a-z][a-z-]*$/.test(arg)) ?? "", input, (git) => git.raw([...args]));
  }

  /** Trimmed standard output, or nothing when git answers "no" with exit status 1. */
  async ask(args: readonly string[]): Promise<string | undefined> {
    try {
      return (await this.run(args)).trim();
    } catch (error) {
      if (error instanceof GitFailure && error.status === 1) return undefined;
      throw error;
    }
  }

  /** The output of `cat-file --batch` for one or more objects. */
  objects(ids: readonly string[]): Promise<Buffer> {
    return this.call("cat-file", `${ids.join("\n")}\n`, (git) => git.binaryCatFile(["--batch"]));
  }

  /** The id of the commit that `revision` names, if it is here. */
  async find(revision: string): Promise<string | undefined> {
    if (/^-|^$|[:*\s]/.test(revision.replace(/@\{[^}]*\}/, ""))) return undefined;
    return this.ask(["rev-parse", "--quiet", "--verify", "--end-of-options", `${revision}^{commit}`]);
  }

  async resolve(revision: string): Promise<string> {
    const commit = await this.find(revision);
    if (commit) return commit;
    throw new UserError(`"${revision}" is not a revision of ${this.top}. Check its spelling, or fetch it.`);
  }

  /** Nothing when the commits share no history, as in a shallow clone. */
  mergeBase(a: string, b: string): Promise<string | undefined> {
    return this.ask(["merge-base", "--end-of-options", a, b]);
  }

  /** A revision such as `origin/main`. */
  async defaultBranch(): Promise<string | undefined> {
    const usual = ["origin/HEAD", "origin/main", "origin/master", "main", "master", "origin/trunk", "trunk"];
    const refs = usual.map((name) => `refs/${name.includes("/") ? "remotes" : "heads"}/${name}`);
    const listed = await this.run(["for-each-ref", "--format=%(refname) %(symref:short)", ...refs]);
    const present = new Map(listed.split("\n").map((line) => line.split(" ") as [string, string]));
    const index = refs.findIndex((ref) => present.has(ref));
    return present.get(refs[index] ?? "") || usual[index];
  }

  private async call<T>(command: string, input: string | undefined, task: (git: SimpleGit) => Promise<T>): Promise<T> {
    let failure: GitFailure | undefined;
    // simple-git takes a failure that prints nothing for success, and its errors have no exit status.
    const errors: SimpleGitOptions["errors"] = (error, { exitCode, stdErr }) => {
      const stderr = Buffer.concat(stdErr).toString().trim();
      const cause = stderr.includes("spawn git ENOENT") ? "git is not on the PATH. Install it." : stderr;
      if (exitCode !== 0) failure = new GitFailure(command, exitCode, cause || String(error ?? ""));
      return failure ?? error;
    };
    try {
      return await task(this.client({ errors, input: () => input }));
    } catch (error) {
      throw failure ?? error;
    }
  }

  private client(options: Partial<SimpleGitOptions>): SimpleGit {
    const env = environmentOf(this.access);
    // In a container job the workspace belongs to another user.
    const config = [`safe.directory=${this.top}`, "core.fsmonitor=false", "core.hooksPath=/dev/null"];
    return simpleGit({
      baseDir: this.top,
      config,
      allowConfig: [
        ...config.map((setting) => setting.slice(0, setting.indexOf("="))),
        ...(this.access.config ?? []).map(([key]) => key),
        "fetch.negotiationAlgorithm",
      ],
      allowEnvironment: Object.keys(env).filter((name) => GUARDED.test(name)),
      timeout: { block: SILENCE_LIMIT_MS },
      // By default simple-git stops listening 50 ms after git exits, which cuts output short on a busy machine.
      completion: { onClose: true, onExit: false },
      ...options,
    }).env(env);
  }
}
