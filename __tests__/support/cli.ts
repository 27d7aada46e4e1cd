import { execFile } from "node:child_process";
import { resolve } from "node:path";

export const BUNDLE = resolve(import.meta.dirname, "../../.build");

/** Runs the built command line. */
export function cli(args, { cwd = process.cwd(), env = {}, input = "" } = {}) {
  return new Promise((done) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    const child = execFile(process.execPath, [`${BUNDLE}/cli.js`, ...args], options, (_error, stdout, stderr) =>
      done({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

/** The JSON report of a run that is expected to give one. */
export async function cliJson(args, options) {
  const { status, stdout, stderr } = await cli([...args, "--format", "json"], options);
  if (stdout === "") throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
