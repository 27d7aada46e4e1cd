import type { Field } from "../../manifests/field.ts";
import * as intervals from "../../sets/intervals.ts";
import { namedPort, PORT_PROTOCOLS, ports } from "../../sets/ports.ts";
import type { Selector } from "../../sets/selector.ts";
import { ALL, type Traffic, unionAll } from "../../sets/traffic.ts";
import { remember } from "../../support/collections.ts";
import type { Role } from "../endpoint.ts";
import { ANYONE, anyOf, labelled, type Match, outside } from "../match.ts";
import { inNamespace } from "../pod-selector.ts";
import { DIRECTIONS, type Direction, type Policy, type Rule } from "../policy.ts";
import type { Kind, Reading } from "../reading.ts";
import { readCidr, readPortName, readPortNumber, readSelector, readSpec, refused } from "./fields.ts";
import { NAMESPACE_TIER, NETWORK_POLICY_ORDER } from "./tiers.ts";

const NETWORK_POLICY: Kind = { kind: "NetworkPolicy", groups: ["networking.k8s.io", "extensions"], scope: "namespace" };

/** Plugins differ on host-network pods; NetworkPolicy is read as treating them like any other. */
const PODS: readonly Role[] = ["pod", "host-network"];

function readIpBlock(field: Field): Match {
  field.only(["cidr", "except"]);
  const cidr = readCidr(field.get("cidr"));
  const exceptions = field
    .get("except")
    .items()
    .map((item) => {
      const except = readCidr(item);
      const isInside = intervals.covers(cidr, except) && !intervals.equal(cidr, except);
      if (!isInside) refused(item, "is not strictly inside the cidr", "Remove it, or widen the cidr");
      return except;
    });
  return outside(intervals.subtract(cidr, intervals.unionAll(exceptions)));
}

function readPeer(field: Field, home: Selector): Match {
  field.only(["podSelector", "namespaceSelector", "ipBlock"]);
  const [pods, namespaces, ipBlock] = [field.get("podSelector"), field.get("namespaceSelector"), field.get("ipBlock")];
  const hasSelector = pods.present || namespaces.present;
  if (ipBlock.present && hasSelector) field.fail("has both an ipBlock and a selector", "Give each its own dash");
  if (ipBlock.present) return readIpBlock(ipBlock);
  if (!hasSelector) field.fail("names no peer", "Add a podSelector, namespaceSelector or ipBlock; {} selects all");
  return labelled(namespaces.present ? readSelector(namespaces) : home, readSelector(pods), PODS);
}

function readPort(field: Field): Traffic {
  field.only(["protocol", "port", "endPort"]);
  const protocol = field.get("protocol").oneOf(PORT_PROTOCOLS, "TCP");
  const [port, endPort] = [field.get("port"), field.get("endPort")];
  if (endPort.present && typeof port.value !== "number")
    endPort.fail("needs a numeric port", "Add one, or remove endPort");
  if (!port.present) return ports(protocol);
  if (typeof port.value === "string") return namedPort(readPortName(port), protocol);
  const first = readPortNumber(port);
  const last = endPort.present ? readPortNumber(endPort) : first;
  if (last < first) endPort.fail(`is ${last}, which is below port ${first}`, "Swap the two, or remove endPort");
  return ports(protocol, first, last);
}

function readRule(field: Field, direction: Direction, home: Selector): Rule {
  const side = direction === "ingress" ? "from" : "to";
  field.only([side, "ports"]);
  const peers = field
    .get(side)
    .items()
    .map((peer) => readPeer(peer, home));
  const traffic = field.get("ports").items().map(readPort);
  return {
    direction,
    action: "allow",
    peers: peers.length === 0 ? ANYONE : anyOf(peers),
    traffic: traffic.length === 0 ? ALL : unionAll(traffic),
    origin: field,
  };
}

function readDirections(spec: Field): readonly Direction[] {
  const policyTypes = spec.get("policyTypes");
  const listed = policyTypes.items().map((item) => item.oneOf(["Ingress", "Egress"]).toLowerCase());
  if (listed.length === 0) return spec.get("egress").items().length > 0 ? DIRECTIONS : ["ingress"];
  if (listed.length > 2) refused(policyTypes, "has more than two items", "List each direction once");
  for (const direction of DIRECTIONS) {
    if (listed.includes(direction) || spec.get(direction).items().length === 0) continue;
    spec.get(direction).warn("ignored-rules", "is ignored, because policyTypes leaves it out", "Add it to policyTypes");
  }
  return DIRECTIONS.filter((direction) => listed.includes(direction));
}

export function readNetworkPolicies(reading: Reading): Policy[] {
  const homes = new Map<string, Selector>();
  return reading.eachPolicyAlone(NETWORK_POLICY, (root, { manifest, name, namespace }) => {
    const spec = readSpec(root, "networking.k8s.io/v1").only(["podSelector", "policyTypes", "ingress", "egress"]);
    const home = remember(homes, namespace, () => inNamespace(namespace));
    const isolates = readDirections(spec);
    return {
      manifest,
      namespace,
      tier: NAMESPACE_TIER,
      order: NETWORK_POLICY_ORDER,
      tieBreak: `${name}/${namespace}/KubernetesNetworkPolicy`,
      subject: labelled(home, readSelector(spec.get("podSelector")), PODS),
      isolates,
      rules: isolates.flatMap((direction) =>
        spec
          .get(direction)
          .items()
          .map((rule) => readRule(rule, direction, home)),
      ),
    };
  });
}
