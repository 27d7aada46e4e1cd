import { type Direction, describePolicy } from "../../policies/policy.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import { describeTraffic } from "../../report/words/traffic.ts";
import { parseAddresses } from "../../sets/addresses.ts";
import * as intervals from "../../sets/intervals.ts";
import { valueAt } from "../../sets/steps.ts";
import { ALL, intersect, NONE, type Traffic } from "../../sets/traffic.ts";
import { uniqueBy } from "../../support/collections.ts";
import { UserError } from "../../support/notice.ts";
import { didYouMean } from "../../support/suggest.ts";
import { aboutClause, decidingClauses, nameOf } from "../evidence.ts";
import type { Exhibit, QuerySettings } from "../queries/answer.ts";
import { type Operand, type Side, sceneOf } from "../scene.ts";

/** The pods that a pod's or a workload's name means, or the address ranges that some addresses touch. */
function peersNamed(side: Side, name: string): number[] {
  const { roster } = side.network;
  const addresses = parseAddresses(name);
  const spellings = (peer: number): string[] => {
    const full = [nameOf(side, peer, true), nameOf(side, peer, false)];
    const short = full.map((each) => each.replace(/\[\w+\]$/, ""));
    return [...full, ...short, ...short.map((each) => each.slice(each.indexOf("/") + 1))];
  };
  const found = addresses
    ? intervals
        .members(roster.outside)
        .filter((peer) => intervals.overlaps(roster.addressesOf(intervals.range(peer)), addresses))
    : intervals.members(side.named).filter((peer) => spellings(peer).includes(name.replace(/\((\w+)\)$/, "[$1]")));
  if (found.length > 0) return found;
  const remedy = didYouMean(
    name,
    intervals.members(side.named).flatMap(spellings),
    "Name a pod, a workload or an address",
  );
  throw new UserError(`explain names "${name}", which ${side.operand.label} does not have. ${remedy}.`);
}

function trafficBetween({ allowed }: Side, from: number, to: number): Traffic {
  const end = (direction: Direction, subject: number, peer: number): Traffic | undefined => {
    const view = allowed.viewsOf(direction).get(subject);
    return view && valueAt(view, peer);
  };
  const [egress, ingress] = [end("egress", from, to), end("ingress", to, from)];
  return egress || ingress ? intersect(egress ?? ALL, ingress ?? ALL) : NONE;
}

function declaration(side: Side, peer: number, byPod: boolean): Exhibit[] {
  const { manifest } = side.network.endpoint(peer) as Partial<Pod>;
  return manifest ? [{ text: `${nameOf(side, peer, byPod)} is declared here`, origin: manifest }] : [];
}

function selecting(side: Side, peer: number, byPod: boolean, direction?: Direction): Exhibit[] {
  const name = nameOf(side, peer, byPod);
  const policies = side.operand.policies.filter(
    (policy) => intervals.has(side.pods(policy), peer) && (!direction || policy.directions.includes(direction)),
  );
  if (policies.length === 0) return [{ text: `No policy selects ${name}${direction ? ` for ${direction}` : ""}` }];
  return policies.map((policy) => ({
    text: `${describePolicy(policy)} selects ${name} for ${policy.directions.join(" and ")}`,
    origin: policy.manifest,
  }));
}

function connection(side: Side, from: number, to: number, byPod: boolean): Exhibit[] {
  const traffic = trafficBetween(side, from, to);
  const reasons =
    traffic === NONE
      ? [...selecting(side, from, byPod, "egress"), ...selecting(side, to, byPod, "ingress")]
      : decidingClauses(side, from, to, traffic).map(aboutClause);
  const pair = `${nameOf(side, from, byPod)} => ${nameOf(side, to, byPod)} : ${describeTraffic(traffic)}`;
  return [{ text: pair }, ...reasons, ...declaration(side, from, byPod), ...declaration(side, to, byPod)];
}

/** For `X`, the policies that select it. For `X,Y`, the rules that let X reach Y, or the policies in the way. */
export function explanation(operand: Operand, question: string, { ipv6, byPod }: QuerySettings): Exhibit[] {
  const [side] = sceneOf([operand], ipv6);
  const [sources = [], destinations, extra] = question.split(",").map((name) => peersNamed(side, name.trim()));
  if (extra) throw new UserError("explain has more than two peers. Write X, or X,Y.");
  const stories = destinations
    ? sources.flatMap((from) => destinations.map((to) => connection(side, from, to, byPod)))
    : sources.map((peer) => [...declaration(side, peer, byPod), ...selecting(side, peer, byPod)]);
  return uniqueBy(stories, (story) => story.map(({ text }) => text).join("\n")).flat();
}
