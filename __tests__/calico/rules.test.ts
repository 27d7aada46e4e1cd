import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { parseCidr } from "../../src/sets/addresses.ts";
import { calicoObject, calicoPolicy, hostEndpoint, networkSet, tier } from "../support/calico.ts";
import { adminPolicy, baselinePolicy, deployment, networkPolicy, service } from "../support/objects.ts";
import { pairs, world } from "../support/worlds.ts";

const PODS = [deployment("shop/web"), deployment("shop/db"), deployment("shop/agent", { hostNetwork: true })];

function connections(objects, podCidr = undefined) {
  const built = world([...PODS, ...objects], { podRange: podCidr && parseCidr(podCidr) });
  expect(built.notices.filter(({ level }) => level === "error")).toEqual([]);
  return pairs(audit(built, { connections: true }).connections);
}

/** What reaches `shop/db`, by source. */
function intoDb(objects, podCidr = undefined) {
  const rows = Object.entries(connections(objects, podCidr)).filter(([pair]) => pair.endsWith("-> shop/db"));
  return Object.fromEntries(rows.map(([pair, traffic]) => [pair.split(" ")[0], traffic]));
}

const guard = (ingress, more = {}) => calicoPolicy("shop/guard", { selector: "app == 'db'", ingress, ...more });
const allow = (rule) => ({ action: "Allow", ...rule });
const from = (source) => allow({ source });

test.each([
  { rule: { protocol: 47 }, traffic: "47" },
  { rule: { protocol: "17", destination: { ports: ["20:21", "53"] } }, traffic: "UDP 20-21,53" },
  { rule: { protocol: "TCP", destination: { ports: ["1:100"], notPorts: [22] } }, traffic: "TCP 1-21,23-100" },
  { rule: { protocol: "TCP", source: { ports: [20] }, destination: { ports: [80] } }, traffic: "TCP 80 20" },
  { rule: { protocol: "ICMP", icmp: { type: 0 } }, traffic: "ICMP 0" },
  { rule: { protocol: "ICMP", icmp: { type: 3 }, notICMP: { type: 3, code: 0 } }, traffic: "ICMP 3 1-255" },
  { rule: { protocol: "TCP", notProtocol: "UDP" }, traffic: "TCP 1-65535" },
  { rule: { protocol: "TCP", notProtocol: "TCP" }, traffic: undefined },
])("a rule allows $traffic", ({ rule, traffic }) => {
  expect(intoDb([guard([allow(rule)])])["shop/web"]).toBe(traffic);
});

test.each([
  { name: "a selector never matches a host-network pod or an address", source: { selector: "all()" }, who: "shop/web" },
  { name: "a lone notSelector stays in the namespace", source: { notSelector: "app == 'db'" }, who: "shop/web" },
  { name: "every address is everyone", source: { nets: ["0.0.0.0/0"] }, who: "0.0.0.0/0 shop/agent shop/web" },
  { name: "one private range is read as holding no pod", source: { nets: ["10.0.0.0/8"] }, who: "10.0.0.0/8" },
  {
    name: "all of private space holds the cluster",
    source: { nets: ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16"] },
    who: "10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 shop/agent shop/web",
  },
  {
    name: "leaving out one server leaves the cluster in",
    source: { notNets: ["10.0.0.1/32"] },
    who: "0.0.0.0-10.0.0.0 10.0.0.2-255.255.255.255 shop/agent shop/web",
  },
  { name: "IPv6 nets match no IPv4 pod", source: { nets: ["::/0"] }, who: "::/0" },
])("$name", ({ source, who }) => {
  expect(Object.keys(intoDb([guard([from(source)])])).sort()).toEqual(who.split(" "));
});

test("part of a known pod range is a condition, and rules that cover the range add up", () => {
  const halves = ["10.244.0.0/17", "10.244.128.0/17"].map((half) => from({ nets: [half] }));
  const pool = calicoObject("IPPool", "pods", { cidr: "10.244.0.0/16" });
  const conditional = intoDb([guard([{ ...halves[0], protocol: "TCP" }]), pool])["shop/web"];
  expect(conditional).toBe("TCP 1-65535 the source's address is in 10.244.0.0/17");
  expect(intoDb([guard(halves)], "10.244.0.0/16")["shop/web"]).toBe("all");
});

test("rules that split the address space add up with no pod range too", () => {
  expect(intoDb([guard(["0.0.0.0/1", "128.0.0.0/1"].map((half) => from({ nets: [half] })))])["shop/web"]).toBe("all");
});

test("a WorkloadEndpoint is a pod with a known address", () => {
  const spec = { pod: "batch", ipNetworks: ["10.9.9.9/32"], profiles: ["kns.shop", "ksa.shop.robot"] };
  const endpoint = calicoObject("WorkloadEndpoint", "shop/node-k8s-batch-eth0", spec);
  const rule = from({ nets: ["10.9.0.0/16"], serviceAccounts: { names: ["robot"] } });
  expect(intoDb([endpoint, guard([rule])])).toEqual({ "shop/batch[Pod]": "all" });
});

test("network sets are chosen one by one, so overlapping sets do not cancel", () => {
  const sets = [
    networkSet("shop/partners", { kind: "partner" }, ["192.0.2.0/24"]),
    networkSet("shop/retired", { kind: "partner", retired: "yes" }, ["192.0.2.0/25", "198.51.100.0/24"]),
    networkSet("elsewhere", { kind: "partner" }, ["203.0.113.0/24"]),
  ];
  const rule = from({ selector: "kind == 'partner'", notSelector: "has(retired)" });
  expect(intoDb([...sets, guard([rule])])).toEqual({ "192.0.2.0/24": "all" });
});

test.each([
  { name: "a Deny before order 1000 beats a NetworkPolicy", more: { order: 999 }, allowed: false },
  { name: "a Deny after it does not", more: { order: 1001 }, allowed: true },
  { name: "nor does a Deny with no order", more: {}, allowed: true },
  { name: "a tier of one's own may be called admin", more: { tier: "admin" }, allowed: false },
  { name: "an undeclared tier comes last", more: { tier: "elsewhere", order: 1 }, allowed: true },
])("$name", ({ more, allowed }) => {
  const pass = adminPolicy("pass", 1, { ingress: [{ action: "Pass", from: [{ namespaces: {} }] }] });
  const others = [pass, tier("admin", 1000), networkPolicy("shop/open", { ingress: [{}] })];
  expect("shop/web" in intoDb([...others, guard([{ action: "Deny" }], more)])).toBe(allowed);
});

test("a Pass in the default tier skips NetworkPolicies and reaches the baseline", () => {
  const ports = [{ portNumber: { port: 22 } }];
  const baseline = baselinePolicy({ ingress: [{ action: "Deny", from: [{ namespaces: {} }], ports }] });
  const objects = [baseline, networkPolicy("shop/closed"), guard([{ action: "Pass", protocol: "TCP" }], { order: 1 })];
  expect(intoDb(objects)["shop/web"]).toBe("TCP 1-21,23-65535");
});

test("a host with no policy has its failsafe ports alone", () => {
  const found = connections([hostEndpoint("node", {}, {})]);
  expect(found["shop/web -> node[HostEndpoint]"]).toBe("TCP 22,179,2379-2380,5473,6443,6666-6667; UDP 68");
  expect(found["node[HostEndpoint] -> shop/web"]).toBe("TCP 179,2379-2380,5473,6443,6666-6667; UDP 53,67");
});

test("a Service stands for its pods on their target ports, and the cluster's DNS needs no manifest", () => {
  const egress = ["shop/db", "kube-system/kube-dns"].map((id) => {
    const [namespace, name] = id.split("/");
    return allow({ destination: { services: { name, namespace } } });
  });
  const found = connections([
    service("shop/db", [{ port: 80, targetPort: 5432 }]),
    deployment("kube-system/dns", { labels: { "k8s-app": "kube-dns" } }),
    calicoPolicy("shop/out", { selector: "app == 'web'", egress }),
  ]);
  expect(Object.entries(found).filter(([pair]) => pair.startsWith("shop/web"))).toEqual([
    ["shop/web -> kube-system/dns", "TCP 53,9153; UDP 53"],
    ["shop/web -> shop/db", "TCP 5432"],
  ]);
});

test("http narrows a rule for certain only where application-layer policy is on", () => {
  const policy = guard([allow({ protocol: "TCP", http: { methods: ["GET"], paths: [{ prefix: "/api" }] } })]);
  const felix = calicoObject("FelixConfiguration", "default", { policySyncPathPrefix: "/var/run/nodeagent" });
  expect(intoDb([policy, felix])["shop/web"]).toBe("TCP 1-65535 true GET /api*");
  expect(intoDb([policy])["shop/web"]).toBe("TCP 1-65535 application-layer policy is off; TCP 1-65535 true GET /api*");
});

test("domains, written out or in a set, are peers", () => {
  const set = calicoObject("NetworkSet", "shop/mail", { allowedEgressDomains: ["mail.example.org"] }, { use: "mail" });
  const egress = [{ domains: ["*.example.com"] }, { selector: "has(use)" }].map((destination) =>
    allow({ destination }),
  );
  const found = connections([set, calicoPolicy("shop/out", { selector: "app == 'web'", egress })]);
  expect(Object.keys(found).filter((pair) => pair.startsWith("shop/web"))).toEqual([
    "shop/web -> *.example.com[Domain]",
    "shop/web -> mail.example.org[Domain]",
  ]);
});

test("a staged policy has no effect", () => {
  expect(connections([{ ...guard([]), kind: "StagedNetworkPolicy" }])).toEqual(connections([]));
});
