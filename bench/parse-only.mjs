// The yardstick: reads every file under a folder and parses it with js-yaml, and does nothing else.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadAll } from "js-yaml";

const root = process.argv[2];
const files = readdirSync(root, { recursive: true }).filter((path) => path.endsWith(".yaml"));
console.log(files.flatMap((path) => loadAll(readFileSync(join(root, path), "utf8"))).length);
