// Provides the real programs that the tests run. Those on the PATH are used; the others are built into .tools/.
// Run directly, it prints the folder to add to the PATH.
import { spawnSync } from "node:child_process";
import { delimiter, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** To add a tool, add its Go package and the arguments that make it print its version. */
const TOOLS = {
  actionlint: { source: "github.com/rhysd/actionlint/cmd/actionlint@v1.7.12", probe: ["-version"] },
  helm: { source: "helm.sh/helm/v3/cmd/helm@v3.22.1", probe: ["version"] },
  kustomize: { source: "sigs.k8s.io/kustomize/kustomize/v5@v5.8.2", probe: ["version"] },
};

const FOLDER = resolve(fileURLToPath(import.meta.url), "../../.tools");

function install(name, source) {
  console.error(`Building ${name} into ${FOLDER}. This takes a few minutes, once.`);
  const { status, error } = spawnSync("go", ["install", source], {
    env: { ...process.env, GOBIN: FOLDER },
    stdio: ["ignore", 2, 2],
  });
  if (status === 0) return;
  const cause = error ? "Go is not on the PATH" : `"go install ${source}" failed`;
  throw new Error(`The tests need ${name}, and ${cause}. Install Go (https://go.dev/dl), or put ${name} on the PATH.`);
}

/** Makes the tools available to this process and to those that it starts. */
export function provideTools(names = Object.keys(TOOLS)) {
  process.env.PATH = `${process.env.PATH}${delimiter}${FOLDER}`;
  for (const name of names) {
    const { source, probe } = TOOLS[name];
    if (spawnSync(name, probe, { stdio: "ignore" }).status !== 0) install(name, source);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  provideTools();
  console.log(FOLDER);
}
