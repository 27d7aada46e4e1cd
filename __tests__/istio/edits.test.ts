import { expect, test } from "vitest";
import { describeTraffic } from "../../src/report/words/traffic.ts";
import { subtract } from "../../src/sets/traffic.ts";
import { cli, cliJson } from "../support/cli.ts";
import { folder } from "../support/files.ts";
import * as istio from "../support/istio.ts";
import { app, deployment, namespace, service } from "../support/objects.ts";

const { authentication, authorization, from, to, sidecar, serviceEntry, meshDiff, INJECTED } = istio;
const ZERO = { added: 0, removed: 0, changed: 0, exposure: 0 };
const APPS = [
  deployment("shop/web", { serviceAccountName: "web" }),
  deployment("shop/api"),
  service("shop/api", [{ name: "http", port: 8080 }]),
];
const fromWeb = (methods) =>
  authorization("shop/api", {
    selector: app("api"),
    rules: [
      {
        ...from({ principals: ["cluster.local/ns/shop/sa/web"] }),
        ...to({ ports: ["8080"], methods, paths: ["/api/*"] }),
      },
    ],
  });
const GET = fromWeb(["GET"]);
const closed = sidecar("shop/default", { outboundTrafficPolicy: { mode: "REGISTRY_ONLY" } });
const entry = (...hosts) => serviceEntry("shop/pay", { hosts, ports: [{ number: 443 }] });
const mode = (value) => authentication("shop/default", { mtls: { mode: value } });

const EDITS = [
  { name: "a method", base: [GET], head: [fromWeb(["GET", "POST"])], cause: "POST" },
  { name: "a mode of mutual TLS", base: [mode("PERMISSIVE")], head: [mode("STRICT")], cause: "STRICT" },
  {
    name: "a host of a ServiceEntry",
    base: [closed, entry("a.com")],
    head: [closed, entry("a.com", "b.com")],
    cause: "b.com",
  },
  {
    name: "the last enrolment label",
    base: [namespace("shop", INJECTED), GET],
    head: [namespace("shop"), GET],
    cause: "istio-injection",
  },
  {
    name: "a Sidecar that costs clients their identity",
    base: [GET],
    head: [GET, sidecar("shop/narrow", { egress: [{ hosts: ["x/*"] }] })],
    cause: "narrow",
  },
];

test.each(EDITS)("an edit to $name shows with its cause, with workloads and without", ({ base, head, cause }) => {
  const causesOf = (rows) => rows.flatMap(({ causes }) => causes.map(({ detail }) => detail)).join();
  expect(causesOf(meshDiff([...APPS, ...base], [...APPS, ...head]).changes)).toContain(cause);
  expect(causesOf(meshDiff(base, head).exposureChanges)).toContain(cause);
});

test("enrolling the first namespace does not take the others out of the mesh", () => {
  const rest = [...APPS, namespace("shop"), GET];
  expect(meshDiff([...rest, namespace("new")], [...rest, namespace("new", INJECTED)]).changes).toEqual([]);
});

test("an edit to a policy in a namespace that is not enrolled still shows, for pods that enrol themselves", () => {
  const rest = [...APPS, namespace("shop"), namespace("other", INJECTED)];
  expect(meshDiff([...rest, GET], [...rest, fromWeb(["PUT"])]).counts).toEqual({ ...ZERO, exposure: 1 });
});

test("among a thousand policies on one workload, one edit is one small change", () => {
  const policies = (edited) =>
    Array.from({ length: 1000 }, (_, i) =>
      authorization(`shop/p${i}`, {
        selector: app("api"),
        rules: [to({ hosts: [`h${i}`], paths: [i === edited ? "/new" : `/p${i}/*`] })],
      }),
    );
  const { changes } = meshDiff([...APPS, ...policies()], [...APPS, ...policies(7)]);
  const opened = changes.map(({ before, after }) => describeTraffic(subtract(after, before)));
  expect(new Set(opened)).toEqual(new Set(["TCP: /new at h7"]));
});

test("the command line shows requests, flags what it leaves out, and names the layer that refuses", async () => {
  const issuer = (name) => istio.requestAuthentication("shop/jwt", { jwtRules: [{ issuer: name }] });
  const cwd = folder({
    "base/all.yaml": [...APPS, GET, issuer("a")],
    "head/all.yaml": [...APPS, fromWeb(["GET", "POST"]), issuer("b")],
  });
  const sides = ["diff", "--base", "base", "--head", "head"];
  const [comment, unmeshed, refused] = await Promise.all([
    cli([...sides, "--format", "markdown"], { cwd }),
    cliJson([...sides, "--mesh", "none"], { cwd }),
    cli(["check", "--from", "shop/web", "--to", "shop/api", "--port", "tcp/81", "head"], { cwd }),
  ]);
  expect(comment.stdout).toMatch(/TCP 8080: GET `\/api\/\*` *\| TCP 8080: GET, POST `\/api\/\*` *\|/);
  expect(comment.stdout).toContain("RequestAuthentication `shop/jwt`");
  expect(unmeshed.counts).toEqual(ZERO);
  expect(refused).toMatchObject({ status: 1, stdout: expect.stringContaining("mesh") });
});
