import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The modules that the library's signatures mention. Nothing else is declared, so nothing else can leak. */
const PUBLIC = ["index", "library/addresses", "library/engine", "library/types", "support/notice"];

export function writeDeclarations(outDir) {
  const tsc = fileURLToPath(new URL("bin/tsc", import.meta.resolve("typescript/package.json")));
  const flags =
    "--ignoreConfig --declaration --emitDeclarationOnly --noCheck --noResolve --target es2023 --rootDir src";
  const sources = PUBLIC.map((name) => `src/${name}.ts`);
  execFileSync(process.execPath, [tsc, ...flags.split(" "), "--outDir", outDir, ...sources], { stdio: "inherit" });
  for (const name of PUBLIC) {
    const path = join(outDir, `${name}.d.ts`);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll('.ts";', '.js";'));
  }
}
