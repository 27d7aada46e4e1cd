// npm run bench [-- GROUP...] times whole processes side by side, and prints a markdown table.
import { readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { markdownTable } from "markdown-table";
import { describe, runOnce, summarise } from "./measure.mjs";
import { MEASURES } from "./measures.mjs";
import { pairsInReport, pairsInText, provide } from "./peers.mjs";
import { SCRATCH } from "./workspace.mjs";

const LIMIT_SECONDS = Number(process.env.BENCH_LIMIT ?? 480);
/** A measure gets up to this many rounds, and starts none after this many seconds. */
const [MOST_ROUNDS, ENOUGH_SECONDS] = [9, Number(process.env.BENCH_SECONDS ?? 30)];
const OUTPUTS = [join(SCRATCH, "subject"), join(SCRATCH, "yardstick")];

function checkAgreement() {
  const [own, theirs] = OUTPUTS.map((path) => readFileSync(path, "utf8"));
  const [expected, found] = [pairsInText(theirs), pairsInReport(JSON.parse(own))];
  if (found.length === 0 || expected.join() !== found.join())
    throw new Error(`The answers differ:\n${expected}\n${found}`);
}

function time({ prepare, peer }) {
  const commands = prepare();
  const runs = [[], []];
  const start = performance.now();
  while (runs[0].length < MOST_ROUNDS) {
    const hasTime = runs[0].length === 0 || performance.now() - start < ENOUGH_SECONDS * 1000;
    if (!hasTime && !peer) break;
    // A slow peer is not run again, but we are.
    for (const side of hasTime ? [0, 1] : [0]) {
      const run = runOnce(commands[side], OUTPUTS[side], LIMIT_SECONDS);
      if (run.finished && run.status !== 0)
        throw new Error(["", ".err"].map((end) => readFileSync(OUTPUTS[side] + end, "utf8").slice(-2000)).join(""));
      runs[side].push(run);
    }
    if (peer && runs[0].length === 1 && runs[1][0].finished) checkAgreement();
  }
  return runs.map(summarise);
}

function judge({ timesAsFast, atMost, mebibytes = Infinity }, own, yardstick) {
  const ratio = own.median / yardstick.median;
  const isMet = own.finished && own.mebibytes < mebibytes && ratio <= (atMost ?? 1 / timesAsFast);
  const bound = yardstick.finished ? "" : "over ";
  return [
    timesAsFast ? `${bound}${(1 / ratio).toFixed(0)}× as fast` : `${ratio.toFixed(1)}× the time`,
    `${isMet ? "met" : "**missed**"}: ${timesAsFast ?? atMost}×${mebibytes < Infinity ? `, ${mebibytes / 1024} GiB` : ""}`,
  ];
}

const groups = process.argv.slice(2);
const chosen = MEASURES.filter(({ group }) => groups.length === 0 || groups.includes(group));
if (chosen.length === 0)
  throw new Error(`The groups are ${[...new Set(MEASURES.map(({ group }) => group))].join(", ")}.`);

const rows = chosen.map((measure) => {
  const missing = measure.peer && provide(measure.peer);
  if (missing) return [measure.title, "", `${measure.against} ${missing}`, "", "not measured"];
  const [own, yardstick] = time(measure);
  const row = [
    measure.title,
    describe(own),
    `${measure.against}: ${describe(yardstick)}`,
    ...judge(measure.target, own, yardstick),
  ];
  console.error(row.join(" | "));
  return row;
});
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
console.log(
  markdownTable([["Measure", "netpol-review", "Against", "Ratio", "Target"], ...rows], { alignDelimiters: false }),
);
