import type { Decider } from "../../engine/decide.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import type { Direction } from "../../policies/policy.ts";
import { abridged } from "../../sets/abridge.ts";
import { boxesOf } from "../../sets/boxes.ts";
import { PORT, PROTOCOL } from "../../sets/dimensions.ts";
import { portNamesIn, resolvePortNames } from "../../sets/ports.ts";
import { ALL, covers, intersect, intersectAll, NONE, type Traffic, unionAll, within } from "../../sets/traffic.ts";
import { at } from "../../support/collections.ts";
import { UserError } from "../../support/notice.ts";
import type { Pairs } from "../results.ts";
import { type Alike, casesOf } from "./cases.ts";
import type { NamedPeer } from "./peers.ts";
import { explainSide, type SideRulings } from "./rulings.ts";

/** The answer for pairs that the rules treat alike. Most checks have one. */
export type Answer = Pairs & {
  /** With a port: whether something gets through on every port asked about. Without: whether anything does. */
  readonly allowed: boolean;
  readonly asked: Traffic;
  /** The part of what was asked about that gets through. */
  readonly traffic: Traffic;
  /** Everything that gets through, asked about or not. */
  readonly allTraffic: Traffic;
  /** Finds the lines of the rules, so it costs more than the answer did. Nothing for an end outside the cluster. */
  explain(direction: Direction): SideRulings | undefined;
};

function isGoverned({ role }: Endpoint): boolean {
  return role === "pod" || role === "host-network" || role === "host";
}

/** The protocols and ports on which any of the traffic goes, whatever else it must be like. */
function portsOf(traffic: Traffic): Traffic {
  const parts = boxesOf(abridged(traffic)).map((box) =>
    box.flatMap((part) =>
      part.kind === "number" && [PROTOCOL, PORT].includes(part.dimension) ? [within(part.dimension, part.values)] : [],
    ),
  );
  return unionAll(parts.map(intersectAll));
}

function askedOf(decider: Decider, port: Traffic, { names, sample }: Alike): Traffic {
  const resolved = resolvePortNames(port, sample.ports);
  if (resolved === NONE) {
    const declared = sample.ports.flatMap(({ name, protocol }) => (name ? [`${protocol.toLowerCase()}/${name}`] : []));
    const remedy = declared.length > 0 ? `Give a number, or one of ${declared.join(", ")}.` : "Give a number.";
    throw new UserError(`${names[0]} declares no such port as ${JSON.stringify(portNamesIn(port)[0])}. ${remedy}`);
  }
  if (decider.shown(resolved) !== NONE) return resolved;
  throw new UserError("These policies govern only TCP, UDP and SCTP. Ask about one of those.");
}

function answer(decider: Decider, from: Alike, to: Alike, port: Traffic | undefined): Answer {
  const [source, destination] = [from.sample, to.sample];
  const asked = port ? askedOf(decider, port, to) : ALL;
  const allTraffic = decider.between(source, destination);
  const traffic = intersect(allTraffic, asked);
  const explain = (direction: Direction): SideRulings | undefined => {
    const [subject, peer] = direction === "egress" ? [source, destination] : [destination, source];
    return isGoverned(subject) ? explainSide(decider, { subject, direction, peer, asked }) : undefined;
  };
  const allowed = port ? covers(portsOf(traffic), asked) : traffic !== NONE;
  return { from: from.names, to: to.names, allowed, asked, traffic, allTraffic, explain };
}

function isOnePod({ names }: Alike): boolean {
  return names.length === 1 && at(names, 0).endsWith("[Pod]");
}

/** With one workload at both ends, this is about the traffic between its replicas. */
export function check(decider: Decider, from: NamedPeer, to: NamedPeer, port: Traffic | undefined): Answer[] {
  const [source, destination] = [at(from.endpoints, 0), at(to.endpoints, 0)];
  if (source.role === "node" || source.role === "domain")
    throw new UserError(`Policies name ${from.name} only as a destination. Give its address as the source.`);
  if (!isGoverned(source) && !isGoverned(destination))
    throw new UserError("No policy governs traffic between two outside peers. Make one end a workload.");
  const destinations = casesOf(decider, to, "ingress", from);
  const answers = casesOf(decider, from, "egress", to).flatMap((one) =>
    destinations
      .filter((other) => !(isOnePod(one) && isOnePod(other) && one.names[0] === other.names[0]))
      .map((other) => answer(decider, one, other, port)),
  );
  if (answers.length > 0) return answers;
  throw new UserError(`${from.name} is one pod, and a pod can always reach itself. Name another peer.`);
}
