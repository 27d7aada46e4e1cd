// Provides the real programs that the tests run. Those on the PATH are used; the others are built into .tools/.
// Run directly, it prints the folder to add to the PATH.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** Kubernetes publishes kubectl's commands as a library, and no package that `go install` can build. */
const KUBECTL_MAIN = `package main

import (
\t"k8s.io/kubectl/pkg/cmd"
\t"k8s.io/kubectl/pkg/cmd/util"
)

func main() { util.CheckErr(cmd.NewDefaultKubectlCommand().Execute()) }
`;

/** To add a tool, add its Go package and the arguments that make it print its version. */
const TOOLS = {
  actionlint: { source: "github.com/rhysd/actionlint/cmd/actionlint@v1.7.12", probe: ["-version"] },
  helm: { source: "helm.sh/helm/v3/cmd/helm@v3.22.1", probe: ["version"] },
  kubectl: { source: "k8s.io/kubectl@v0.37.1", main: KUBECTL_MAIN, probe: ["version", "--client"] },
  kustomize: { source: "sigs.k8s.io/kustomize/kustomize/v5@v5.8.2", probe: ["version"] },
};

const FOLDER = resolve(fileURLToPath(import.meta.url), "../../.tools");

function go(args, cwd) {
  return spawnSync("go", args, { cwd, env: { ...process.env, GOBIN: FOLDER }, stdio: ["ignore", 2, 2] });
}

function installWithMain(name, source, main) {
  const module = mkdtempSync(join(tmpdir(), `${name}-`));
  try {
    writeFileSync(join(module, "go.mod"), `module ${name}\n\nrequire ${source.replace("@", " ")}\n`);
    writeFileSync(join(module, "main.go"), main);
    return go(["install", "-mod=mod", "."], module);
  } finally {
    rmSync(module, { recursive: true });
  }
}

function install(name, { source, main }) {
  console.error(`Building ${name} into ${FOLDER}. This takes a few minutes, once.`);
  const { status, error } = main ? installWithMain(name, source, main) : go(["install", source]);
  if (status === 0) return;
  const cause = error ? "Go is not on the PATH" : `building ${source} failed`;
  throw new Error(`The tests need ${name}, and ${cause}. Install Go (https://go.dev/dl), or put ${name} on the PATH.`);
}

/** Makes the tools available to this process and to those that it starts. */
export function provideTools(names = Object.keys(TOOLS)) {
  process.env.PATH = `${process.env.PATH}${delimiter}${FOLDER}`;
  for (const name of names) {
    if (spawnSync(name, TOOLS[name].probe, { stdio: "ignore" }).status !== 0) install(name, TOOLS[name]);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  provideTools();
  console.log(FOLDER);
}
