import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { toYaml } from "./objects.ts";

/** Writes files, each given as text, bytes, an object or a list of objects. Null deletes one. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    if (content === null) {
      rmSync(path, { recursive: true });
      continue;
    }
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" || content instanceof Uint8Array ? content : toYaml(content));
  }
}

/** A folder that is removed when the test ends. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "netpol-review-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

/** A real git repository on the branch `main`. `commit` writes files and returns the new commit's id. */
export function repository() {
  const root = folder();
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const git = (...args) =>
    execFileSync("git", [...identity, ...args], { cwd: root, stdio: "pipe" })
      .toString()
      .trim();
  git("init", "--quiet", "--initial-branch=main");
  const commit = (files, message = "Change") => {
    writeFiles(root, files);
    git("add", "--all");
    git("commit", "--quiet", "--allow-empty", "--message", message);
    return git("rev-parse", "HEAD");
  };
  return { root, git, commit };
}
