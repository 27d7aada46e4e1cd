import fc from "fast-check";
import { expect, test } from "vitest";
import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { parseCidr } from "../../src/sets/addresses.ts";
import { clusters, runs } from "../naive/clusters.ts";
import { calicoPolicy } from "../support/calico.ts";
import { world } from "../support/worlds.ts";

// The two APIs differ on host-network pods and on whether a range takes in pods, so these clusters have neither.
const POD_RANGE = "172.20.0.0/16";

function expressionOf({ matchLabels = {}, matchExpressions = [] }) {
  const tests = matchExpressions.map(({ key, operator, values = [] }) => {
    const list = `{${values.map((value) => `'${value}'`).join(", ")}}`;
    const has = `has(${key})`;
    return { In: `${key} in ${list}`, NotIn: `${key} not in ${list}`, Exists: has, DoesNotExist: `!${has}` }[operator];
  });
  const labels = Object.entries(matchLabels).map(([key, value]) => `${key} == '${value}'`);
  return [...labels, ...tests].join(" && ") || "all()";
}

function sideOf({ ipBlock, podSelector, namespaceSelector }) {
  if (ipBlock) return { nets: [ipBlock.cidr], notNets: ipBlock.except };
  return {
    selector: podSelector && expressionOf(podSelector),
    namespaceSelector: namespaceSelector && expressionOf(namespaceSelector),
  };
}

function rulesOf({ from, to, ports }, peerEnd) {
  const peers = from ?? to;
  return (peers?.length ? peers : [{}]).flatMap((peer) =>
    (ports?.length ? ports : [undefined]).map((item) => {
      const rule = { action: "Allow", destination: {}, [peerEnd]: sideOf(peer) };
      if (item?.port) rule.destination.ports = [item.endPort ? `${item.port}:${item.endPort}` : item.port];
      return { ...rule, protocol: item && (item.protocol ?? "TCP") };
    }),
  );
}

function translated(object) {
  if (object.kind !== "NetworkPolicy") return object;
  const { podSelector, policyTypes, ingress, egress } = object.spec;
  return calicoPolicy(`${object.metadata.namespace}/${object.metadata.name}`, {
    order: 1000,
    selector: expressionOf(podSelector),
    types: policyTypes?.length ? policyTypes : ["Ingress", ...(egress?.length ? ["Egress"] : [])],
    ingress: ingress?.flatMap((rule) => rulesOf(rule, "source")),
    egress: egress?.flatMap((rule) => rulesOf(rule, "destination")),
  });
}

test("NetworkPolicies and their translations to Calico give no diff", () => {
  const settings = { podRange: parseCidr(POD_RANGE) };
  const property = fc.property(clusters(), (all) => {
    const text = JSON.stringify(all.filter(({ spec }) => !spec?.template?.spec.hostNetwork));
    const objects = JSON.parse(text.replaceAll('"cidr":"0.0.0.0/0"', `$&,"except":["${POD_RANGE}"]`));
    const { counts, notices } = diffWorlds(world(objects, settings), world(objects.map(translated), settings));
    expect({ ...counts, notices }).toEqual({ added: 0, removed: 0, changed: 0, exposure: 0, notices: [] });
  });
  fc.assert(property, runs(150));
});
