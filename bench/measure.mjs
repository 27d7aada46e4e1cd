import { spawnSync } from "node:child_process";

/** Node cannot read a child's peak memory, so Python starts each process and reports what the kernel says. */
const STOPWATCH = `
import json, os, subprocess, sys, threading, time
limit, output, *command = sys.argv[1:]
start = time.perf_counter()
child = subprocess.Popen(command, stdout=open(output, "w"), stderr=open(output + ".err", "w"))
timer = threading.Timer(float(limit), child.kill)
timer.start()
_, status, usage = os.wait4(child.pid, 0)
seconds = time.perf_counter() - start
timer.cancel()
mebibytes = usage.ru_maxrss / (2 ** 20 if sys.platform == "darwin" else 2 ** 10)
print(json.dumps({"seconds": seconds, "mebibytes": mebibytes, "status": os.waitstatus_to_exitcode(status)}))
`;

/** Runs a whole process once, with its output in the file `output`. */
export function runOnce({ command, cwd, env }, output, limit) {
  // Extra certificates add 100 ms to every start of Node, which would flatter the ratio to a bare start.
  const options = { cwd, env: { ...process.env, ...env, NODE_EXTRA_CA_CERTS: undefined }, encoding: "utf8" };
  const { stdout, stderr } = spawnSync("python3", ["-c", STOPWATCH, String(limit), output, ...command], options);
  if (!stdout) throw new Error(`Could not run ${command[0]}: ${stderr}`);
  const run = JSON.parse(stdout);
  return { ...run, finished: run.seconds < limit };
}

export function summarise(runs) {
  const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
  const middle = (seconds.length - 1) / 2;
  return {
    median: (seconds[Math.floor(middle)] + seconds[Math.ceil(middle)]) / 2,
    fastest: seconds[0],
    slowest: seconds.at(-1),
    mebibytes: Math.max(...runs.map((run) => run.mebibytes)),
    runs: runs.length,
    finished: runs.every((run) => run.finished),
  };
}

export function describe({ median, fastest, slowest, mebibytes, runs, finished }) {
  const time = (seconds) => seconds.toPrecision(3);
  if (!finished) return `not finished after ${Math.round(slowest)} s`;
  const spread = runs > 1 ? `${time(fastest)}–${time(slowest)}` : "one run";
  return `${time(median)} s (${spread}), ${Math.round(mebibytes)} MiB`;
}
