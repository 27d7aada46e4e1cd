import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  GitHubError,
  RetryBudget,
  Thread,
  backOff,
  hasStatus,
  listingMarker,
  reportMarker
} from "./chunks/chunk-2SS4QNEQ.js";
import {
  Octokit
} from "./chunks/chunk-K7SZYIEN.js";
import "./chunks/chunk-KT4P7US3.js";
import {
  describeError,
  failedOutcome,
  reportOutcome
} from "./chunks/chunk-NMRN3R6E.js";
import {
  choice,
  isOn,
  readInputs
} from "./chunks/chunk-CLIQHFWI.js";
import "./chunks/chunk-HMCR3LM7.js";
import {
  CommitId,
  Pull,
  readEvent,
  sidesOf
} from "./chunks/chunk-7MVISUBK.js";
import {
  annotate,
  getInput,
  log,
  messageOf,
  mostImportant,
  setOutput,
  setSecret,
  summary,
  warn
} from "./chunks/chunk-4YJOTE25.js";
import "./chunks/chunk-DWSVJ7CN.js";
import "./chunks/chunk-HS6CIKY7.js";
import {
  array,
  boolean,
  nullish,
  number,
  object,
  parse,
  string,
  unknown
} from "./chunks/chunk-VIZMGZEU.js";
import {
  Tree
} from "./chunks/chunk-ZFBLTRGM.js";
import {
  documentMarkdown
} from "./chunks/chunk-2AJ24TJ4.js";
import "./chunks/chunk-3HWOJKXN.js";
import "./chunks/chunk-JTLM2YO6.js";
import "./chunks/chunk-KHFGYWYS.js";
import "./chunks/chunk-IRYIVVYS.js";
import "./chunks/chunk-EFYQXOGT.js";
import "./chunks/chunk-CHH2RUZI.js";
import "./chunks/chunk-MXY2PV6U.js";
import {
  judge,
  withDescription
} from "./chunks/chunk-BGEZOUYD.js";
import "./chunks/chunk-LONKCF5E.js";
import "./chunks/chunk-RNPUI322.js";
import "./chunks/chunk-R2FSKF6X.js";
import "./chunks/chunk-VEE4T7ZZ.js";
import "./chunks/chunk-XCNM6BNB.js";
import "./chunks/chunk-6R226U6O.js";
import "./chunks/chunk-CG2A5MSW.js";
import "./chunks/chunk-2RNAM5DA.js";
import "./chunks/chunk-NYJONWXV.js";
import "./chunks/chunk-RYJRX4AN.js";
import "./chunks/chunk-QPVSDLXF.js";
import "./chunks/chunk-PJ3WLTRH.js";
import "./chunks/chunk-3VF54PUW.js";
import {
  plainText
} from "./chunks/chunk-QAJFVQIA.js";
import "./chunks/chunk-TO6XC4BG.js";
import "./chunks/chunk-LFUZRV4W.js";
import "./chunks/chunk-EDZPLSQV.js";
import {
  CHART_FILE,
  isKustomizationFile,
  mayHoldManifests
} from "./chunks/chunk-LPOKZTID.js";
import "./chunks/chunk-OSDUC4VB.js";
import {
  GitFailure,
  Io,
  Repository
} from "./chunks/chunk-2H6M77E2.js";
import "./chunks/chunk-4JJ6BRPT.js";
import {
  Blobs
} from "./chunks/chunk-4RZNKUWN.js";
import {
  InputError,
  UserError
} from "./chunks/chunk-RXYQL3BF.js";
import {
  commitStore
} from "./chunks/chunk-DDXAOVH3.js";
import {
  ancestorsOf,
  between,
  follow,
  isWithin,
  nameOf,
  parentOf
} from "./chunks/chunk-XN5MXCKK.js";
import "./chunks/chunk-6LBTANRM.js";
import "./chunks/chunk-UIFFESXX.js";
import "./chunks/chunk-PBTHCYGG.js";

// src/action/commits/checkout.ts
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
var UNKNOWN_COMMIT = /not our ref|unadvertised object|couldn't find remote ref|no such remote ref/;
var REFUSED = /error: 40[0134]|Authentication failed|could not read Username|repository .*not found/i;
var afterOutage = (error, failures) => error instanceof GitFailure && !UNKNOWN_COMMIT.test(error.stderr) && !REFUSED.test(error.stderr) ? backOff(failures) : void 0;
function accessWith(token, { serverUrl }) {
  if (token === "") return {};
  const credentials = Buffer.from(`x-access-token:${token}`).toString("base64");
  setSecret(credentials);
  const key = `http.${new URL(serverUrl).origin}/.extraheader`;
  return {
    config: [
      [key, ""],
      [key, `AUTHORIZATION: basic ${credentials}`]
    ]
  };
}
function isClone({ workspace, owner, repo }) {
  const file = join(workspace, ".git", "config");
  const config = existsSync(file) ? readFileSync(file, "utf8") : "";
  const name = /^\[remote "origin"\]\s+url = .*[/:]([^/]+\/[^/]+?)(?:\.git)?\/?$/m.exec(config)?.[1];
  return name?.toLowerCase() === `${owner}/${repo}`.toLowerCase();
}
async function openScratch(job, access) {
  const folder = mkdtempSync(join(job.temp, "netpol-review-git-"));
  await Io(folder).init(job.sha.length === 64 ? ["--object-format=sha256"] : []);
  const repository = await Repository.open(folder, access);
  await repository.run(["remote", "add", "origin", job.repositoryUrl]);
  return repository;
}
var Checkout = class _Checkout {
  constructor(repository, isShallow, access, retries) {
    this.repository = repository;
    this.isShallow = isShallow;
    this.access = access;
    this.retries = retries;
  }
  repository;
  isShallow;
  access;
  retries;
  /** With no clone in the workspace, it starts an empty one of its own. */
  static async open(job, token, retries) {
    const access = accessWith(token, job);
    const probing = { ...access, env: { GIT_NO_LAZY_FETCH: "1" } };
    if (!isClone(job)) return new _Checkout(await openScratch(job, probing), true, access, retries);
    const isShallow = existsSync(join(job.workspace, ".git", "shallow"));
    return new _Checkout(await Repository.open(job.workspace, probing), isShallow, access, retries);
  }
  source(commit) {
    return { kind: "revision", repository: this.repository.top, revision: commit, access: this.access };
  }
  /** The commit that a name stands for in the clone as it is. */
  findLocally(revision) {
    return this.repository.find(revision).catch(() => void 0);
  }
  /** Where a ref points on GitHub now. */
  async findRemotely(ref) {
    const lines = (await this.online(["ls-remote", "origin", ref])).split("\n");
    return lines.map((line) => line.split("	")).find(([, name]) => name === ref)?.[0];
  }
  /** Makes sure that the commit is here. False if GitHub does not have it either. */
  async obtain(commit) {
    if (await this.headerOf(commit)) return true;
    const options = ["--no-tags", "--no-auto-gc", "--recurse-submodules=no", ...this.isShallow ? ["--depth=1"] : []];
    try {
      await this.online(["fetch", ...options, "origin", commit]);
      return true;
    } catch (error) {
      if (error instanceof GitFailure && UNKNOWN_COMMIT.test(error.stderr)) return false;
      throw error;
    }
  }
  async require(commit) {
    if (await this.obtain(commit)) return commit;
    throw new UserError(`GitHub does not have the commit ${commit}, so there is nothing to compare. Push again.`);
  }
  /** They are read from the commit's own text, because git hides the parents in a shallow clone. */
  async parentsOf(commit) {
    const header = await this.headerOf(commit) ?? (await this.obtain(commit) ? await this.headerOf(commit) : void 0);
    return header?.flatMap((line) => /^parent (\w+)$/.exec(line)?.[1] ?? []);
  }
  async headerOf(commit) {
    const text = await this.repository.run(["cat-file", "commit", commit]).catch(() => void 0);
    return text?.split("\n\n", 1)[0]?.split("\n");
  }
  async online(args) {
    try {
      return await this.retries.retry(() => this.repository.run(args), afterOutage);
    } catch (error) {
      if (!(error instanceof GitFailure && REFUSED.test(error.stderr))) throw error;
      throw new UserError(`${error.message}
Check the token input, and give the job the permission "contents: read".`);
    }
  }
};

// src/action/github/transport.ts
var TIMEOUT_MS = 3e4;
var PROXY_VARIABLES = ["https_proxy", "HTTPS_PROXY", "http_proxy", "HTTP_PROXY"];
async function answerOf(url, response) {
  const bytes = Buffer.concat(await response.toArray());
  const headers = new Map(Object.entries(response.headers).map(([name, value]) => [name, String(value)]));
  return {
    url,
    status: response.statusCode ?? 500,
    statusText: response.statusMessage ?? "",
    headers: { get: (name) => headers.get(name) ?? null, [Symbol.iterator]: () => headers.entries() },
    text: async () => bytes.toString(),
    arrayBuffer: async () => new Uint8Array(bytes).buffer
  };
}
async function plainFetch(url, init) {
  const { request } = url.startsWith("https:") ? process.getBuiltinModule("https") : process.getBuiltinModule("http");
  const response = await new Promise((resolve, reject) => {
    request(url, init, resolve).on("error", reject).end(init.body);
  });
  const answer = await answerOf(url, response);
  return answer.headers.get("location") && answer.status >= 300 ? fetch(url, init) : answer;
}
async function proxiedFetch(url, init) {
  const { defaults } = await import("./chunks/utils-JKROIF66.js");
  return defaults.request?.fetch(url, init);
}
var transport = (url, init) => {
  const send = PROXY_VARIABLES.some((name) => process.env[name]) ? proxiedFetch : plainFetch;
  return send(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
};

// src/action/github/client.ts
var Comment = object({
  id: number(),
  body: nullish(string(), ""),
  user: nullish(object({ login: string() }))
});
var LivePull = object({ ...Pull.entries, mergeable: nullish(boolean()) });
var Login = object({ login: string() });
var afterRateLimit = (error, failures) => error instanceof GitHubError && error.rateLimit ? error.rateLimit.seconds ?? 60 * 2 ** failures : void 0;
var afterAnyPassingFault = (error, failures) => error instanceof GitHubError && error.isOutage ? backOff(failures) : afterRateLimit(error, failures);
function unless(statuses, answer) {
  return answer.catch((error) => hasStatus(error, ...statuses) ? void 0 : Promise.reject(error));
}
var GitHub = class {
  constructor(job, token, retries = new RetryBudget()) {
    this.job = job;
    this.retries = retries;
    const ignore = () => {
    };
    const log2 = { debug: ignore, info: ignore, warn: ignore, error: ignore };
    const request = { fetch: transport, log: log2 };
    this.octokit = new Octokit({ auth: token, baseUrl: job.apiUrl, userAgent: "netpol-review", request, log: log2 });
    this.repository = { owner: job.owner, repo: job.repo };
  }
  job;
  retries;
  octokit;
  repository;
  ask(doing, schema, request, delay = afterAnyPassingFault) {
    const attempt = async () => {
      try {
        return parse(schema, (await request(this.octokit)).data);
      } catch (error) {
        throw new GitHubError(doing, error);
      }
    };
    return this.retries.retry(attempt, delay);
  }
  pull(pull_number) {
    return this.ask("read the pull request", LivePull, ({ pulls }) => pulls.get({ ...this.repository, pull_number }));
  }
  /** `head` is `owner:branch`. */
  openPulls(head) {
    return this.ask("list pull requests", array(Pull), async ({ paginate, pulls }) => ({
      data: await paginate(pulls.list, { ...this.repository, state: "open", head, per_page: 100 })
    }));
  }
  /** The commit that a branch, a tag or a short id names. */
  async commit(ref) {
    const answer = this.ask(
      `look up ${ref}`,
      object({ sha: CommitId }),
      ({ repos }) => repos.getCommit({ ...this.repository, ref, per_page: 1 })
    );
    return (await unless([404, 422], answer))?.sha;
  }
  async mergeBase(base, head) {
    const schema = object({ merge_base_commit: object({ sha: CommitId }) });
    const answer = await this.ask(
      `find the merge base of ${base} and ${head}`,
      schema,
      ({ repos }) => repos.compareCommitsWithBasehead({ ...this.repository, basehead: `${base}...${head}`, per_page: 1 })
    );
    return answer.merge_base_commit.sha;
  }
  async canWrite(username) {
    const { permission } = await this.ask(
      "read a user's permission",
      object({ permission: string() }),
      (api) => api.repos.getCollaboratorPermissionLevel({ ...this.repository, username })
    );
    return permission === "admin" || permission === "write";
  }
  /** Whom the token writes as. GraphQL comes first because `/user` is closed to workflow and App tokens. */
  async login() {
    const doing = "learn whose token this is";
    const viewer = await this.ask(
      doing,
      object({ data: object({ viewer: Login }) }),
      ({ request }) => request(`POST ${this.job.graphqlUrl}`, { query: "{ viewer { login } }" })
    ).catch(() => void 0);
    if (viewer) return viewer.data.viewer.login;
    const user = this.ask(doing, Login, ({ users }) => users.getAuthenticated());
    return (await unless([403], user))?.login ?? "github-actions[bot]";
  }
  /** Oldest first. */
  comments(issue_number) {
    return this.ask("read the comments", array(Comment), async ({ paginate, issues }) => ({
      data: await paginate(issues.listComments, { ...this.repository, issue_number, per_page: 100 })
    }));
  }
  /** Not repeated after an outage, because the comment may have been stored all the same. */
  createComment(issue_number, body) {
    const request = ({ issues }) => issues.createComment({ ...this.repository, issue_number, body });
    return this.ask("post the comment", Comment, request, afterRateLimit);
  }
  /** Undefined when the comment is gone. */
  updateComment(comment_id, body) {
    const request = ({ issues }) => issues.updateComment({ ...this.repository, comment_id, body });
    return unless([404], this.ask("update the comment", Comment, request));
  }
  async deleteComment(comment_id) {
    const request = ({ issues }) => issues.deleteComment({ ...this.repository, comment_id });
    await unless([404], this.ask("delete a duplicate comment", unknown(), request));
  }
};

// src/action/job.ts
function variable(name) {
  const value = process.env[name];
  if (value) return value;
  throw new UserError(`${name} is not set. This program is a GitHub Action; elsewhere, use the command line.`);
}
function readJob() {
  const [owner = "", repo = ""] = variable("GITHUB_REPOSITORY").split("/");
  const serverUrl = variable("GITHUB_SERVER_URL").replace(/\/$/, "");
  const repositoryUrl = `${serverUrl}/${owner}/${repo}`;
  return {
    owner,
    repo,
    serverUrl,
    apiUrl: variable("GITHUB_API_URL"),
    graphqlUrl: variable("GITHUB_GRAPHQL_URL"),
    repositoryUrl,
    runUrl: `${repositoryUrl}/actions/runs/${variable("GITHUB_RUN_ID")}`,
    isRerun: Number(process.env.GITHUB_RUN_ATTEMPT) > 1,
    eventName: variable("GITHUB_EVENT_NAME"),
    eventPath: variable("GITHUB_EVENT_PATH"),
    sha: variable("GITHUB_SHA"),
    workspace: variable("GITHUB_WORKSPACE"),
    temp: variable("RUNNER_TEMP")
  };
}

// src/action/context.ts
function readContext() {
  const token = getInput("token");
  if (token) setSecret(token);
  const job = readJob();
  const github = new GitHub(job, token);
  let remote;
  return {
    job,
    event: readEvent(job),
    github,
    token,
    name: getInput("name").replace(/\s+/g, " "),
    remote: () => {
      remote ??= Checkout.open(job, token, github.retries).then((checkout) => ({ checkout, github }));
      return remote;
    }
  };
}

// src/action/publish.ts
import { closeSync, mkdtempSync as mkdtempSync2, openSync, writeFileSync } from "node:fs";
import { join as join2 } from "node:path";
var SUMMARY_BYTES = 1024 * 1024;
function writeFiles(files, temp) {
  const folder = mkdtempSync2(join2(temp, "netpol-review-"));
  for (const { output, name, pieces } of files) {
    const file = openSync(join2(folder, name), "wx");
    for (const piece of pieces) writeFileSync(file, piece);
    closeSync(file);
    setOutput(output, join2(folder, name));
  }
}
async function writeSummary(markdown) {
  try {
    await summary.addRaw(markdown).write();
  } catch (error) {
    warn(`Could not write the job summary: ${messageOf(error)}`);
  }
}
function writeAnnotations(annotations) {
  for (const { level, message, ...place } of mostImportant(annotations, ({ level: level2 }) => level2)) {
    annotate(level, message, place);
  }
}
async function publish(outcome, { job, event }) {
  const { failures, outputs, document, link } = outcome;
  for (const [name, value] of Object.entries(outputs)) setOutput(name, value);
  setOutput("passed", failures.length === 0);
  const markdown = documentMarkdown(document, { link });
  writeFiles([{ output: "report-markdown", name: "report.md", pieces: [markdown] }, ...outcome.files], job.temp);
  const fits = Buffer.byteLength(markdown) <= SUMMARY_BYTES;
  await writeSummary(fits ? markdown : documentMarkdown(document, { link, limit: { bytes: SUMMARY_BYTES } }));
  if (event.kind !== "follow-up") writeAnnotations(outcome.annotations);
  for (const block of document) if (block.kind === "title") log(plainText(block.line));
  if (failures.length > 0) fail(failures.join("\n"));
}
function fail(message) {
  process.exitCode = 1;
  annotate("error", message);
}

// src/action/comment/report-comment.ts
async function commentOn(pull, { document, link }, comment, { github, job }) {
  try {
    await new Thread(github, pull.number).upsert({
      ...comment,
      text: (characters) => documentMarkdown(document, { link, limit: { characters }, fullReport: job.runUrl }),
      head: pull.head.sha
    });
  } catch (error) {
    warn(`The report is in the job summary only, and any comment may be out of date. ${messageOf(error)}`);
  }
}

// src/action/pull.ts
async function pullBehind({ workflow_run: run2 }, { github }) {
  const owner = run2.head_repository?.full_name.split("/")[0];
  if (!owner || !run2.head_branch) return void 0;
  const candidates = await github.openPulls(`${owner}:${run2.head_branch}`);
  return candidates.find(({ head }) => head.sha === run2.head_sha);
}
async function pullOf(context) {
  const { event } = context;
  if (event.kind === "follow-up") return pullBehind(event, context);
  return event.kind === "pull" ? event.pull_request : void 0;
}
async function queuedDescription({ merge_group }, { github }) {
  const number2 = /\/pr-(\d+)-\w+$/.exec(merge_group.head_ref)?.[1];
  if (number2) return (await github.pull(Number(number2))).body;
  warn(`The queue's branch, ${merge_group.head_ref}, names no pull request, so no description was read.`);
  return "";
}
async function currentDescription(pull, { github, job }) {
  try {
    return (await github.pull(pull.number)).body;
  } catch (error) {
    if (job.isRerun) throw error;
    warn(`The description is taken from the event. ${messageOf(error)}`);
    return pull.body;
  }
}
async function expectationsOf(given, pull, context) {
  if (!given.fromDescription) return given;
  if (pull) return withDescription(given, await currentDescription(pull, context));
  if (context.event.kind === "queue") return withDescription(given, await queuedDescription(context.event, context));
  return { ...given, fromDescription: false };
}

// src/discovery/untouched.ts
async function changedFiles(repository, base, head) {
  const options = ["-r", "-t", "-z", "--no-renames", "--ignore-submodules=none", "--end-of-options"];
  const changes = await repository.run(["diff-tree", ...options, base, head]);
  const files = [];
  for (const [, modes = "", path = ""] of changes.matchAll(/:(\d+ \d+) [^\0]*\0([^\0]*)\0/g)) {
    if (/^(100\d+|0+) (100\d+|0+)$/.test(modes)) files.push(path);
    else if (modes !== "040000 040000") return void 0;
  }
  return files;
}
async function mayBeIncluded(tree, files) {
  const entries = tree.list("");
  const linked = new Set(entries.filter(({ path, real }) => path !== real).map(({ real }) => real));
  const roots = entries.filter(
    ({ kind, path }) => kind !== "folder" && (isKustomizationFile(path) || nameOf(path) === CHART_FILE)
  );
  const folders = new Set(roots.map(({ path }) => parentOf(path)));
  const isReached = (path) => linked.has(path) || folders.has(path);
  if (files.some((file) => [file, ...ancestorsOf(file)].some(isReached))) return true;
  if (files.some((file) => /values|\.ya?ml\./i.test(file)) && roots.some(({ path }) => nameOf(path) === CHART_FILE))
    return true;
  const texts = await Promise.all(roots.map(({ path }) => tree.text(path)));
  return texts.some((text) => /\\[xuU\n]/.test(text) || files.some((file) => text.includes(nameOf(file))));
}
async function isUntouched(repository, commits, { paths = [], helmValues = [], clusters = [] } = {}) {
  const files = await changedFiles(repository, commits.base, commits.head);
  if (!files || files.some((file) => mayHoldManifests(file) || isKustomizationFile(file))) return false;
  const tree = new Tree(await commitStore(repository, new Blobs(repository), commits.head));
  const isSettled = (given) => {
    const path = follow("", given);
    if (path === void 0 || tree.find(path).kind === "missing") return false;
    return !files.some((file) => file === path || isWithin(path, file) && mayHoldManifests(between(path, file)));
  };
  if (clusters.length > 0 || ![...paths, ...helmValues].every(isSettled)) return false;
  try {
    return !await mayBeIncluded(tree, files);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

// src/action/review.ts
var NO_CHANGES = { added: 0, removed: 0, changed: 0, exposure: 0 };
async function untouchedReport({ base, head }, inputs) {
  if (base?.kind !== "revision" || head.kind !== "revision") return void 0;
  const repository = await Repository.open(head.repository, head.access);
  if (!await isUntouched(repository, { base: base.revision, head: head.revision }, inputs.load)) return void 0;
  return {
    kind: "diff",
    base: { label: base.revision, commit: base.revision },
    head: { label: head.revision, commit: head.revision },
    clusters: [],
    counts: NO_CHANGES,
    notices: [],
    partial: false,
    verdict: judge(NO_CHANGES, [], inputs.expectations)
  };
}
async function review(pull, context) {
  const given = readInputs(context.name);
  const [sides, expectations] = await Promise.all([
    sidesOf(given, pull, context),
    expectationsOf(given.expectations, pull, context)
  ]);
  const inputs = { ...given, expectations };
  const untouched = inputs.scheme ? void 0 : await untouchedReport(sides, inputs);
  if (untouched) return reportOutcome(untouched, sides.notes, context);
  return (await import("./chunks/analyse-5OWRTW3X.js")).analyse(sides, inputs, pull, context);
}

// src/action/run.ts
var COMMENT_MODES = ["on-change", "always", "never"];
function reasonToSkip(event, pull) {
  if (event.kind === "push" && event.deleted) return "the push deletes a branch";
  if (event.kind === "follow-up" && !pull) return "no open pull request has that run's commit as its head";
  return void 0;
}
async function run(context) {
  const { event, name } = context;
  if (event.kind === "comment") return (await import("./chunks/run-B5T3ZX3Q.js")).runCommand(event, context);
  const pull = await pullOf(context);
  const reason = reasonToSkip(event, pull);
  if (reason) {
    log(`There is nothing to review: ${reason}.`);
    return setOutput("passed", true);
  }
  let mode = "on-change";
  let isListing = false;
  let outcome;
  try {
    mode = choice("comment", COMMENT_MODES);
    isListing = isOn("list-clusters");
    outcome = await (isListing ? (await import("./chunks/matrix-DWWQYDZ7.js")).listClusters : review)(pull, context);
  } catch (error) {
    outcome = failedOutcome(error, name);
  }
  const comment = isListing ? { marker: listingMarker(name), create: outcome.failures.length > 0 } : { marker: reportMarker(name), create: outcome.isNews || mode === "always" };
  try {
    await publish(outcome, context);
  } finally {
    if (pull && mode !== "never") await commentOn(pull, outcome, comment, context);
  }
}

// src/action/main.ts
try {
  await run(readContext());
} catch (error) {
  fail(describeError(error));
}
