import { expect, test } from "vitest";
import { deployment, namespace, networkPolicy } from "../support/objects.ts";
import { audited, changed, cidr, denyAll, guard, pods, tcp } from "./support.ts";

const front = (name) => [deployment(name), guard(name, { ingress: [{ from: [cidr("0.0.0.0/0")], ports: tcp(443) }] })];
const back = (name, client) => [deployment(name), guard(name, { ingress: [{ from: [pods(client)] }] })];
const renamed = (policy) => ({ ...policy, metadata: { ...policy.metadata, name: "other" } });
const among = (...values) => ({ matchExpressions: [{ key: "app", operator: "In", values }] });

test.each([
  {
    name: "a new workload in a cluster with no policies",
    base: [deployment("shop/web")],
    head: [deployment("shop/web"), deployment("shop/db")],
  },
  { name: "the first workloads of a repository", base: [], head: [deployment("shop/web"), deployment("shop/db")] },
  { name: "a renamed policy", base: front("shop/web"), head: [deployment("shop/web"), renamed(front("shop/web")[1])] },
  {
    name: "a workload renamed with its labels and policy",
    base: [...front("shop/web"), ...back("shop/db", "web")],
    head: [...front("shop/www"), ...back("shop/db", "www")],
  },
  { name: "a workload moved to another namespace", base: front("shop/web"), head: front("store/web") },
  {
    name: "a workload removed with its policy",
    base: [...front("shop/web"), ...back("shop/db", "web")],
    head: front("shop/web"),
  },
  {
    name: "a namespace removed whole",
    base: [...front("shop/web"), denyAll("shop"), deployment("ops/job")],
    head: [deployment("ops/job")],
  },
  {
    name: "a new workload under a default deny",
    base: [denyAll("shop"), deployment("shop/web")],
    head: [denyAll("shop"), deployment("shop/web"), deployment("shop/job")],
  },
  {
    name: "a policy split in two",
    base: [networkPolicy("shop/both", { podSelector: among("a", "b") })],
    head: [guard("shop/a"), guard("shop/b")],
  },
])("$name brings no finding", ({ base, head }) => {
  expect(changed(base, head)).toEqual([]);
});

test("a repository of policies alone has no policy that selects nothing", () => {
  expect(audited([guard("shop/db", { ingress: [{ from: [pods("web")] }] }), guard("shop/web")])).toEqual([]);
});

test("a workload that runs something else is no rename", () => {
  const [, policy] = front("shop/db");
  const head = [deployment("shop/db", { containers: [{ name: "main", image: "postgres" }] }), policy];
  expect(changed(front("shop/web"), head, "internet-ingress")).toMatchObject([{ workloads: ["shop/db"] }]);
});

test("a namespace that goes with its policies leaves nothing open, but one that stays does", () => {
  const base = [namespace("shop"), denyAll("shop", ["Ingress"])];
  const codesAfter = (head) => changed(base, head).map(({ code }) => code);
  expect(codesAfter([])).toEqual([]);
  expect(codesAfter([namespace("shop")])).toEqual(["unprotected"]);
  expect(codesAfter([denyAll("shop", ["Egress"])])).toContain("unprotected");
});
