import type { NamedPeer } from "../analysis/check/peers.ts";
import type { Network } from "../engine/network.ts";
import type { Peers } from "../engine/roster.ts";
import { Field } from "../manifests/field.ts";
import { readSelector } from "../policies/kubernetes/fields.ts";
import { labelled } from "../policies/match.ts";
import { inNamespace } from "../policies/pod-selector.ts";
import { peerJson } from "../report/formats/json.ts";
import * as intervals from "../sets/intervals.ts";
import { both, EVERYTHING } from "../sets/selector.ts";
import { InputError, type Notice, UserError } from "../support/notice.ts";
import { documentOf, plain } from "./objects.ts";
import type { Peer, PeerFilter } from "./types.ts";

/** A misspelt field would select more than was meant, so what a manifest gets a warning for is an error here. */
function selectedBy(network: Network, value: PeerFilter): Peers {
  const notices: Notice[] = [];
  const filter = Field.of({ document: documentOf("filter", value), path: [], value }, notices);
  filter.only(["namespace", "namespaceSelector", "podSelector"]);
  const name = filter.get("namespace").optionalString();
  const namespaces = both(readSelector(filter.get("namespaceSelector")), name ? inNamespace(name) : EVERYTHING);
  const pods = readSelector(filter.get("podSelector"));
  if (notices.length > 0) throw new InputError(notices);
  return network.select(labelled(namespaces, pods, ["pod", "host-network", "host"]));
}

export function listPeers(network: Network, filter: PeerFilter | undefined): Peer[] {
  const { roster } = network;
  const chosen = intervals.intersect(
    intervals.unionAll([roster.workloads, roster.representatives, roster.outside]),
    filter ? selectedBy(network, filter) : network.present,
  );
  const describe = (peer: number): object => {
    const { name, namespace, labels = new Map<string, string>() } = network.endpoint(peer) ?? {};
    if (intervals.has(roster.outside, peer)) return { kind: "addresses", name };
    if ("terms" in labels) {
      const selectors = peerJson({ kind: "pods", selector: roster.selectorOf(peer), declared: false });
      return { kind: "representative", name, ...selectors };
    }
    const written = [...labels].filter(([key]) => !key.startsWith("@"));
    return { kind: "workload", name, namespace, labels: Object.fromEntries(written) };
  };
  return plain(intervals.members(chosen).map(describe));
}

/** A workload's number, or those of its pods where policies tell them apart. */
export function numbersOf({ roster, world }: Network, { name, endpoints }: NamedPeer): Peers {
  const own = roster.numberOf(name);
  if (own !== undefined) return intervals.range(own);
  const owner = world.workloads.find(({ pods }) => pods.some((pod) => pod.name === name));
  const numbers = [owner?.name ?? "", ...endpoints.map((pod) => pod.name)].flatMap((n) => roster.numberOf(n) ?? []);
  if (numbers.length === 0) throw new UserError(`${name} is not a workload. Name one, or add it with addPod.`);
  return intervals.unionAll(numbers.map((number) => intervals.range(number)));
}
