// Each measure is a subject and a yardstick, timed in turns, and the target for the ratio of their medians.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import { load } from "js-yaml";
import { EDITS, SHAPES } from "./generate.mjs";
import { PEERS } from "./peers.mjs";
import { folders, repository, SCRATCH } from "./workspace.mjs";

const DIST = resolve(process.env.BENCH_DIST ?? "dist");

/** Stands for GitHub. It never answers, so a run that asked it anything would show in the times. */
const server = createServer().listen(0, "127.0.0.1").unref();
await once(server, "listening");
const GITHUB = `http://127.0.0.1:${server.address().port}`;

const node = (cwd, ...args) => ({ cwd, command: [process.execPath, ...args] });
const ours = (cwd, ...args) => node(cwd, join(DIST, "cli.js"), ...args, "--format", "json");
const diff = (cwd, head) => ours(cwd, "diff", "--base", "base", "--head", head);

function againstPeer(workloads, peer, times) {
  return {
    group: "peers",
    title: `diff of ${workloads}`,
    against: peer.name,
    target: { timesAsFast: times },
    peer,
    prepare() {
      const cwd = folders(workloads, "narrow");
      return [diff(cwd, "rule"), { cwd, command: [peer.program, ...peer.diff("base", "rule")] }];
    },
  };
}

function againstParsing(shape, edit, source) {
  return {
    group: "large",
    title: `diff of 10,000: ${SHAPES[shape]}; ${EDITS[edit]}; from ${source}`,
    against: "js-yaml, one side",
    target: { atMost: 2, mebibytes: 1024 },
    prepare: () => [
      diff((source === "git" ? repository : folders)(10_000, shape), edit),
      node(folders(10_000, shape), resolve("bench/parse-only.mjs"), "base"),
    ],
  };
}

function againstATenth(workloads, shape, edit) {
  return {
    group: "growth",
    title: `diff of ${workloads.toLocaleString("en")}: ${SHAPES[shape]}; ${EDITS[edit]}`,
    against: "a tenth of the workloads",
    target: { atMost: 12, mebibytes: 4096 },
    prepare: () => [diff(folders(workloads, shape), edit), diff(folders(workloads / 10, shape), edit)],
  };
}

function againstList(query) {
  return {
    group: "schemes",
    title: `\`${query}\` on 1,000`,
    against: "`list`",
    target: { atMost: 5 },
    prepare() {
      const cwd = folders(1000, "narrow");
      const scheme = {
        networkConfigList: [{ name: "all", resourceList: ["base/**"] }],
        queries: [{ name: query, [query]: ["all"] }],
      };
      writeFileSync(join(cwd, `${query}.yaml`), JSON.stringify(scheme));
      return [ours(cwd, "scheme", `${query}.yaml`), ours(cwd, "list", "base")];
    },
  };
}

/** The action on a push, which asks GitHub nothing, with the inputs that a runner would fill in. */
function action(cwd, head) {
  const [before, after] = ["base", head].map((tag) =>
    execFileSync("git", ["rev-parse", tag], { cwd, encoding: "utf8" }).trim(),
  );
  execFileSync("git", ["config", "remote.origin.url", `${GITHUB}/example/cluster`], { cwd });
  const file = (name, text = "") => {
    writeFileSync(join(SCRATCH, name), text);
    return join(SCRATCH, name);
  };
  const inputs = Object.entries(load(readFileSync("action.yml", "utf8")).inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    String(input.default ?? "").replace(/\$\{\{.*/, ""),
  ]);
  const env = {
    ...Object.fromEntries(inputs),
    INPUT_TOKEN: "unused",
    RUNNER_TEMP: SCRATCH,
    GITHUB_WORKSPACE: cwd,
    GITHUB_REPOSITORY: "example/cluster",
    GITHUB_SERVER_URL: GITHUB,
    GITHUB_API_URL: GITHUB,
    GITHUB_GRAPHQL_URL: GITHUB,
    GITHUB_SHA: after,
    GITHUB_RUN_ID: "1",
    GITHUB_RUN_ATTEMPT: "1",
    GITHUB_EVENT_NAME: "push",
    GITHUB_EVENT_PATH: file(
      "event.json",
      JSON.stringify({ before, after, ref: "refs/heads/main", repository: { default_branch: "main" } }),
    ),
    GITHUB_OUTPUT: file("outputs"),
    GITHUB_STEP_SUMMARY: file("summary"),
  };
  return { ...node(cwd, join(DIST, "index.js")), env };
}

function againstNarrow(shape, title) {
  return {
    group: "small",
    title: `diff of 1,000: ${title}`,
    against: SHAPES.narrow,
    target: { atMost: 2 },
    prepare: () => [diff(folders(1000, shape), "rule"), diff(folders(1000, "narrow"), "rule")],
  };
}

function libraryUpdates(count) {
  return node(
    folders(10_000, "narrow"),
    resolve("bench/library-updates.mjs"),
    join(DIST, "library.js"),
    "base",
    `${count}`,
  );
}

export const MEASURES = [
  againstPeer(100, PEERS.nca, 15),
  againstPeer(300, PEERS.nca, 100),
  againstPeer(500, PEERS.analyzer, 10),
  ...Object.keys(SHAPES).flatMap((shape) => [
    againstParsing(shape, "rule", "git"),
    againstParsing(shape, "everything", "folders"),
  ]),
  againstATenth(10_000, "open", "rule"),
  againstATenth(100_000, "narrow", "rule"),
  againstATenth(100_000, "open", "everything"),
  {
    group: "start",
    title: "the action, on a change that touches no manifest",
    against: "bare `node`",
    target: { atMost: 3 },
    prepare: () => [action(repository(1000, "narrow"), "docs"), node(".", "--eval", "")],
  },
  againstList("redundancy"),
  againstList("sanity"),
  againstNarrow("open", SHAPES.open),
  againstNarrow("calico", "1,000 ordered Calico policies"),
  againstNarrow("istio", "1,000 AuthorizationPolicies"),
  {
    group: "library",
    title: "library of 10,000: load, then 1,000 updates and checks",
    against: "load, then one",
    target: { atMost: 2 },
    prepare: () => [libraryUpdates(1000), libraryUpdates(1)],
  },
];
