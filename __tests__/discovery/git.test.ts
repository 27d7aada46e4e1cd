import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSides, loadSnapshot } from "../../src/discovery/load.ts";
import { Repository } from "../../src/sources/git.ts";
import { folder, repository, writeFiles } from "../support/files.ts";
import { deployment, networkPolicy } from "../support/objects.ts";
import { load, objectsOf, reviewCommit, revision } from "./support.ts";

const APPS = { "k8s/web.yaml": deployment("shop/web"), "k8s/db.yaml": deployment("shop/db") };
const filesOf = ({ clusters }) => clusters[0].manifests.map(({ document }) => document.file.path);

test("a revision is read from git, whatever the work tree holds", async () => {
  const repo = repository();
  const commit = repo.commit({ ...APPS, "k8s/é 1.YML": deployment("shop/odd") });
  writeFiles(repo.root, { "k8s/web.yaml": "kind: [broken" });
  const snapshot = await loadSnapshot(revision(repo, "main"), {});
  expect(snapshot.commit).toBe(commit);
  expect(filesOf(snapshot)).toEqual(["k8s/db.yaml", "k8s/web.yaml", "k8s/é 1.YML"]);
});

test("paths start in the given folder, and are reported from the top", async () => {
  const repo = repository();
  repo.commit(APPS);
  for (const source of [revision(repo, "HEAD"), { kind: "work-tree" }]) {
    const snapshot = await loadSnapshot({ ...source, repository: join(repo.root, "k8s") }, { paths: ["web.yaml"] });
    expect(filesOf(snapshot)).toEqual(["k8s/web.yaml"]);
  }
});

test.each(["nope", "--all", "HEAD:k8s", "0".repeat(40)])("the unknown revision %s is an error", async (name) => {
  const repo = repository();
  repo.commit(APPS);
  await expect(loadSnapshot(revision(repo, name), {})).rejects.toThrow(/is not a revision/);
});

test("a path must be on at least one side", async () => {
  const repo = repository();
  repo.commit({ "README.md": "" });
  expect((await reviewCommit(repo, APPS, { paths: ["k8s"] })).counts.added).toBe(6);
  await expect(reviewCommit(repo, {}, { paths: ["k9s"] })).rejects.toThrow(/k9s does not exist/);
  expect((await reviewCommit(repo, { k8s: null }, { paths: ["k8s"] })).counts.removed).toBe(6);
});

test("a work tree leaves out what git ignores, unless it is asked for by name", async () => {
  const repo = repository();
  repo.commit({ ...APPS, ".gitignore": "out/*\n!out/.keep\n", "out/.keep": "" });
  writeFiles(repo.root, { "out/a.yaml": deployment("shop/built"), "k8s/new.yaml": deployment("shop/new") });
  const snapshot = await loadSnapshot({ kind: "work-tree", repository: repo.root }, {});
  expect(filesOf(snapshot)).toEqual(["k8s/db.yaml", "k8s/new.yaml", "k8s/web.yaml"]);
  expect(objectsOf((await load(repo.root)).clusters[0])).not.toContain("Deployment shop/built");
  expect(objectsOf((await load(repo.root, { paths: ["out"] })).clusters[0])).toEqual(["Deployment shop/built"]);
});

test.each(["--no-sparse-index", "--sparse-index"])(
  "what a checkout with %s leaves out is not deleted",
  async (flag) => {
    const repo = repository();
    repo.commit({ ...APPS, "other/deep/api.yaml": deployment("shop/api") });
    repo.git("sparse-checkout", "set", flag, "k8s");
    writeFiles(repo.root, { "k8s/db.yaml": null, "other/new.yaml": deployment("shop/new") });
    const snapshot = await loadSnapshot({ kind: "work-tree", repository: repo.root }, {});
    expect(filesOf(snapshot)).toEqual(["k8s/web.yaml", "other/deep/api.yaml", "other/new.yaml"]);
  },
);

test("a partial clone fetches the files of both sides in a batch each at most", async () => {
  const origin = repository();
  origin.git("config", "uploadpack.allowFilter", "true");
  origin.git("config", "uploadpack.allowAnySHA1InWant", "true");
  origin.commit(Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`k8s/${i}.yaml`, deployment(`shop/a${i}`)])));
  origin.commit({ "k8s/policy.yaml": networkPolicy("shop/deny") });
  const [root, trace] = [folder(), join(folder(), "trace")];
  execFileSync("git", ["clone", "--quiet", "--filter=blob:none", "--no-checkout", `file://${origin.root}`, root]);
  const access = { env: { GIT_TRACE: trace }, config: [["http.https://git.example/.extraheader", "A: b"]] };
  const { head } = await loadSides(revision({ root }, "HEAD~1", access), revision({ root }, "HEAD", access), {});
  expect(head.clusters[0].manifests).toHaveLength(21);
  expect(readFileSync(trace, "utf8").match(/built-in: git fetch/g).length).toBeLessThanOrEqual(2);
});

test("a repository gives its default branch and merge bases", async () => {
  const repo = repository();
  const first = repo.commit(APPS);
  repo.git("switch", "--quiet", "--create", "topic");
  repo.commit({ "k8s/db.yaml": null });
  const git = await Repository.open(join(repo.root, "k8s"));
  expect([git.top, await git.defaultBranch()]).toEqual([repo.root, "main"]);
  expect(await git.mergeBase("main", "topic")).toBe(first);
  await expect(git.run(["cat-file", "-e", "1".repeat(40)])).rejects.toMatchObject({ status: 1 });
  await expect(Repository.open(folder())).rejects.toThrow(/not in a git repository/);
});
