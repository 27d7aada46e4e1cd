import { expect, test } from "vitest";
import { parse } from "yaml";
import { cli } from "../support/cli.ts";
import { repository } from "../support/files.ts";
import { deployment, networkPolicy } from "../support/objects.ts";

function checker() {
  const { root, commit } = repository();
  commit({ "apps.yaml": [deployment("shop/web"), deployment("shop/db")] });
  commit({ "policy.yaml": networkPolicy("shop/in", { ingress: [{ ports: [{ port: 5432 }] }] }) });
  return (...args) => cli(["check", "--from", "web", "--to", "db", ...args], { cwd: root });
}

test("it exits 0 when allowed, 1 when denied and 2 when it cannot tell", async () => {
  const check = checker();
  const [allowed, denied, earlier, bad] = await Promise.all([
    check("--port", "tcp/5432"),
    check("--port", "tcp/80"),
    check("--port", "tcp/80", "--ref", "HEAD~1"),
    check("--port", "tcp/0"),
  ]);
  expect([allowed, denied, earlier, bad].map(({ status }) => status)).toEqual([0, 1, 0, 2]);
  expect(allowed.stdout).toMatch(/allows TCP 5432 +NetworkPolicy shop\/in +policy\.yaml:9/);
  expect(denied.stdout).toContain("Refused by the ingress of shop/db[Deployment]. What gets through: TCP 5432.");
  expect([bad.stdout, bad.stderr]).toEqual(["", expect.stringContaining('"tcp/0" is not a port')]);
});

test("JSON and YAML hold the same document, and markdown leads with the verdict", async () => {
  const check = checker();
  const [json, yaml, markdown] = await Promise.all(["json", "yaml", "markdown"].map((format) => check("-f", format)));
  expect(parse(yaml.stdout)).toEqual(JSON.parse(json.stdout));
  expect(JSON.parse(json.stdout)).toMatchObject({
    version: 1,
    allowed: true,
    explanations: [{ asked: "all", traffic: [{ protocol: "TCP", ports: "5432" }], egress: { layers: [] } }],
    notices: [],
  });
  expect(markdown.stdout).toMatch(/^### ✅ Allowed: `shop\/web\[Deployment\]` → `shop\/db\[Deployment\]`, TCP 5432\n/);
});
