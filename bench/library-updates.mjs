// Loads a folder into the library, then makes some updates, each followed by one check.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [library, root, updates] = process.argv.slice(2);
const { PolicyEngine } = await import(pathToFileURL(library).href);
const files = readdirSync(root, { recursive: true }).filter((path) => path.endsWith(".yaml"));
const engine = new PolicyEngine().insertManifests(
  files.map((path) => readFileSync(join(root, path), "utf8")).join("---\n"),
);
for (let port = 1; port <= Number(updates); port++) {
  engine.insert({
    apiVersion: "networking.k8s.io/v1",
    kind: "NetworkPolicy",
    metadata: { name: "extra", namespace: "team-1" },
    spec: { podSelector: {}, ingress: [{ ports: [{ port }] }], egress: [{}] },
  });
  if (!engine.allows("team-1/service-3", "team-1/service-9", `tcp/${port}`)) throw new Error("The update was missed.");
}
