import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/sources/remote-address.ts
function isUrl(source) {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(source);
}
function partsOf(text) {
  try {
    const url = new URL(text);
    return { url, parts: url.pathname.split("/").filter(Boolean).map(decodeURIComponent) };
  } catch {
    return void 0;
  }
}
function parseRemoteAddress(text) {
  const { url, parts: [owner = "", name = "", ...rest] = [] } = partsOf(text) ?? {};
  if (url?.username || url?.password)
    throw new UserError("This URL holds a user name or password. Remove it, and give a token instead.");
  const repo = name.replace(/\.git$/, "");
  const isName = (part) => /^(?!\.+$)[-\w.]+$/.test(part);
  if (url && isName(owner) && isName(repo) && !rest.some((step) => /^\.\.?$|[/\\]/.test(step))) {
    const afterRefs = rest[0] === "refs" ? rest.slice(2) : rest;
    if (url.origin === "https://raw.githubusercontent.com" && afterRefs.length > 1)
      return { server: "https://github.com", owner, repo, steps: afterRefs };
    const [view, ...steps] = rest;
    if (view === void 0) return { server: url.origin, owner, repo, steps: ["HEAD"] };
    if (["blob", "tree", "raw"].includes(view) && steps.length > 0) return { server: url.origin, owner, repo, steps };
  }
  throw new UserError(
    `${text} is not the address of files on a GitHub. Write https://HOST/OWNER/REPO/tree/BRANCH/PATH.`
  );
}
function apiOf(server) {
  const { protocol, host } = new URL(server);
  return host === "github.com" || host.endsWith(".ghe.com") ? `${protocol}//api.${host}` : `${server}/api/v3`;
}

export {
  isUrl,
  parseRemoteAddress,
  apiOf
};
