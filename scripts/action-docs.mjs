// Writes the analysis options into action.yml, and then action.yml's inputs and outputs into docs/action.md.
// With --check it writes nothing, and fails if either file is out of date.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { markdownTable } from "markdown-table";
import { parse, stringify } from "yaml";

const check = process.argv.includes("--check");

/** Node 20 cannot import TypeScript. */
function analysisOptions() {
  const folder = mkdtempSync(join(tmpdir(), "action-docs-"));
  try {
    const outfile = join(folder, "options.cjs");
    buildSync({ entryPoints: ["src/review/options.ts"], outfile, bundle: true, platform: "node" });
    return createRequire(import.meta.url)(outfile).ANALYSIS_OPTIONS;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function inputOf({ name, kind, description }) {
  const text = `${description.replace(/"([^" ]+)"/g, "`$1`")}${kind === "list" ? " One a line." : ""}`;
  return [name, { description: text, ...(kind === "switch" && { default: "false" }) }];
}

function table(head, rows) {
  const cells = rows.map((row) => row.map((cell) => cell.replaceAll("|", "\\|")));
  return `\n${markdownTable([head, ...cells], { alignDelimiters: false })}\n\n`;
}

/** Replaces what `part` matches in a file, and gives the file's new text. */
function refresh(file, parts) {
  const old = readFileSync(file, "utf8");
  const text = parts.reduce((whole, [part, content]) => {
    if (!part.test(whole)) throw new Error(`${file} has no place that matches ${part}.`);
    return whole.replace(part, () => content);
  }, old);
  if (text !== old && check) {
    console.error(`${file} is out of date. Run "node scripts/action-docs.mjs".`);
    process.exitCode = 1;
  } else if (text !== old) {
    writeFileSync(file, text);
  }
  return text;
}

const generated = stringify(Object.fromEntries(analysisOptions().map(inputOf)), { lineWidth: 116 });
const { inputs, outputs } = parse(
  refresh("action.yml", [[/(?<=options\.ts\.\n)[\s\S]*?(?=\noutputs:)/, generated.replace(/^(?=.)/gm, "  ")]]),
);

const inputRows = Object.entries(inputs).map(([name, input]) => [
  `\`${name}\``,
  input.description,
  input.default === undefined ? "" : `\`${input.default}\``,
]);
const outputRows = Object.entries(outputs).map(([name, { description }]) => [`\`${name}\``, description]);
refresh("docs/action.md", [
  [/(?<=<!-- inputs.*\n)[\s\S]*?(?=^## )/m, table(["Input", "Meaning", "Default"], inputRows)],
  [/(?<=<!-- outputs.*\n)[\s\S]*?(?=^## )/m, table(["Output", "Meaning"], outputRows)],
]);
