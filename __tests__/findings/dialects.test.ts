import { expect, test } from "vitest";
import { object } from "../ingress/support.ts";
import { deployment, namespace, toYaml } from "../support/objects.ts";
import { audited, changed } from "./support.ts";

const APPS = [deployment("shop/web"), deployment("shop/db")];

const calico = (spec) =>
  object("projectcalico.org/v3", "NetworkPolicy", "shop/db", { selector: "app == 'db'", ...spec });
const istio = (name, spec) => object("security.istio.io/v1", "AuthorizationPolicy", `shop/${name}`, spec);
const MESH = [...APPS, namespace("shop", { "istio-injection": "enabled" })];

test("a Calico rule can open a workload to the internet", () => {
  const open = { action: "Allow", protocol: "TCP", source: { nets: ["0.0.0.0/0"] }, destination: { ports: [5432] } };
  const [base, head] = [[], [open]].map((ingress) => [...APPS, calico({ types: ["Ingress"], ingress })]);
  expect(changed(base, head, "internet-ingress")).toMatchObject([
    { workloads: ["shop/db"], text: expect.stringContaining("TCP 5432") },
  ]);
});

test.each([
  { name: "ping alone", rules: [{ protocol: "ICMP", icmp: { type: 8 } }], severity: "low" },
  {
    name: "ping and a port",
    rules: [{ protocol: "ICMP" }, { protocol: "TCP", destination: { ports: [22] } }],
    severity: "high",
  },
])("admitting $name from the internet is $severity", ({ rules, severity }) => {
  const [base, head] = [[], rules].map((open) => [
    ...APPS,
    calico({ types: ["Ingress"], ingress: open.map((rule) => ({ action: "Allow", ...rule })) }),
  ]);
  expect(changed(base, head, "internet-ingress")[0]).toMatchObject({ severity });
});

test("a Calico denial can cut off DNS", () => {
  const egress = [{ action: "Deny", protocol: "UDP" }, { action: "Allow" }];
  expect(changed(APPS, [...APPS, calico({ types: ["Egress"], egress })], "dns-lost")).toMatchObject([
    { workloads: ["shop/db"] },
  ]);
});

test("the loss of DNS is not put down to a denial of other destinations", () => {
  const text = toYaml([
    ...APPS,
    calico({ types: ["Egress"], egress: [{ action: "Deny", destination: { selector: "has(threat)" } }] }),
  ]);
  const line = text.split("\n").indexOf("apiVersion: projectcalico.org/v3") + 1;
  expect(changed(APPS, text, "dns-lost")).toMatchObject([{ place: { line } }]);
});

test("an Istio denial overrules an allowance of the same requests, but not of more", () => {
  const rules = (...methods) => [{ to: [{ operation: { methods } }] }];
  const deny = istio("deny", { action: "DENY", rules: rules("GET") });
  expect(audited([...MESH, deny, istio("allow", { rules: rules("GET") })], "no-effect")).toMatchObject([
    { severity: "medium" },
  ]);
  expect(audited([...MESH, deny, istio("allow", { rules: rules("GET", "POST") })], "no-effect")).toEqual([]);
});

test("opening one path does not read as opening its ports", () => {
  const open = istio("allow", { rules: [{ to: [{ operation: { ports: ["8080"], paths: ["/login"] } }] }] });
  const [finding] = changed([...MESH, istio("allow", {})], [...MESH, open], "internet-ingress");
  expect(finding.text).toContain("on TCP 8080 (some requests only),");
});
