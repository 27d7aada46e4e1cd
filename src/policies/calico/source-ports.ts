import { SOURCE_PORT } from "../../sets/dimensions.ts";
import { range } from "../../sets/intervals.ts";
import { type ContainerPort, ports } from "../../sets/ports.ts";
import { EVERYTHING, withLabels } from "../../sets/selector.ts";
import { intersect, type Traffic, unionAll, within } from "../../sets/traffic.ts";
import type { Endpoint } from "../endpoint.ts";
import { anyOf, labelled, not } from "../match.ts";
import type { Topology } from "../topology/topology.ts";
import { type Part, tidied } from "./parts.ts";
import type { Inventory } from "./read/inventory.ts";
import type { RuleSide, RuleSpec } from "./read/rule.ts";

/*
 * The engine resolves port names on the destination only. For a name that a rule tests on the source, each pod gets a
 * label with its number, and the rule gets a part for each number.
 */

export function rulesIn({ policies, profiles }: Inventory): RuleSpec[] {
  return [...policies, ...profiles.values()].flatMap(({ rules }) => rules);
}

export function sourcePortNames({ ports: wanted, notPorts }: RuleSide): string[] {
  return [...(wanted?.names ?? []), ...(notPorts?.names ?? [])];
}

function labelFor(name: string, declared: readonly ContainerPort[]): [string, string] {
  return [`@port.${name}`, declared.map(({ protocol, port }) => `${protocol}/${port}`).join("+")];
}

function named(name: string, endpoint: Endpoint): ContainerPort[] {
  return endpoint.ports.filter((port) => port.name === name);
}

export function sourcePortLabels(endpoint: Endpoint, names: ReadonlySet<string>): [string, string][] {
  return [...names].map((name) => labelFor(name, named(name, endpoint))).filter(([, value]) => value !== "");
}

/** Splits every endpoint by what `name` means on it, and gives each part the traffic that `make` returns for that. */
export function bySourcePort(name: string, { workloads }: Topology, make: (own: Traffic) => Traffic): Part[] {
  const meanings = workloads.flatMap(({ pods }) => pods.map((pod) => named(name, pod)));
  const distinct = new Map(meanings.filter(({ length }) => length > 0).map((own) => [labelFor(name, own)[1], own]));
  const parts = Array.from(distinct.values(), (own) => ({
    match: labelled(EVERYTHING, withLabels([labelFor(name, own)]), ["pod", "host"]),
    traffic: make(
      unionAll(own.map(({ protocol, port }) => intersect(ports(protocol), within(SOURCE_PORT, range(port))))),
    ),
  }));
  return tidied([...parts, { match: not(anyOf(parts.map(({ match }) => match))), traffic: make(unionAll([])) }]);
}
