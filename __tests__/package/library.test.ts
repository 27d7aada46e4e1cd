import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BUNDLE } from "../support/cli.ts";
import { consumer, PROJECT, run, tarball } from "./support.ts";

const LIBRARY = join(BUNDLE, "library.js");

test("the example in the docs compiles against the packed package alone, and prints what the docs say", () => {
  const page = readFileSync(join(PROJECT, "docs/library.md"), "utf8");
  const block = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(page)[1];
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: false };
  const root = consumer(tarball(), {
    "example.ts": block("ts"),
    "typed.ts": `import { PolicyEngine, type Traffic } from "netpol-review";
      declare class V1Pod { apiVersion?: string; kind?: string; metadata?: { name?: string }; spec?: object }
      export const ask = (pod: V1Pod): Traffic => new PolicyEngine([pod]).insert({ kind: "Pod", spec: {} }).traffic("a", "b");
      // @ts-expect-error The types are real ones, not any.
      export const wrong = () => new PolicyEngine().isProtected("web", "inward");`,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  run(process.execPath, [join(PROJECT, "node_modules/typescript/bin/tsc")], root);
  expect(run(process.execPath, ["example.js"], root)).toBe(block("text"));
});

test("importing it gives these names and has no other effect", () => {
  const script = `
    const state = () => JSON.stringify([Reflect.ownKeys(globalThis).map(String), process.eventNames().map(String),
      process.stderr.eventNames().map(String), process.env, process.exitCode]);
    const before = state();
    const names = Object.keys(await import(${JSON.stringify(pathToFileURL(LIBRARY))}));
    console.log(JSON.stringify({ names, same: state() === before }));`;
  expect(JSON.parse(run(process.execPath, ["--input-type=module", "--eval", script], PROJECT))).toEqual({
    names: ["PolicyEngine", "UserError", "mergeAddresses", "splitAddresses"],
    same: true,
  });
});

test("nothing that it can load is GitHub's code, unlike the action", () => {
  const codeFrom = (entry) => {
    const files = new Set([entry]);
    for (const file of files) {
      for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import ?\(?)"(\.\.?\/[^"]+\.js)"/g))
        files.add(join(dirname(file), path));
    }
    return [...files].map((file) => readFileSync(file, "utf8")).join("\n");
  };
  const mentionsGitHub = (entry) => /octokit|GITHUB_OUTPUT|api\.github\.com/.test(codeFrom(entry));
  expect([mentionsGitHub(LIBRARY), mentionsGitHub(join(BUNDLE, "index.js"))]).toEqual([false, true]);
});
