import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { BUNDLE } from "../support/cli.ts";
import { folder } from "../support/files.ts";

export const PROJECT = resolve(import.meta.dirname, "../..");

/** Runs a program where npm has an empty cache and may not use the network, so a dependency would fail it. */
export function run(program, args, cwd) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name));
  const npm = { offline: "true", audit: "false", fund: "false", update_notifier: "false", cache: folder() };
  const settings = Object.entries(npm).map(([name, value]) => [`npm_config_${name}`, value]);
  return execFileSync(program, args, {
    cwd,
    env: Object.fromEntries([...inherited, ...settings]),
    stdio: "pipe",
  }).toString();
}

/** Fills a folder as a release would be, with the fresh bundle as its dist/. */
export function release(root) {
  const { files } = JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8"));
  for (const name of ["package.json", "package-lock.json", ".gitignore", "LICENSE", ...files])
    cpSync(name === "dist" ? BUNDLE : join(PROJECT, name), join(root, name), { recursive: true });
  return root;
}

export function tarball() {
  const root = release(folder());
  return join(root, JSON.parse(run("npm", ["pack", "--json"], root))[0].filename);
}

/** A project outside the checkout that has installed the package from `source`. */
export function consumer(source, files = {}) {
  const root = folder({ "package.json": '{ "name": "consumer", "private": true, "type": "module" }', ...files });
  run("npm", ["install", source], root);
  return root;
}
