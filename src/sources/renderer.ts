import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import pLimit from "p-limit";
import { remember, sortBy } from "../support/collections.ts";
import { type Launch, type Limits, type Outcome, runProgram } from "./program.ts";
import { MOST_FILE_BYTES } from "./store.ts";

/** A run of Helm or Kustomize in a temporary folder that holds these files and nothing else. */
export type Job = {
  readonly program: "helm" | "kustomize";
  /** The arguments of each command. The output is that of the last. */
  readonly commands: readonly (readonly string[])[];
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  readonly online: boolean;
};

const INSTALLING = {
  helm: "Helm is needed and is not on the PATH. Install it (https://helm.sh/docs/intro/install), or exclude this chart.",
  kustomize:
    "Kustomize is needed, and neither kustomize nor kubectl is on the PATH. Install one (https://kubectl.docs.kubernetes.io/installation), or exclude this folder.",
};

function limitsOf({ files }: Job): Limits {
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  return { seconds: 120, outputBytes: MOST_FILE_BYTES, memoryBytes: Math.min((384 << 20) + 200 * bytes, 2 ** 32) };
}

/** Equal for jobs that must give equal output. */
export function fingerprintOf({ program, commands, files }: Job): string {
  const hash = createHash("sha256").update(JSON.stringify([program, commands]));
  for (const [path, content] of sortBy(files, ([name]) => name)) {
    hash.update(`\0${path}\0${content.length}\0`).update(content);
  }
  return hash.digest("hex");
}

async function runCommand(program: Job["program"], args: readonly string[], launch: Launch): Promise<Outcome> {
  let outcome = await runProgram(program, args, launch);
  if (outcome.kind === "absent" && program === "kustomize") {
    outcome = await runProgram("kubectl", ["kustomize", ...args.slice(1)], launch);
  }
  return outcome.kind === "absent" ? { kind: "absent", reason: INSTALLING[program] } : outcome;
}

function stage(folder: string, files: Job["files"]): Outcome | undefined {
  for (const [path, content] of files) {
    const file = join(folder, path);
    if (!file.startsWith(folder + sep))
      return { kind: "stopped", reason: `${path} is not a name that a file can have.` };
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      return { kind: "stopped", reason: `${path} could not be copied to a temporary folder (${code}).` };
    }
  }
  return undefined;
}

async function runJob(job: Job): Promise<Outcome> {
  const top = realpathSync(mkdtempSync(join(tmpdir(), "netpol-review-")));
  try {
    const launch = { cwd: join(top, "files"), home: join(top, "home"), online: job.online, limits: limitsOf(job) };
    for (const folder of [launch.cwd, launch.home]) mkdirSync(folder);
    let outcome = stage(launch.cwd, job.files) ?? { kind: "output", text: "" };
    for (const args of job.commands) {
      if (outcome.kind === "output") outcome = await runCommand(job.program, args, launch);
    }
    if (outcome.kind === "output") return outcome;
    // The folder's name is random, and equal input must give equal reports.
    return { ...outcome, reason: outcome.reason.replaceAll(launch.cwd + sep, "").replaceAll(top, "") };
  } finally {
    rmSync(top, { recursive: true, force: true });
  }
}

/** Runs jobs in parallel, and equal ones once. */
export class Renderer {
  private readonly outcomes = new Map<string, Promise<Outcome>>();
  private readonly limit = pLimit(availableParallelism());

  async run(job: Job, onStart?: () => void): Promise<Outcome & { readonly fingerprint: string }> {
    const fingerprint = fingerprintOf(job);
    const start = (): Promise<Outcome> => {
      onStart?.();
      return runJob(job);
    };
    return { ...(await remember(this.outcomes, fingerprint, () => this.limit(start))), fingerprint };
  }
}
