import { isDeepStrictEqual } from "node:util";
import { arrivingAt } from "../../../engine/decide.ts";
import type { Network } from "../../../engine/network.ts";
import type { Peers } from "../../../engine/roster.ts";
import type { Clause } from "../../../engine/rulebook.ts";
import type { Endpoint } from "../../../policies/endpoint.ts";
import { targetTraffic } from "../../../policies/ingress/route.ts";
import { podsMatching } from "../../../policies/match.ts";
import { inNamespace } from "../../../policies/pod-selector.ts";
import type { Direction } from "../../../policies/policy.ts";
import type { Service, ServicePort } from "../../../policies/topology/services.ts";
import * as intervals from "../../../sets/intervals.ts";
import { portNamesIn, ports } from "../../../sets/ports.ts";
import { ALL, NONE, overlaps, type Traffic, union } from "../../../sets/traffic.ts";
import { append, at, groupBy, remember } from "../../../support/collections.ts";
import { Governance } from "../../governance.ts";
import { podAt } from "../../pods.ts";
import type { Draft } from "../draft.ts";
import { concrete, draftOf, type Fault, ruleFaults, writtenSelectors } from "../rule-faults.ts";
import { peersWhere, type Scene } from "../scene.ts";
import { code, objectWords, peerWords, phrase, policyWords, portWords, ruleWords } from "../words.ts";

type Served = { readonly service: Service; readonly port: ServicePort };

/** A port of a Service that a rule allows, and the pod's port that it does not. */
type Mix = Served & { readonly pod: number; readonly target: Traffic; readonly byName: boolean };

function podsOf(network: Network, { namespace, selector }: Service): Peers {
  return selector ? network.select(podsMatching(inNamespace(namespace), selector)) : [];
}

/** Returns a function that gives the Service ports in front of a pod. It reads a namespace when first asked about it. */
function servicePorts(network: Network): (pod: number) => readonly Served[] {
  let unread: Map<string | undefined, Service[]> | undefined;
  const served = new Map<number, Served[]>();
  return (pod) => {
    unread ??= groupBy(network.world.services, ({ namespace }): string | undefined => namespace);
    const namespace = network.endpoint(pod)?.namespace;
    for (const service of unread.get(namespace) ?? []) {
      for (const member of intervals.members(podsOf(network, service))) {
        for (const port of service.ports) append(served, member, { service, port });
      }
    }
    unread.delete(namespace);
    return served.get(pod) ?? [];
  };
}

/** A port that none of the pods listens on, and that leads to one that the traffic leaves out. */
function mixIn(
  network: Network,
  traffic: Traffic,
  pods: Peers,
  servedAt: (pod: number) => readonly Served[],
): Mix | undefined {
  const members = intervals.members(pods).map((pod) => ({ pod, endpoint: network.endpoint(pod) as Endpoint }));
  const listensOn = ({ protocol, port }: ServicePort): boolean =>
    members.some(
      ({ pod, endpoint }) =>
        endpoint.ports.some((own) => own.port === port && own.protocol === protocol) ||
        servedAt(pod).some((other) => other.port.targetPort === port && other.port.protocol === protocol),
    );
  const names = portNamesIn(traffic).filter(
    (name) => !members.some(({ endpoint }) => endpoint.hypothetical || endpoint.ports.some((own) => own.name === name)),
  );
  const heard = new Map<Traffic, boolean>();
  for (const { pod, endpoint } of members) {
    const allowed = arrivingAt(endpoint, traffic);
    for (const { service, port } of servedAt(pod)) {
      const [front, target] = [ports(port.protocol, port.port), arrivingAt(endpoint, targetTraffic(port))];
      if (target === NONE || overlaps(allowed, target)) continue;
      const byName = names.includes(port.name ?? "");
      const byNumber =
        !allowed.hasPortNames && overlaps(allowed, front) && !remember(heard, front, () => listensOn(port));
      if (byName || byNumber) return { service, port, pod, target, byName };
    }
  }
  return undefined;
}

/** A rule for a whole namespace may be meant for pods that are not declared. */
function destinationsOf(network: Network, { direction, subject, peers }: Clause): { id: string; pods: Peers }[] {
  const matches =
    direction === "ingress"
      ? [subject]
      : writtenSelectors(peers).filter(({ selector }) => selector.pods.terms.length > 0);
  return matches.map((match) => ({ id: match.id, pods: concrete(network, network.select(match)) }));
}

function faultOf(
  network: Network,
  clause: Clause,
  subjects: Peers,
  { service, port, pod, target, byName }: Mix,
): Fault {
  const written = byName ? phrase`port ${code(port.name ?? "")}` : `${port.protocol} ${port.port}`;
  const owner = objectWords(service.manifest, service.namespace);
  const destination = intervals.range(pod);
  return {
    clause,
    kind: `${service.namespace} ${port.protocol} ${port.port}`,
    subjects,
    peers: destination,
    direction: clause.direction,
    traffic: union(target, ports(port.protocol, port.port)),
    say: () =>
      phrase`${ruleWords(clause, "An")} allows ${written}, which is the port of ${owner}, but ${peerWords(network.roster, destination)} listens on ${portWords(target)}. Policies see the pod's port, so allow that one.`,
    mended: phrase`${policyWords(clause.policy)} no longer mistakes the port of ${owner} for the pod's.`,
  };
}

function faultsOf(
  network: Network,
  direction: Direction,
  clauses: readonly Clause[],
  servedAt: (pod: number) => readonly Served[],
): Fault[] {
  const known = new Map<string, { mix: Mix | undefined }>();
  const suspects = clauses.flatMap((clause) =>
    (clause.action === "allow" && clause.traffic !== ALL ? destinationsOf(network, clause) : []).flatMap(
      ({ id, pods }) => {
        const { mix } = remember(known, `${id} ${clause.traffic.id}`, () => ({
          mix: mixIn(network, clause.traffic, pods, servedAt),
        }));
        const subjects =
          mix &&
          (direction === "ingress" ? intervals.range(mix.pod) : concrete(network, network.select(clause.subject)));
        return mix && subjects?.length ? [{ clause, mix, subjects }] : [];
      },
    ),
  );
  const governance = new Governance(network, direction, intervals.unionAll(suspects.map(({ subjects }) => subjects)));
  const isMadeUpFor = ({ clause, mix, subjects }: (typeof suspects)[number]): boolean =>
    governance
      .clausesOf(at(subjects, 0))
      .some(
        ({ action, tier, traffic, peers }) =>
          action === "allow" &&
          tier.layer === clause.tier.layer &&
          overlaps(arrivingAt(network.endpoint(mix.pod) as Endpoint, traffic), mix.target) &&
          intervals.covers(
            network.select(peers),
            direction === "ingress" ? network.select(clause.peers) : intervals.range(mix.pod),
          ),
      );
  return suspects
    .filter((suspect) => !isMadeUpFor(suspect))
    .map(({ clause, subjects, mix }) => faultOf(network, clause, subjects, mix));
}

/** The pods behind Services that were edited, and those with other ports or labels. */
function rewired(scene: Scene): Peers {
  const { base, head } = scene;
  const only = (own: Network, other: Network): Peers[] => {
    const services = new Set(other.world.services.map(({ manifest }) => manifest.value));
    return own.world.services
      .filter(({ manifest }) => !services.has(manifest.value))
      .map((service) => podsOf(own, service));
  };
  if (!base) return [];
  const reported = peersWhere(scene.rewritten(), (peer) => {
    const [before, after] = [podAt(base, peer), podAt(head, peer)];
    return !isDeepStrictEqual([before?.ports, before?.labels], [after?.ports, after?.labels]);
  });
  return intervals.unionAll([reported, ...only(base, head), ...only(head, base)]);
}

export function servicePort(scene: Scene): Draft[] {
  if (scene.sides().every(({ world }) => world.services.length === 0)) return [];
  const served = new Map<Network, (pod: number) => readonly Served[]>();
  return ruleFaults(scene, { named: rewired(scene) }, (network, direction, clauses) =>
    faultsOf(
      network,
      direction,
      clauses,
      remember(served, network, () => servicePorts(network)),
    ),
  ).map(draftOf);
}
