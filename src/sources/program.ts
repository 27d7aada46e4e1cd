import { type ChildProcess, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export type Limits = { readonly seconds: number; readonly outputBytes: number; readonly memoryBytes: number };

export type Outcome =
  | { readonly kind: "output"; readonly text: string }
  /** `reason` is a sentence. A `stopped` program ran into a limit. */
  | { readonly kind: "failed" | "stopped" | "absent"; readonly reason: string };

export type Launch = {
  readonly cwd: string;
  /** An empty folder that stands in for the user's settings, plugins and credentials. */
  readonly home: string;
  readonly online: boolean;
  readonly limits: Limits;
};

const NEEDED_TO_START = /^(PATH|PATHEXT|SYSTEMROOT)$/i;
const NEEDED_ONLINE = /^((HTTPS?|NO)_PROXY|SSL_CERT_(FILE|DIR))$/i;
const MOST_ERROR_BYTES = 64 << 10;

function environmentOf({ home, online }: Launch): NodeJS.ProcessEnv {
  const isPassed = (name: string): boolean => NEEDED_TO_START.test(name) || (online && NEEDED_ONLINE.test(name));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => isPassed(name))),
    ...Object.fromEntries(["HOME", "USERPROFILE", "APPDATA", "TMPDIR", "TEMP"].map((name) => [name, home])),
    KUBECONFIG: join(home, "kubeconfig"),
    GIT_ALLOW_PROTOCOL: online ? "https:http" : "none",
    GIT_TERMINAL_PROMPT: "0",
  };
}

/** Zero where there is no /proc, which leaves the limits on time and output. */
function memoryOf({ pid }: ChildProcess): number {
  try {
    return 1024 * Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** Runs a program on input that is not trusted: with no shell, no secrets in its environment, and limits. */
export function runProgram(program: string, args: readonly string[], launch: Launch): Promise<Outcome> {
  const { seconds, outputBytes, memoryBytes } = launch.limits;
  const child = spawn(program, args, {
    cwd: launch.cwd,
    env: environmentOf(launch),
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output: Buffer[] = [];
  let [size, errors] = [0, ""];
  let excess: string | undefined;
  const stop = (what: string): void => {
    excess ??= what;
    child.kill("SIGKILL");
    child.stdout.destroy();
    child.stderr.destroy();
  };
  const clock = setTimeout(() => stop(`ran for more than ${seconds} seconds`), seconds * 1000);
  const watch = setInterval(() => {
    if (memoryOf(child) > memoryBytes) stop(`took more than ${Math.round(memoryBytes / 2 ** 20)} MiB of memory`);
  }, 25);
  child.stdout.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > outputBytes) stop(`printed more than ${Math.round(outputBytes / 2 ** 20)} MiB`);
    else output.push(chunk);
  });
  child.stderr.on("data", (chunk: Buffer) => {
    errors = (errors + chunk).slice(-MOST_ERROR_BYTES);
  });
  return new Promise<Outcome>((resolve) => {
    child.on("error", ({ code }: NodeJS.ErrnoException) =>
      resolve({ kind: code === "ENOENT" ? "absent" : "stopped", reason: `${program} could not start (${code}).` }),
    );
    child.on("close", (status) => {
      if (excess) resolve({ kind: "stopped", reason: `${program} ${excess}, which is the limit.` });
      else if (status === 0) resolve({ kind: "output", text: Buffer.concat(output).toString() });
      else resolve({ kind: "failed", reason: errors.trim() || `${program} ended with status ${status}.` });
    });
  }).finally(() => {
    clearTimeout(clock);
    clearInterval(watch);
  });
}
