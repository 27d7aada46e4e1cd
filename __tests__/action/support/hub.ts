import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { repository } from "../../support/files.ts";
import { answerApi, TOKENS } from "./api.ts";
import { serveGit } from "./git-http.ts";

export const REPOSITORY = "acme/shop";

/** A private repository on a GitHub that listens on loopback: its API, and git over HTTP. */
class Hub {
  origin = repository();
  pulls = [];
  comments = [];
  permissions = { maintainer: "write" };
  /** As in `GET /pulls/1` or `git /git-upload-pack`. */
  requests = [];
  /** The `authorization` header of the latest request with each line. */
  credentials = {};
  #faults = [];
  #lastId = 2 ** 32;

  constructor(prefix) {
    this.prefix = prefix;
    this.origin.git("config", "uploadpack.allowAnySHA1InWant", "true");
    this.origin.git("config", "uploadpack.allowFilter", "true");
  }

  get writes() {
    return this.requests.filter((line) => /^(POST|PATCH|DELETE) \/issues/.test(line));
  }

  /**
   * Takes over the next requests that match. `fault` is an answer, or a function that is given the normal handler and
   * returns one. No answer drops the connection.
   */
  intercept(pattern, fault, times = 1) {
    this.#faults.push({ pattern, fault, times });
  }

  comment(body, user = { login: "visitor", type: "User" }, issue = 1) {
    const comment = { id: ++this.#lastId, body, user, issue };
    this.comments.push(comment);
    return comment;
  }

  /** Commits on a branch, which starts from `main` if it is new, and goes back to `main`. */
  commitOn(branch, files) {
    const { git, commit } = this.origin;
    git("checkout", "--quiet", ...(git("branch", "--list", branch) ? [] : ["-b"]), branch);
    const sha = commit(files);
    git("checkout", "--quiet", "main");
    return sha;
  }

  openPull(files, { body = "", owner = "acme" } = {}) {
    const number = this.pulls.length + 1;
    const ref = `topic-${number}`;
    const head = { ref, label: `${owner}:${ref}`, repo: { full_name: `${owner}/shop` } };
    const base = { ref: "main", sha: this.origin.git("rev-parse", "main") };
    this.pulls.push({ number, state: "open", body, mergeable: true, base, head });
    return this.push(this.pulls.at(-1), files);
  }

  push(pull, files, { merge = true } = {}) {
    pull.head.sha = this.commitOn(pull.head.ref, files);
    if (merge) this.testMerge(pull);
    return pull;
  }

  /** Merges the head into the base branch as it is now. As on GitHub, `base.sha` stays behind. */
  testMerge(pull) {
    const { git } = this.origin;
    git("checkout", "--quiet", "--detach", pull.base.ref);
    git("merge", "--quiet", "--no-ff", "--no-edit", pull.head.sha);
    pull.merge = git("rev-parse", "HEAD");
    git("update-ref", `refs/pull/${pull.number}/merge`, pull.merge);
    git("checkout", "--quiet", "main");
  }

  async handle(request, response) {
    const url = new URL(request.url, this.url);
    const body = Buffer.concat(await request.toArray());
    const gitPath = new RegExp(`^/${REPOSITORY}(?:\\.git)?(/.*)`).exec(url.pathname)?.[1];
    const line = gitPath ? `git ${gitPath}` : `${request.method} ${this.#apiPath(url)}`;
    this.requests.push(line);
    const { authorization } = request.headers;
    this.credentials[line] = authorization;
    const normal = () =>
      gitPath
        ? gitRefusal(request)
        : answerApi(this, line, { url, authorization, json: body.length > 0 ? JSON.parse(body) : undefined });
    const found = this.#faults.find(({ pattern, times }) => times > 0 && pattern.test(line));
    if (found) found.times--;
    const fault = found ? found.fault : normal;
    const answer = typeof fault === "function" ? await fault(normal) : fault;
    if (!answer)
      return found ? request.socket.destroy() : serveGit(this.origin.root, gitPath, url, request, body, response);
    response.writeHead(answer.status ?? 200, { "content-type": "application/json; charset=utf-8", ...answer.headers });
    return response.end(JSON.stringify(answer.body));
  }

  #apiPath({ pathname }) {
    if (pathname === new URL(this.graphqlUrl).pathname) return "/graphql";
    if (!pathname.startsWith(this.prefix) || pathname.endsWith("/graphql")) return "/elsewhere";
    return decodeURIComponent(pathname.slice(this.prefix.length).replace(`/repos/${REPOSITORY}`, ""));
  }
}

function gitRefusal({ headersDistinct: { authorization = [] } }) {
  if (authorization.length > 1) return { status: 400, body: 'Duplicate header: "Authorization"' };
  const credentials = Buffer.from(authorization[0]?.replace(/^basic /i, "") ?? "", "base64").toString();
  return credentials.replace("x-access-token:", "") in TOKENS ? undefined : { status: 401, body: "" };
}

/** `files` are the first commit on `main`. An Enterprise server has its API under a prefix. */
export async function startHub(files = {}, { enterprise = false } = {}) {
  const hub = new Hub(enterprise ? "/api/v3" : "");
  hub.first = hub.origin.commit(files);
  const server = createServer((request, response) => hub.handle(request, response)).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  hub.url = `http://127.0.0.1:${server.address().port}`;
  hub.apiUrl = hub.url + hub.prefix;
  hub.graphqlUrl = `${hub.url}${enterprise ? "/api" : ""}/graphql`;
  return hub;
}
