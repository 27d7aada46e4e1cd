import { describe, expect, test } from "vitest";
import { ingress } from "../ingress/support.ts";
import { adminPolicy, deployment, service } from "../support/objects.ts";
import { audited, changed, cidr, denyAll, guard, inNamespace, pods, tcp } from "./support.ts";

describe("dns-lost", () => {
  const WEB = [deployment("shop/web")];
  const UDP = [{ protocol: "UDP", port: 53 }];
  const KUBE_DNS = { podSelector: { matchLabels: { "k8s-app": "kube-dns" } } };
  const sending = (...egress) => [...WEB, guard("shop/web", { policyTypes: ["Egress"], egress })];
  const toDb = { to: [pods("db")] };

  test("a default deny cuts off the workloads of its namespace", () => {
    expect(changed(WEB, [...WEB, denyAll("shop")], "dns-lost")).toMatchObject([
      {
        severity: "high",
        workloads: ["shop/web"],
        text: expect.stringContaining("can no longer reach cluster DNS under NetworkPolicy shop/deny"),
      },
    ]);
  });

  test.each([
    { name: "TCP alone", rule: { ports: tcp(53) } },
    { name: "kube-dns in the wrong namespace", rule: { to: [KUBE_DNS], ports: UDP } },
    { name: "an address block for the internet", rule: { to: [cidr("0.0.0.0/0", ["10.0.0.0/8"])] } },
  ])("is not satisfied by $name", ({ rule }) => {
    expect(changed(WEB, sending(rule), "dns-lost")).toHaveLength(1);
  });

  test.each([
    { name: "port 53 anywhere", rule: { ports: UDP } },
    { name: "kube-dns", rule: { to: [{ ...inNamespace("kube-system"), ...KUBE_DNS }], ports: UDP } },
    { name: "the named port", rule: { to: [inNamespace("kube-system")], ports: [{ protocol: "UDP", port: "dns" }] } },
    { name: "OpenShift's DNS", rule: { to: [inNamespace("openshift-dns")], ports: [{ protocol: "UDP", port: 5353 }] } },
    { name: "a node's cache", rule: { to: [cidr("169.254.20.10/32")], ports: UDP } },
  ])("is satisfied by $name", ({ rule }) => {
    expect(changed(WEB, sending(rule), "dns-lost")).toEqual([]);
  });

  test("leaves out a pod that does not use cluster DNS", () => {
    const own = [deployment("shop/web", { dnsPolicy: "Default" })];
    expect(changed(own, [...own, denyAll("shop")], "dns-lost")).toEqual([]);
  });

  test("a deleted rule is placed at the base, and putting it back clears the finding", () => {
    const [whole, broken] = [sending(toDb, { ports: UDP }), sending(toDb)];
    expect(changed(whole, broken, "dns-lost")).toMatchObject([{ status: "new", place: { side: "base" } }]);
    expect(changed(broken, whole, "dns-lost")).toMatchObject([{ status: "cleared" }]);
  });

  test("sees a refusal at the server", () => {
    expect(changed(WEB, [...WEB, denyAll("kube-system", ["Ingress"])], "dns-lost")).toMatchObject([
      { workloads: ["shop/web"], text: expect.stringContaining("NetworkPolicy kube-system/deny refuses") },
    ]);
  });

  test("sees an admin policy's denial", () => {
    const deny = adminPolicy("lock", 1, { egress: [{ action: "Deny", to: [{ namespaces: {} }] }] });
    expect(changed(WEB, [...WEB, deny], "dns-lost")).toMatchObject([{ workloads: ["shop/web"] }]);
  });

  test("an audit passes over a pod with no egress at all, but not one with some", () => {
    expect(audited(sending(), "dns-lost")).toEqual([]);
    expect(audited(sending(toDb), "dns-lost")).toHaveLength(1);
  });
});

describe("replicas-cut", () => {
  const ports = [{ containerPort: 2379 }, { containerPort: 2380 }];
  const set = (replicas, kind = "StatefulSet") => {
    const { spec, ...rest } = deployment("shop/etcd", { ports });
    return { ...rest, kind, spec: { ...spec, replicas } };
  };
  const clients = { from: [pods("web")], ports: tcp(2379) };
  const members = { from: [pods("etcd")], ports: tcp(2380) };
  const admitting = (...rules) => guard("shop/etcd", { ingress: rules });

  test("a policy for the clients alone cuts a cluster apart", () => {
    expect(changed([set(3)], [set(3), admitting(clients)], "replicas-cut")).toMatchObject([
      {
        severity: "medium",
        text: expect.stringContaining("replicas of shop/etcd[StatefulSet] can no longer reach each other"),
      },
    ]);
  });

  test("sees the loss of the members' port while the clients' stays open", () => {
    const anyone = { ports: tcp(2379) };
    const [finding] = changed([set(3), admitting(anyone, members)], [set(3), admitting(anyone)], "replicas-cut");
    expect(finding.text).toContain("on TCP 2380");
  });

  test("scaling up from one brings it in", () => {
    expect(changed([set(1), admitting(clients)], [set(3), admitting(clients)], "replicas-cut")).toHaveLength(1);
  });

  test("is slight for a Deployment, and left out of an audit", () => {
    const head = [set(3, "Deployment"), admitting(clients)];
    expect(changed([head[0]], head, "replicas-cut")).toMatchObject([{ severity: "low" }]);
    expect(audited(head, "replicas-cut")).toEqual([]);
  });

  test.each([
    { name: "one replica", head: [set(1), admitting(clients)] },
    { name: "a rule for the members' port", head: [set(3), admitting(clients, members)] },
  ])("stays quiet for $name", ({ head }) => {
    expect(changed([head[0]], head, "replicas-cut")).toEqual([]);
  });
});

describe("backend-blocked", () => {
  const site = (className) => [
    deployment("shop/web"),
    service("shop/web", [{ port: 80, targetPort: 8080 }]),
    ingress("shop/web", { className }),
  ];
  const admitting = (className, ...from) => [...site(className), guard("shop/web", { ingress: [{ from }] })];

  test("names the route, the port and the policy", () => {
    const [finding] = changed(site("nginx"), [...site("nginx"), denyAll("shop", ["Ingress"])], "backend-blocked");
    expect(finding.text).toBe(
      "The controller cannot reach shop/web on TCP 8080 under NetworkPolicy shop/deny, so requests through Ingress shop/web will fail. Admit the controller on that port.",
    );
  });

  test("a new route to a closed backend changes no connection, but is found", () => {
    const head = [...site("nginx"), denyAll("shop")];
    expect(changed(head.toSpliced(2, 1), head)).toMatchObject([{ code: "backend-blocked", status: "new" }]);
  });

  test("admitting another controller than the class names does not help", () => {
    expect(audited(admitting("traefik", inNamespace("ingress-nginx")), "backend-blocked")).toHaveLength(1);
  });

  test.each([
    { name: "the controller of the class", objects: admitting("nginx", inNamespace("ingress-nginx")) },
    { name: "a namespace that may hold an unknown controller", objects: admitting("haproxy", inNamespace("lb")) },
    { name: "addresses that may be a cloud's load balancer", objects: admitting("alb", cidr("10.0.0.0/16")) },
  ])("stays quiet when policy admits $name", ({ objects }) => {
    expect(audited(objects, "backend-blocked")).toEqual([]);
  });

  test("is cleared by admitting the controller", () => {
    const [base, head] = [admitting("nginx", pods("db")), admitting("nginx", inNamespace("ingress-nginx"))];
    expect(changed(base, head, "backend-blocked")).toMatchObject([{ status: "cleared" }]);
  });
});
