import type { Network } from "../../../engine/network.ts";
import type { Peers } from "../../../engine/roster.ts";
import type { Clause } from "../../../engine/rulebook.ts";
import { matches } from "../../../policies/match.ts";
import * as intervals from "../../../sets/intervals.ts";
import { ports } from "../../../sets/ports.ts";
import { overlaps } from "../../../sets/traffic.ts";
import { at, remember } from "../../../support/collections.ts";
import { Governance } from "../../governance.ts";
import { podAt, podSetting } from "../../pods.ts";
import { blame, credit, siteOf, underWords } from "../blame.ts";
import { allowsOtherResolver, dnsServers } from "../dns.ts";
import type { Draft } from "../draft.ts";
import { peersWhere, type Scene } from "../scene.ts";
import { phrase, policyWords } from "../words.ts";

const QUERIES = ports("UDP", 53);

function usesClusterDns(network: Network, subject: number): boolean {
  const pod = podAt(network, subject);
  if (!pod) return network.endpoint(subject) !== undefined;
  const policy = podSetting(pod, "dnsPolicy");
  return pod.role === "pod" ? policy !== "None" && policy !== "Default" : policy === "ClusterFirstWithHostNet";
}

/** The subjects that get no query through, by the end that refuses it. */
function cutOff(network: Network, subjects: Peers): { byOwnSide: Peers; byServer: Peers; sealed: Peers } {
  const { declared, servers } = dnsServers(network);
  const governance = new Governance(network, "egress", subjects);
  const verdicts = new Map<readonly Clause[], boolean>();
  const sends = (subject: number): boolean => {
    const clauses = governance.clausesOf(subject);
    return remember(
      verdicts,
      clauses,
      () =>
        servers.some(({ endpoint, queries }) => overlaps(governance.ownSide(subject, endpoint), queries)) ||
        clauses.some(allowsOtherResolver),
    );
  };
  const receivers = declared.length > 0 ? servers : servers.slice(0, 1);
  const isReceived = (subject: number): boolean =>
    receivers.some(({ endpoint, queries }) => overlaps(governance.otherSide(subject, endpoint), queries));
  const clients = intervals.subtract(intervals.intersect(subjects, network.present), declared);
  const cut = peersWhere(clients, (peer) => !(sends(peer) && isReceived(peer)) && usesClusterDns(network, peer));
  const byServer = peersWhere(cut, sends);
  const byOwnSide = intervals.subtract(cut, byServer);
  const sealed = peersWhere(byOwnSide, (peer) => governance.clausesOf(peer).every(({ action }) => action !== "allow"));
  // A stand-in may have labels that the server's rules ask for.
  return { byOwnSide, byServer: intervals.intersect(byServer, network.roster.workloads), sealed };
}

/** An edit at the server's end can cut off every workload. */
function isServerEdited(scene: Scene): boolean {
  const { edit } = scene;
  const ingress = edit?.editedClauses.filter(({ direction }) => direction === "ingress") ?? [];
  return scene.sides().some((side) => {
    const { declared, servers } = dnsServers(side);
    const isRelabelled = ({ namespace = "" }) =>
      JSON.stringify([...(edit?.base.world.namespaces.get(namespace)?.labels ?? [])]) !==
      JSON.stringify([...(scene.head.world.namespaces.get(namespace)?.labels ?? [])]);
    return (
      intervals.overlaps(declared, edit?.editedPeers ?? []) ||
      servers.some(
        ({ endpoint }) => isRelabelled(endpoint) || ingress.some(({ subject }) => matches(subject, endpoint)),
      )
    );
  });
}

function refusedByServer(scene: Scene, subjects: Peers): Draft[] {
  const { head } = scene;
  if (subjects.length === 0) return [];
  const clauses = head.decider.governing(at(dnsServers(head).servers, 0).endpoint, "ingress");
  return clauses
    .filter(({ action }) => action === "deny")
    .slice(0, 1)
    .map((clause) => ({
      subjects,
      direction: "egress",
      traffic: QUERIES,
      site: siteOf(clause),
      say: (who) =>
        phrase`${who} ${scene.cannot(subjects)} look up names: ${policyWords(clause.policy)} refuses the queries at cluster DNS. Admit UDP and TCP 53 there.`,
    }));
}

export function dnsLost(scene: Scene): Draft[] {
  const own = scene.withoutDeclaredStandIns(scene.scope("egress"));
  const subjects = scene.edit && isServerEdited(scene) ? intervals.union(own, scene.roster.workloads) : own;
  if (subjects.length === 0) return [];
  const atHead = cutOff(scene.head, subjects);
  const { fresh, cleared } = scene.compare((network) => {
    const { byOwnSide, byServer } = network === scene.head ? atHead : cutOff(network, subjects);
    return intervals.union(byOwnSide, byServer);
  });
  // Pods that were never allowed any egress are sealed on purpose, and have nothing to look up.
  const lost = intervals.subtract(
    intervals.intersect(fresh, atHead.byOwnSide),
    intervals.subtract(atHead.sealed, scene.staying),
  );
  const ends = dnsServers(scene.head).servers.map(({ endpoint }) => endpoint);
  const about = { direction: "egress", traffic: QUERIES } as const;
  return [
    ...blame(scene, lost, { ...about, ends, opened: false }).map((blamed): Draft => {
      const say: Draft["say"] = (who) =>
        phrase`${who} ${scene.cannot(blamed.subjects)} reach cluster DNS${underWords(blamed)}, so connections by name will fail. Allow egress to it on UDP and TCP 53.`;
      return { ...blamed, ...about, say };
    }),
    ...refusedByServer(scene, intervals.intersect(fresh, atHead.byServer)),
    ...credit(scene, cleared, { ...about, ends, opened: true }).map(
      (blamed): Draft => ({
        ...blamed,
        ...about,
        cleared: true,
        say: (who) => phrase`${who} can now reach cluster DNS.`,
      }),
    ),
  ];
}
