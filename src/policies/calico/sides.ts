import type { Manifest } from "../../manifests/manifest.ts";
import { type Addresses, EVERY_ADDRESS } from "../../sets/addresses.ts";
import { PORT, SOURCE_PORT } from "../../sets/dimensions.ts";
import * as intervals from "../../sets/intervals.ts";
import { namedPort } from "../../sets/ports.ts";
import { ALL, NONE, subtract, type Traffic, unionAll, within } from "../../sets/traffic.ts";
import { ANYONE, anyOf, domain, not } from "../match.ts";
import { insideOr } from "./addresses.ts";
import type { Context } from "./context.ts";
import { allOf, type Expression, inNamespaceNamed, negated } from "./expression.ts";
import { allBut, overlapOf, type Part, tidied, UNCONSTRAINED, whole } from "./parts.ts";
import type { End, RuleSide, RuleSpec } from "./read/rule.ts";
import type { PortList } from "./read/traffic.ts";
import type { Selection } from "./selection.ts";
import { serviceParts } from "./services.ts";
import { bySourcePort } from "./source-ports.ts";

/** What the selectors of a side say. With `excludes`, the side is everything but what the expression selects. */
type Selected = Selection & { readonly excludes: boolean };

/** The objects that a side's selectors choose among. Any selector confines a NetworkPolicy to its own namespace. */
export function scopeOf(side: RuleSide, home: string | undefined): Expression | undefined {
  const selects = side.selector ?? side.notSelector ?? side.accounts;
  return side.namespaces ?? (selects && home !== undefined ? inNamespaceNamed(home) : undefined);
}

function selectedBy(side: RuleSide, home: string | undefined, { selections }: Context): Selected | undefined {
  const { selector, notSelector, accounts, namespaces } = side;
  const scope = scopeOf(side, home);
  if (!scope && !selector && !accounts) return notSelector && { ...selections.of(notSelector, home), excludes: true };
  const expression = allOf([scope, selector, accounts, notSelector && negated(notSelector)]);
  return { ...selections.of(expression, namespaces ? undefined : home), excludes: false };
}

export function isPeerEnd({ direction }: RuleSpec, end: End): boolean {
  return (end === "source") === (direction === "ingress");
}

/** The addresses that the rule can apply to, if that is not all of them. */
function spaceOf({ families, icmpFamily }: RuleSpec): Addresses | undefined {
  const left = families.filter((family) => (icmpFamily ?? family) === family);
  return left.length === 2 ? undefined : (left[0] ?? []);
}

/** What the side's nets and the rule's family leave. */
export function wantedBy(rule: RuleSpec, end: End): Addresses {
  const { nets, notNets = [] } = rule[end];
  const everywhere = spaceOf(rule) ?? EVERY_ADDRESS;
  return intervals.subtract(intervals.intersect(nets ?? everywhere, everywhere), notNets);
}

function peerParts(rule: RuleSpec, end: End, selected: Selected | undefined, { addressing }: Context): Part[] {
  const { nets, notNets, service, domains } = rule[end];
  const space = spaceOf(rule);
  const wanted = wantedBy(rule, end);
  const inSets = addressing.ofSets(selected?.sets ?? [], rule[end]);
  const names = selected?.sets.flatMap((set) => set.domains) ?? [];
  const owners = (addresses: Addresses): Part[] => addressing.owners(addresses, end);

  /** `isInside` says that the side is pods and hosts alone, which need no test of the family that they all use. */
  const byAddress = (isInside: boolean): readonly Part[] => {
    if (nets || notNets) return owners(wanted);
    if (!space || !isPeerEnd(rule, end)) return UNCONSTRAINED;
    if (!rule.families.includes(addressing.podFamily)) return owners(space);
    return isInside ? UNCONSTRAINED : whole(insideOr(space));
  };
  if (domains.length > 0) return whole(anyOf(domains.map(domain)));
  if (!selected) return [...byAddress(service !== undefined)];
  const endpoints = anyOf([selected.endpoints, ...(end === "destination" ? names.map(domain) : [])]);
  if (!selected.excludes) {
    return tidied([...overlapOf(whole(endpoints), byAddress(true)), ...owners(intervals.intersect(inSets, wanted))]);
  }
  return overlapOf(overlapOf(whole(not(endpoints)), allBut(owners(inSets))), byAddress(false));
}

function destinationPorts({ numbers, names }: PortList): Traffic {
  return unionAll([within(PORT, numbers), ...names.map((name) => namedPort(name))]);
}

function portParts({ ports, notPorts }: RuleSide, end: End, { topology }: Context): readonly Part[] {
  const anyone = (traffic: Traffic): Part[] => [{ match: ANYONE, traffic }];
  if (end === "destination") {
    return anyone(subtract(ports ? destinationPorts(ports) : ALL, notPorts ? destinationPorts(notPorts) : NONE));
  }
  const wanted = ports && [
    ...anyone(within(SOURCE_PORT, ports.numbers)),
    ...ports.names.flatMap((name) => bySourcePort(name, topology, (own) => own)),
  ];
  const spared = [
    anyone(subtract(ALL, within(SOURCE_PORT, notPorts?.numbers ?? []))),
    ...(notPorts?.names ?? []).map((name) => bySourcePort(name, topology, (own) => subtract(ALL, own))),
  ];
  return spared.reduce(overlapOf, wanted ?? anyone(ALL));
}

export type TranslatedSide = {
  readonly parts: readonly Part[];
  readonly selected: Selected | undefined;
  readonly dependsOn: readonly Manifest[];
};

export function translateSide(rule: RuleSpec, end: End, home: string | undefined, context: Context): TranslatedSide {
  const side = rule[end];
  const selected = selectedBy(side, home, context);
  const service = side.service && context.services.get(`${side.service.namespace}/${side.service.name}`);
  const usesAddresses = side.nets ?? side.notNets ?? selected?.sets[0];
  const peers = overlapOf(peerParts(rule, end, selected, context), serviceParts(side, end, context));
  return {
    parts: overlapOf(peers, portParts(side, end, context)),
    selected,
    dependsOn: [
      ...(selected?.dependsOn ?? []),
      ...(service ? [service.manifest] : []),
      ...(usesAddresses || rule.requests ? context.inventory.installation.manifests : []),
    ],
  };
}
