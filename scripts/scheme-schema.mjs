// Derives scheme.schema.json from the definition that validates scheme files. With --check, it only compares.
import { readFileSync, writeFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { build } from "esbuild";

const FILE = "scheme.schema.json";

const { outputFiles } = await build({
  entryPoints: ["src/scheme/definition.ts"],
  bundle: true,
  format: "esm",
  write: false,
});
const { schemeDefinition } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
const schema = { title: "netpol-review scheme file", ...toJsonSchema(schemeDefinition, { typeMode: "input" }) };

if (!process.argv.includes("--check")) {
  writeFileSync(FILE, `${JSON.stringify(schema, null, 2)}\n`);
} else if (JSON.stringify(JSON.parse(readFileSync(FILE, "utf8"))) !== JSON.stringify(schema)) {
  console.error(`${FILE} is out of date. Run "node scripts/scheme-schema.mjs && npm run format".`);
  process.exitCode = 1;
}
