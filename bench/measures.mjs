// Each measure is a subject and a yardstick, timed in turns, and the target for the ratio of their medians.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { EDITS, SHAPES } from "./generate.mjs";
import { PEERS } from "./peers.mjs";
import { folders, repository } from "./workspace.mjs";

const node = (cwd, ...args) => ({ cwd, command: [process.execPath, ...args] });
const ours = (cwd, ...args) => node(cwd, resolve(process.env.BENCH_CLI ?? "dist/cli.js"), ...args, "--format", "json");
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
    title: "a change that touches no manifest",
    against: "bare `node`",
    target: { atMost: 3 },
    prepare: () => [diff(repository(1000, "narrow"), "docs"), node(".", "--eval", "")],
  },
  againstList("redundancy"),
  againstList("sanity"),
];
