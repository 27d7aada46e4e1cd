import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { EDITS, generate } from "./generate.mjs";

export const SCRATCH = mkdtempSync(join(tmpdir(), "netpol-review-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

function write(root, files) {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** A folder that holds the cluster as `base`, and each edit of it under the edit's name. */
export function folders(workloads, shape) {
  const root = join(SCRATCH, `${shape}-${workloads}`);
  if (existsSync(root)) return root;
  const base = generate({ workloads, shape });
  write(join(root, "base"), base);
  for (const edit of Object.keys(EDITS))
    write(join(root, edit), new Map([...base, ...generate({ workloads, shape, edit })]));
  return root;
}

/** A repository with the same states as tags, and the tag `docs` for a commit that touches no manifest. */
export function repository(workloads, shape) {
  const root = join(SCRATCH, `${shape}-${workloads}.git`);
  if (existsSync(root)) return root;
  mkdirSync(root);
  const identity = ["-c", "user.name=bench", "-c", "user.email=bench@example.com", "-c", "gc.auto=0"];
  const git = (...args) => execFileSync("git", [...identity, ...args], { cwd: root, stdio: "pipe" });
  const commit = (tag, files) => {
    write(root, files);
    git("add", "--all");
    git("commit", "--quiet", "--message", tag);
    git("tag", tag);
    git("reset", "--quiet", "--hard", "base");
  };
  git("init", "--quiet");
  commit("base", generate({ workloads, shape }));
  for (const edit of Object.keys(EDITS)) commit(edit, generate({ workloads, shape, edit }));
  commit("docs", new Map([["README.md", "A cluster.\n"]]));
  git("gc", "--quiet");
  return root;
}
