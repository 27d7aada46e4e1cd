import { execFile, execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parse } from "yaml";
import { BUNDLE } from "../../support/cli.ts";
import { folder } from "../../support/files.ts";
import { REPOSITORY } from "./hub.ts";

export const ROOT = resolve(import.meta.dirname, "../../..");
export const ACTION = parse(readFileSync(join(ROOT, "action.yml"), "utf8"));

/** What actions/checkout leaves: one detached commit, and its token in the repository's configuration. */
export function checkOut(hub, sha, { complete = false, sparse = undefined, persistCredentials = true } = {}) {
  const root = folder();
  const git = (...args) => execFileSync("git", args, { cwd: root, stdio: "pipe" }).toString().trim();
  git("init", "--quiet");
  git("remote", "add", "origin", `file://${hub.origin.root}`);
  git(
    "fetch",
    "--no-tags",
    ...(complete ? [] : ["--depth=1"]),
    ...(sparse ? ["--filter=blob:none"] : []),
    "origin",
    sha,
  );
  if (sparse) git("sparse-checkout", "set", sparse);
  git("checkout", "--quiet", "--detach", sha);
  git("remote", "set-url", "origin", `${hub.url}/${REPOSITORY}`);
  const header = `AUTHORIZATION: basic ${btoa("x-access-token:workflow-token")}`;
  if (persistCredentials) git("config", `http.${hub.url}/.extraheader`, header);
  return { root, git };
}

/** The runner, not the action, applies the defaults of action.yml. */
function inputVariables(inputs, matrix) {
  const expressions = { "github.token": "workflow-token", "join(matrix.*, ', ')": Object.values(matrix).join(", ") };
  const unknown = Object.keys(inputs).filter((name) => !(name in ACTION.inputs));
  if (unknown.length > 0) throw new Error(`action.yml has no input ${unknown}`);
  return Object.entries(ACTION.inputs).map(([name, { default: fallback = "" }]) => [
    `INPUT_${name.toUpperCase()}`,
    String(inputs[name] ?? fallback.replace(/\$\{\{ (.*) \}\}/, (_, expression) => expressions[expression])),
  ]);
}

/** Every command that a runner would see in a log: `::name` at the start of a line, and `##[name]` anywhere. */
function commandsIn(log) {
  const decode = (text) => text.replace(/%(0D|0A|3A|2C|25)/g, decodeURIComponent);
  return log.split(/\r\n?|\n/).flatMap((line) => {
    const [, command, properties = "", message] = /^\s*::([\w-]+)(?: (.*?))?::(.*)$/.exec(line) ?? [];
    const pairs = properties
      .split(",")
      .filter(Boolean)
      .map((pair) => pair.split(/=(.*)/, 2).map(decode));
    const legacy = [...line.matchAll(/##\[([\w-]+)/g)].map(([, name]) => ({ command: name }));
    return [...(command ? [{ command, ...Object.fromEntries(pairs), message: decode(message) }] : []), ...legacy];
  });
}

/** The whole environment of a step. */
export function stepEnvironment(hub, event, { inputs = {}, matrix = {}, workspace, temp, attempt = 1 }) {
  return {
    PATH: process.env.PATH,
    HOME: temp,
    RUNNER_TEMP: temp,
    GITHUB_WORKSPACE: workspace,
    GITHUB_REPOSITORY: REPOSITORY,
    GITHUB_SERVER_URL: hub.url,
    GITHUB_API_URL: hub.apiUrl,
    GITHUB_GRAPHQL_URL: hub.graphqlUrl,
    GITHUB_RUN_ID: "77",
    GITHUB_RUN_ATTEMPT: String(attempt),
    GITHUB_EVENT_NAME: event.name,
    GITHUB_EVENT_PATH: join(temp, "event.json"),
    GITHUB_SHA: event.sha,
    GITHUB_OUTPUT: join(temp, "output"),
    GITHUB_STEP_SUMMARY: join(temp, "summary"),
    ...Object.fromEntries(inputVariables(inputs, matrix)),
  };
}

/** Runs the built action as a runner would. Without a `workspace`, it checks out the event's commit first. */
export async function runAction(hub, event, inputs = {}, options = {}) {
  const { workspace = checkOut(hub, event.sha).root } = options;
  const temp = folder({ "event.json": JSON.stringify(event.payload), output: "", summary: "" });
  const env = { ...stepEnvironment(hub, event, { ...options, inputs, workspace, temp }), ...options.env };
  const { status, log } = await new Promise((done) => {
    const main = join(BUNDLE, basename(ACTION.runs.main));
    const child = execFile(process.execPath, [main], { cwd: workspace, env }, (_error, stdout, stderr) =>
      done({ status: child.exitCode, log: stdout + stderr }),
    );
  });
  const written = readFileSync(env.GITHUB_OUTPUT, "utf8").matchAll(/^(.+)<<(.+)\n([\s\S]*?)\n\2$/gm);
  const outputs = Object.fromEntries([...written].map(([, name, , value]) => [name, value]));
  const commands = commandsIn(log);
  const said = (level) =>
    commands
      .filter(({ command }) => command === level)
      .map(({ message }) => message)
      .join("\n");
  return {
    status,
    log,
    commands,
    outputs,
    temp,
    errors: said("error"),
    warnings: said("warning"),
    summary: readFileSync(env.GITHUB_STEP_SUMMARY, "utf8"),
    /** Added, removed and changed. */
    counts: [outputs.added, outputs.removed, outputs.changed].join(" ").trim(),
    file: (output) => readFileSync(outputs[output], "utf8"),
  };
}
