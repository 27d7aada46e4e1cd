// The other tools, installed outside the project and run as black boxes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const HOME = process.env.BENCH_PEERS ?? join(tmpdir(), "netpol-review-peers");
const ANALYZER = "github.com/np-guard/netpol-analyzer";

/** Gives a line's source and destination, if it names two workloads. */
function pairIn(line) {
  const names = line.match(/[\w-]+\/[\w-]+\[Deployment\]/g) ?? [];
  return names.length >= 2 ? [`${names[0]} ${names[1]}`] : [];
}

export const PEERS = {
  nca: {
    name: "NCA",
    program: join(HOME, "nca/bin/nca"),
    install: [
      ["python3", "-m", "venv", "nca"],
      ["nca/bin/pip", "install", "network-config-analyzer==2.1.0"],
    ],
    diff: (base, head) => [
      ...["--semantic_diff", head, "--resource_list", head, "--base_np_list", base, "--base_resource_list", base],
      ...["--output_format", "txt_no_fw_rules", "--return_0"],
    ],
  },
  analyzer: {
    name: "netpol-analyzer",
    program: join(HOME, "bin/netpolicy"),
    // A scratch module pins the version without asking the proxy for a list of versions, as `go install` does.
    install: [
      ["rm", "-f", "go.mod"],
      ["go", "mod", "init", "peers"],
      ["go", "get", `${ANALYZER}@v1.4.4`],
      ["go", "build", "-mod=mod", "-o", "bin/netpolicy", `${ANALYZER}/cmd/netpolicy`],
    ],
    diff: (base, head) => ["diff", "--dir1", base, "--dir2", head, "--output", "csv", "--quiet"],
  },
};

/** Returns why the peer cannot be had, or nothing when it is ready. */
export function provide({ program, install }) {
  if (existsSync(program)) return undefined;
  mkdirSync(HOME, { recursive: true });
  const failed = install.find(
    ([command, ...args]) => spawnSync(command, args, { cwd: HOME, stdio: ["ignore", 2, 2] }).status !== 0,
  );
  return failed && `could not be installed ("${failed.join(" ")}" failed)`;
}

/** The pairs of workloads that a peer's diff names. */
export function pairsInText(output) {
  return [...new Set(output.split("\n").flatMap(pairIn))].sort();
}

export function pairsInReport({ changes }) {
  return pairsInText(changes.flatMap(({ from, to }) => from.flatMap((a) => to.map((b) => `${a} ${b}`))).join("\n"));
}
