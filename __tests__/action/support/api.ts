// The part of GitHub's API that the action uses, with GitHub's status codes, messages and paging.

const BOT = { login: "github-actions[bot]", type: "Bot" };

export const TOKENS = {
  "workflow-token": { user: BOT, viewer: "github-actions[bot]", canWrite: true },
  "read-only-token": { user: BOT, viewer: "github-actions[bot]", canWrite: false },
  "app-token": { user: { login: "deployer[bot]", type: "Bot" }, viewer: "deployer", canWrite: true },
  "personal-token": { user: { login: "robot", type: "User" }, viewer: "robot", canWrite: true },
};

export function refusal(status, message, headers = {}) {
  return { status, headers, body: { message, status: String(status) } };
}

const NOT_FOUND = refusal(404, "Not Found");
const NOT_ACCESSIBLE = refusal(403, "Resource not accessible by integration");

function page(items, url) {
  const size = Math.min(100, Number(url.searchParams.get("per_page") ?? 30));
  const number = Number(url.searchParams.get("page") ?? 1);
  const next = new URL(url);
  next.searchParams.set("page", String(number + 1));
  const headers = number * size < items.length ? { link: `<${next}>; rel="next"` } : {};
  return { headers, body: items.slice((number - 1) * size, number * size) };
}

function attempt(git, ...args) {
  try {
    return git(...args);
  } catch {
    return undefined;
  }
}

function writing(write) {
  return (request, ...rest) => {
    if (!request.token.canWrite) return NOT_ACCESSIBLE;
    return request.json?.body.length > 65_536 ? refusal(422, "Validation Failed") : write(request, ...rest);
  };
}

/** Handlers by method and path. Each gets the request, then the path's groups. */
function routesOf(hub) {
  const commentOf = (id) => hub.comments.find((comment) => comment.id === Number(id));
  return {
    "POST /graphql": ({ token }) => ({ body: { data: { viewer: { login: token.viewer } } } }),
    "GET /user": ({ token }) => (token.user.type === "Bot" ? NOT_ACCESSIBLE : { body: token.user }),
    "GET /pulls": ({ url }) =>
      page(
        hub.pulls.filter(({ state, head }) => state === "open" && head.label === url.searchParams.get("head")),
        url,
      ),
    "GET /pulls/(\\d+)": (_, number) => (hub.pulls[number - 1] ? { body: hub.pulls[number - 1] } : NOT_FOUND),
    "GET /commits/(.+)": (_, ref) => {
      const sha = attempt(hub.origin.git, "rev-parse", "--verify", `${ref}^{commit}`);
      return sha && !/[~^]/.test(ref) ? { body: { sha } } : refusal(422, `No commit found for SHA: ${ref}`);
    },
    "GET /compare/(.+)\\.\\.\\.(.+)": (_, base, head) => {
      const sha = attempt(hub.origin.git, "merge-base", base, head);
      return sha ? { body: { merge_base_commit: { sha } } } : NOT_FOUND;
    },
    "GET /collaborators/(.+)/permission": (_, login) => ({ body: { permission: hub.permissions[login] ?? "read" } }),
    "GET /issues/(\\d+)/comments": ({ url }, number) =>
      page(
        hub.comments.filter(({ issue }) => issue === Number(number)),
        url,
      ),
    "POST /issues/(\\d+)/comments": writing(({ token, json }, number) => ({
      status: 201,
      body: hub.comment(json.body, token.user, Number(number)),
    })),
    "PATCH /issues/comments/(\\d+)": writing(({ json }, id) =>
      commentOf(id) ? { body: Object.assign(commentOf(id), json) } : NOT_FOUND,
    ),
    "DELETE /issues/comments/(\\d+)": writing((_, id) => {
      if (!commentOf(id)) return NOT_FOUND;
      hub.comments.splice(hub.comments.indexOf(commentOf(id)), 1);
      return { status: 204 };
    }),
  };
}

/** `line` is the method and the path, less the repository's prefix. */
export function answerApi(hub, line, request) {
  const token = TOKENS[request.authorization?.replace(/^token /, "")];
  if (!token) return refusal(401, "Bad credentials");
  for (const [pattern, handle] of Object.entries(routesOf(hub))) {
    const match = new RegExp(`^${pattern}$`).exec(line);
    if (match) return handle({ ...request, token }, ...match.slice(1));
  }
  return NOT_FOUND;
}
