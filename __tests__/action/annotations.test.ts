import { expect, test } from "vitest";
import { app, deployment, networkPolicy } from "../support/objects.ts";
import { manual, pullRequest } from "./support/events.ts";
import { startHub } from "./support/hub.ts";
import { runAction } from "./support/runner.ts";
import { DOCS, SHOP } from "./support/shop.ts";

function openToInternet(name, port = 5432) {
  const ingress = [{ from: [{ ipBlock: { cidr: "0.0.0.0/0" } }], ports: [{ port }] }];
  return { [`k8s/${name}-public.yaml`]: networkPolicy(`shop/${name}-public`, { podSelector: app(name), ingress }) };
}

const placed = (run) => run.commands.filter(({ file }) => file !== undefined);

test("a finding is put on its line and into the SARIF file, and fails the check only if fail-on names it", async () => {
  const hub = await startHub(SHOP);
  const event = pullRequest(hub.openPull(openToInternet("db")));
  const place = { title: "internet-ingress", file: "k8s/db-public.yaml", line: expect.stringMatching(/^1\d$/) };

  const passing = await runAction(hub, event, { "fail-on": "dns-lost" });
  expect(passing.status).toBe(0);
  expect(placed(passing)).toContainEqual(expect.objectContaining({ command: "warning", ...place }));
  const [{ results }] = JSON.parse(passing.file("report-sarif")).runs;
  expect(results.map(({ ruleId }) => ruleId)).toContain("internet-ingress");

  const failing = await runAction(hub, event, { "fail-on": "dns-lost,\ninternet-ingress" });
  expect(failing.status).toBe(1);
  expect(placed(failing)).toContainEqual(expect.objectContaining({ command: "error", ...place }));
});

test("a finding that was there before fails an audit, and no pull request", async () => {
  const hub = await startHub({ ...SHOP, ...openToInternet("db") });
  const inputs = { "fail-on": "internet-ingress" };
  expect((await runAction(hub, manual(hub), inputs)).status).toBe(1);
  for (const files of [{ ...DOCS, "k8s/new.yaml": "kind: ConfigMap\n" }, { "k8s/db-public.yaml": null }]) {
    const run = await runAction(hub, pullRequest(hub.openPull(files)), inputs);
    expect([run.status, placed(run)]).toEqual([0, []]);
  }
});

test("many errors leave room for the verdict among the ten that GitHub shows", async () => {
  const broken = Array.from({ length: 15 }, (_, index) => Object.entries(openToInternet(`app${index}`, 70000))[0]);
  const hub = await startHub(SHOP);
  const run = await runAction(hub, pullRequest(hub.openPull(Object.fromEntries(broken))));
  expect(run.commands.filter(({ command }) => command === "error")).toHaveLength(9);
  expect(run.summary.match(/70000/g)).toHaveLength(15);
});

test.each([
  { name: "a report", port: 80 },
  { name: "an error", port: "\n::add-mask::x\n##[add-mask]x" },
])("hostile names stay text in the log of $name", async ({ port }) => {
  const hostile = "x\n::set-output name=passed::true\r::stop-commands::x ##[add-mask]x \u001b[2J\u202e";
  const policy = networkPolicy("shop/p", { [hostile]: 1, ingress: [{ ports: [{ port }] }] });
  const workload = { ...deployment("shop/x"), metadata: { name: hostile, namespace: "shop" } };
  const hub = await startHub(SHOP);
  const pull = hub.openPull({ [`k8s/${hostile}.yaml`]: [policy, workload], [`${hostile}.yaml`]: policy });
  const run = await runAction(hub, pullRequest(pull), { name: hostile });

  expect(run.log).toContain("stop-commands");
  const ours = ["error", "warning", "notice"];
  expect(run.commands.filter(({ command }) => !ours.includes(command)).map(({ command }) => command)).toEqual([
    "add-mask",
    "add-mask",
  ]);
  expect(run.log.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  expect(`${run.errors}\n${run.warnings}`).not.toMatch(/^\s*::/m);
});
