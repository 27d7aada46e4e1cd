import { expect, test } from "vitest";
import { calicoPolicy, networkSet, tier } from "../support/calico.ts";
import { BUNDLE, cli, cliJson } from "../support/cli.ts";
import { repository } from "../support/files.ts";
import { deployment } from "../support/objects.ts";

const ingress = [
  { action: "Allow", protocol: "TCP", source: { selector: "has(office)" }, destination: { ports: [5432] } },
];
const CLUSTER = [deployment("shop/db"), tier("security", 100), calicoPolicy("guard", { tier: "security", ingress })];
const offices = (...nets) => networkSet("offices", { office: "yes" }, nets);

test("a commit that widens a network set is reviewed, and check names the rule", async () => {
  const { root: cwd, commit } = repository();
  const base = commit({ "cluster.yaml": CLUSTER, "offices.yaml": offices("192.0.2.0/24") });
  const head = commit({ "offices.yaml": offices("192.0.2.0/24", "198.51.100.0/24") });
  const { changes } = await cliJson(["diff", "--base", base, "--head", head], { cwd });
  expect(changes).toMatchObject([
    { type: "added", from: ["198.51.100.0/24"], to: ["shop/db[Deployment]"], causes: [{ file: "offices.yaml" }] },
  ]);
  const { status, stdout } = await cli(["check", "--from", "198.51.100.7", "--to", "db", "--port", "5432"], { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain("GlobalNetworkPolicy guard");
});

test("the library reads Calico objects", async () => {
  const { PolicyEngine } = await import(`${BUNDLE}/library.js`);
  const engine = new PolicyEngine([...CLUSTER, offices("192.0.2.0/24")]);
  const answers = ["192.0.2.7", "198.51.100.7"].map((from) => engine.allows(from, "db", "tcp/5432"));
  expect(answers).toEqual([true, false]);
});
