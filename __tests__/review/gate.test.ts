import { expect, test } from "vitest";
import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { parseExpectedRange } from "../../src/review/expectations.ts";
import { reviewChange } from "../../src/review/review.ts";
import { deployment, networkPolicy, toYaml } from "../support/objects.ts";

function review(base, head, options = {}) {
  const snapshot = (objects) => {
    const read = new ManifestReader().read([{ path: "a.yaml", text: toYaml(objects) }]);
    return { label: "test", clusters: [{ ...read, roots: [] }] };
  };
  return reviewChange(snapshot(base), snapshot(head), { settings: DEFAULT_SETTINGS, ...options });
}

const web = deployment("shop/web");
const broken = networkPolicy("shop/p", { ingress: [{ ports: [{ port: 0 }] }] });
const cilium = (port) => ({
  apiVersion: "cilium.io/v2",
  kind: "CiliumNetworkPolicy",
  metadata: { name: "c" },
  spec: { port },
});
const expecting = (counts, rest) => ({
  expectations: {
    counts: Object.fromEntries(Object.entries(counts).map(([name, text]) => [name, parseExpectedRange(text, name)])),
    ...rest,
  },
});

test.each([
  { counts: { added: "2" }, passed: true },
  { counts: { added: "0..2", removed: "0" }, passed: true },
  { counts: { removed: "0" }, passed: true },
  { counts: { added: "0..1" }, passed: false },
  { counts: { added: "3" }, passed: false },
])("two added connections against $counts: passed is $passed", ({ counts, passed }) => {
  expect(review([], [web], expecting(counts)).verdict.passed).toBe(passed);
});

test.each(["", "-1", "1.5", "2..1", "1..", "many"])("%j is not a count", (text) => {
  expect(() => parseExpectedRange(text, "expected-added")).toThrow(/expected-added is/);
});

test("an error that the change brings in stops the review, unless it may be incomplete", () => {
  expect(() => review([web], [web, broken])).toThrow(/^a\.yaml:\d+: NetworkPolicy p: /);
  expect(review([web], [web, broken], { allowIncomplete: true })).toMatchObject({
    partial: true,
    notices: [{ level: "warning" }],
  });
});

test("an error that was there already is a warning, and passes", () => {
  const report = review([broken, web], [web, broken], expecting({ added: "0" }));
  expect(report).toMatchObject({ partial: true, notices: [{ level: "warning" }], verdict: { passed: true } });
});

test("making a policy unreadable cannot pass a gate, even in an incomplete review", () => {
  expect(review([web], [web, broken], { allowIncomplete: true, ...expecting({ added: "0" }) }).verdict.passed).toBe(
    false,
  );
});

test("an edit to a policy that is not modelled fails expected counts until it is accepted", () => {
  const verdict = (head, rest) => review([web, cilium(80)], [web, head], expecting({ added: "0" }, rest)).verdict;
  expect(verdict(cilium(80)).passed).toBe(true);
  expect(verdict(cilium(81), { fromDescription: true })).toMatchObject({
    passed: false,
    expectationLine: "netpol-review: expect added=0 removed=0 changed=0 exposure=0 not-modelled=ok",
  });
  expect(verdict(cilium(81), { notModelledOk: true }).passed).toBe(true);
});

test("finding no manifests is said plainly", () => {
  expect(review([], []).notices).toMatchObject([{ code: "no-manifests" }]);
});

test.each([
  { apiVersion: "networking.istio.io/v1", kind: "ServiceEntry", spec: { hosts: ["api.example.com"] }, found: true },
  { apiVersion: "v1", kind: "Service", spec: {}, found: true },
  { apiVersion: "cilium.io/v2", kind: "CiliumNetworkPolicy", spec: {}, found: true },
  { apiVersion: "v1", kind: "Secret", found: false },
])("a lone $kind counts as a manifest: $found", ({ found, ...object }) => {
  const objects = [{ ...object, metadata: { name: "one" } }];
  for (const { notices } of [review([], objects), review(objects, [])]) {
    expect(notices.some(({ code }) => code === "no-manifests")).toBe(!found);
  }
});
