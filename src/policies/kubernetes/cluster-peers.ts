import type { Field } from "../../manifests/field.ts";
import { type Addresses, IPV4 } from "../../sets/addresses.ts";
import { satisfies } from "../../sets/implication.ts";
import { unionAll } from "../../sets/intervals.ts";
import { EVERYTHING, type Selector, selector, term } from "../../sets/selector.ts";
import { NODE_NAME, type Role } from "../endpoint.ts";
import { addressed, anyOf, domain, labelled, type Match } from "../match.ts";
import type { Direction } from "../policy.ts";
import type { Topology } from "../topology/topology.ts";
import { chosenKey, readCidr, readSelector, refused, requiredKey } from "./fields.ts";
import { readPeerNamespaces } from "./relative-namespaces.ts";

/** Cluster policies never select host-network pods by label. */
const PODS: readonly Role[] = ["pod"];
const PEER_KEYS = ["namespaces", "pods", "nodes", "networks", "domainNames"] as const;
const DOMAIN_NAME = /^(\*\.)?([a-z0-9]([-\w]*[a-z0-9])?\.)+[a-z0-9]([-\w]*[a-z0-9])?$/;

export type PeerContext = { readonly topology: Topology; readonly podRange: Addresses };

/** Peers for the subjects whose namespace matches `home`. */
type ClusterPeer = { readonly home: Selector; readonly match: Match };

/** The namespace part of a `pods` field, and its pod selector. */
function readPods(field: Field): { namespaces: Field; pods: Selector } {
  field.only(["namespaceSelector", "podSelector", "namespaces"]);
  const namespaces = field.get(chosenKey(field, ["namespaceSelector", "namespaces"]) ?? "namespaceSelector");
  for (const part of [namespaces, field.get("podSelector")]) {
    if (!part.present) part.warn("missing-selector", "is missing, and is read as {}", "Write {} to select everything");
  }
  return { namespaces, pods: readSelector(field.get("podSelector")) };
}

export function readSubject(field: Field): Match {
  if (!field.present) field.missing();
  if (requiredKey(field, ["namespaces", "pods"]) === "namespaces") {
    return labelled(readSelector(field.get("namespaces")), EVERYTHING, PODS);
  }
  const { namespaces, pods } = readPods(field.get("pods"));
  return labelled(readSelector(namespaces), pods, PODS);
}

function nodesMatching(wanted: Selector, { nodes }: Topology): Match {
  const chosen = nodes.filter((node) => satisfies(node.labels, wanted));
  const names = chosen.map((node) => node.manifest.name);
  const onChosenNodes = wanted.terms.length === 0 ? EVERYTHING : selector([term(NODE_NAME, "in", names)]);
  return anyOf([
    labelled(EVERYTHING, wanted, ["node"]),
    labelled(EVERYTHING, onChosenNodes, ["host-network"]),
    addressed(unionAll(chosen.map((node) => node.addresses)), IPV4),
  ]);
}

function readDomain(field: Field): Match {
  const name = field.string().toLowerCase().replace(/\.$/, "");
  if (!DOMAIN_NAME.test(name)) field.fail(`is ${field.quoted()}`, "Write a name like api.example.com or *.example.com");
  return domain(name);
}

function distinctItems(field: Field): Field[] {
  const items = field.items();
  if (items.length === 0) field.fail("is empty", "List at least one, or remove the peer");
  if (items.length > 25) refused(field, "has more than 25 items", "Split it into several peers");
  if (new Set(items.map(({ value }) => value)).size < items.length) refused(field, "repeats an item", "List each once");
  return items;
}

/** Returns nothing for a peer with no known field, which must fail closed. */
export function readClusterPeer(field: Field, direction: Direction, context: PeerContext): ClusterPeer[] | undefined {
  const keys = direction === "ingress" ? PEER_KEYS.slice(0, 2) : PEER_KEYS;
  const key = chosenKey(field.only(keys), keys);
  if (!key) return undefined;
  const value = field.get(key);
  switch (key) {
    case "nodes":
      return [{ home: EVERYTHING, match: nodesMatching(readSelector(value), context.topology) }];
    case "networks":
      return [{ home: EVERYTHING, match: addressed(unionAll(distinctItems(value).map(readCidr)), context.podRange) }];
    case "domainNames":
      return [{ home: EVERYTHING, match: anyOf(distinctItems(value).map(readDomain)) }];
    case "namespaces":
    case "pods": {
      const { namespaces, pods } = key === "pods" ? readPods(value) : { namespaces: value, pods: EVERYTHING };
      const isEmptyWrapper = key === "pods" && value.get("namespaces").present && namespaces.keys().length === 0;
      if (isEmptyWrapper) return undefined;
      return readPeerNamespaces(namespaces, context.topology).map(({ home, peers }) => ({
        home,
        match: anyOf(peers.map((peer) => labelled(peer, pods, PODS))),
      }));
    }
  }
}
