import { HypotheticalPod } from "../../engine/hypothetical.ts";
import { bareEndpoint, DOMAIN_SUFFIX, domainEndpoint, type Endpoint } from "../../policies/endpoint.ts";
import { inNamespace, podSelector } from "../../policies/pod-selector.ts";
import { impliedNamespace } from "../../policies/topology/topology.ts";
import type { World } from "../../policies/world.ts";
import { formatAddresses, parseAddresses } from "../../sets/addresses.ts";
import { withLabels } from "../../sets/selector.ts";
import { UserError } from "../../support/notice.ts";
import { suggest } from "../../support/suggest.ts";
import { ANY_CONTROLLER, controllerPeers } from "../ingress/controller-peers.ts";
import { spellingsOf } from "../peer-names.ts";

/** What a name stands for: one endpoint, the pods of a workload, or every ingress controller. */
export type NamedPeer = { readonly name: string; readonly endpoints: readonly Endpoint[] };

/** A name that nothing in the manifests has. */
export class UnknownPeerError extends UserError {
  override readonly name = "UnknownPeerError";
}

const MOST_SUGGESTIONS = 5;

function single(endpoint: Endpoint): NamedPeer {
  return { name: endpoint.name, endpoints: [endpoint] };
}

/** Workloads come first, since the pods of one often have names that are like its own. */
function declaredIn({ workloads, nodes }: World): NamedPeer[][] {
  const members = workloads.flatMap(({ name, pods }) => pods.filter((pod) => pod.name !== name));
  return [workloads.map(({ name, pods }) => ({ name, endpoints: pods })), [...members, ...nodes].map(single)];
}

/** Reads `shop/{app=db,tier=x}` and `shop/{any pod}`. */
function standIn(world: World, text: string): NamedPeer | undefined {
  const [, namespace, labels] = /^([^/{}]+)\/\{(.*)\}$/.exec(text) ?? [];
  if (namespace === undefined || labels === undefined) return undefined;
  const pairs = /^(any pod)?$/.test(labels)
    ? []
    : labels.split(",").map((pair) => /^ *([^=! ]+)=([^= ]*) *$/.exec(pair));
  if (pairs.includes(null))
    throw new UserError(`${JSON.stringify(text)} is not a pod. Write it like shop/{app=db,tier=x}.`);
  const selector = podSelector(
    inNamespace(namespace),
    withLabels(pairs.map((pair) => [pair?.[1] ?? "", pair?.[2] ?? ""])),
  );
  const home = world.namespaces.get(namespace) ?? impliedNamespace(namespace);
  const known = new Map([[namespace, home.labels]]);
  return single(HypotheticalPod.matching(selector, known).example(known));
}

/** The peers that need no manifest. */
function undeclared(world: World, text: string): NamedPeer | undefined {
  const addresses = parseAddresses(text);
  if (addresses) return single(bareEndpoint(formatAddresses(addresses).join(), "outside", { addresses }));
  if (text.endsWith(DOMAIN_SUFFIX)) return single(domainEndpoint(text.slice(0, -DOMAIN_SUFFIX.length).toLowerCase()));
  if (text === ANY_CONTROLLER) return { name: text, endpoints: controllerPeers(world) };
  if (!text.startsWith("{")) return standIn(world, text);
  const controller = controllerPeers(world).find(({ name }) => name === text);
  return controller && single(controller);
}

function someOf(names: readonly string[]): string {
  const more = names.length - MOST_SUGGESTIONS;
  return `${names.slice(0, MOST_SUGGESTIONS).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

/** Nothing if the world has no such peer. A short name that fits several is an error. */
export function findPeer(world: World, text: string): NamedPeer | undefined {
  const direct = undeclared(world, text);
  if (direct) return direct;
  for (const peers of declaredIn(world)) {
    const found = peers.filter(({ name }) => name.includes(text) && spellingsOf(name).includes(text));
    if (found.length === 1) return found[0];
    const names = found.map(({ name }) => name).sort();
    if (found.length > 1)
      throw new UserError(`${JSON.stringify(text)} could be ${someOf(names)}. Give more of its name.`);
  }
  return undefined;
}

function closestTo(text: string, names: readonly string[]): string[] {
  const near = suggest(text, new Set(names.flatMap(spellingsOf)));
  const bare = (name: string): string => spellingsOf(name).at(-1) ?? "";
  const misspelt = near.flatMap((spelling) => names.filter((name) => spellingsOf(name).includes(spelling)));
  const misplaced = names.filter((name) => bare(name) === bare(text));
  const partial = text.length < 3 ? [] : names.filter((name) => name.includes(text));
  return [...new Set([...misplaced, ...misspelt, ...partial])];
}

/** The error for a name that none of the worlds has, with the names that could have been meant. */
export function unknownPeer(worlds: readonly World[], text: string): UnknownPeerError {
  const peers = worlds.flatMap((world) => [...declaredIn(world).flat(), ...controllerPeers(world)]);
  const meant = closestTo(text, [...new Set([ANY_CONTROLLER, ...peers.map(({ name }) => name)])].sort());
  const remedy = /^[\d.:/-]+$/.test(text)
    ? "Write an address like 203.0.113.7 or 10.0.0.0/8."
    : meant.length > 0
      ? `Did you mean ${someOf(meant)}?`
      : "Name a workload like shop/web, an address like 203.0.113.7, or a host like example.com[Domain].";
  return new UnknownPeerError(`Nothing in the manifests is named ${JSON.stringify(text)}. ${remedy}`);
}
