import { UserError } from "../support/notice.ts";

/** A file, a folder or a whole repository on a GitHub. */
export type RemoteAddress = {
  /** As in `https://github.com`. */
  readonly server: string;
  readonly owner: string;
  readonly repo: string;
  /** A branch, tag or commit, and then a path. Where one ends is not known, since a branch may hold slashes. */
  readonly steps: readonly string[];
};

export function isUrl(source: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(source);
}

function partsOf(text: string): { url: URL; parts: string[] } | undefined {
  try {
    const url = new URL(text);
    return { url, parts: url.pathname.split("/").filter(Boolean).map(decodeURIComponent) };
  } catch {
    return undefined;
  }
}

export function parseRemoteAddress(text: string): RemoteAddress {
  const { url, parts: [owner = "", name = "", ...rest] = [] } = partsOf(text) ?? {};
  if (url?.username || url?.password)
    throw new UserError("This URL holds a user name or password. Remove it, and give a token instead.");
  const repo = name.replace(/\.git$/, "");
  const isName = (part: string): boolean => /^(?!\.+$)[-\w.]+$/.test(part);
  if (url && isName(owner) && isName(repo) && !rest.some((step) => /^\.\.?$|[/\\]/.test(step))) {
    const afterRefs = rest[0] === "refs" ? rest.slice(2) : rest;
    if (url.origin === "https://raw.githubusercontent.com" && afterRefs.length > 1)
      return { server: "https://github.com", owner, repo, steps: afterRefs };
    const [view, ...steps] = rest;
    if (view === undefined) return { server: url.origin, owner, repo, steps: ["HEAD"] };
    if (["blob", "tree", "raw"].includes(view) && steps.length > 0) return { server: url.origin, owner, repo, steps };
  }
  throw new UserError(
    `${text} is not the address of files on a GitHub. Write https://HOST/OWNER/REPO/tree/BRANCH/PATH.`,
  );
}

export function apiOf(server: string): string {
  const { protocol, host } = new URL(server);
  return host === "github.com" || host.endsWith(".ghe.com") ? `${protocol}//api.${host}` : `${server}/api/v3`;
}
