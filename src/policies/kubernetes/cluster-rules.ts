import type { Field } from "../../manifests/field.ts";
import { EVERYTHING } from "../../sets/selector.ts";
import { ALL, type Traffic, unionAll } from "../../sets/traffic.ts";
import { at, groupBy } from "../../support/collections.ts";
import { ANYONE, anyOf, labelled, NO_ONE } from "../match.ts";
import type { Action, Direction, Rule } from "../policy.ts";
import { type PeerContext, readClusterPeer } from "./cluster-peers.ts";
import { readPortsItem, readProtocolsItem } from "./cluster-ports.ts";
import { chosenKey, refused } from "./fields.ts";

const ACTIONS = { Allow: "allow", Accept: "allow", Deny: "deny", Pass: "pass" } as const satisfies Record<
  string,
  Action
>;

/** How one kind of cluster policy spells its rules. */
export type RuleSyntax = {
  readonly actions: readonly (keyof typeof ACTIONS)[];
  readonly portsKey: "ports" | "protocols";
  /** The most rules, peers or ports in one list. */
  readonly limit: number;
};

function limitedItems(field: Field, { limit }: RuleSyntax): Field[] {
  const items = field.items();
  if (items.length > limit) refused(field, `has more than ${limit} items`, "Split it");
  return items;
}

function readAction(field: Field, syntax: RuleSyntax): Action {
  const action = field.oneOf(["Allow", "Accept", "Deny", "Pass"]);
  if (!syntax.actions.includes(action)) refused(field, `is ${action}`, `Use one of ${syntax.actions.join(", ")}`);
  return ACTIONS[action];
}

function readTraffic(rule: Field, syntax: RuleSyntax): Traffic {
  const key = chosenKey(rule, ["ports", "protocols"]);
  if (!key) return ALL;
  const list = rule.get(key);
  if (key !== syntax.portsKey) {
    list.warn(
      "old-spelling",
      "belongs to another version, and a current CRD refuses or drops it",
      `Use ${syntax.portsKey}`,
    );
  }
  const items = limitedItems(list, syntax);
  if (items.length > 0) return unionAll(items.map(key === "ports" ? readPortsItem : readProtocolsItem));
  refused(list, "is empty", "Remove it to mean all traffic");
  return ALL;
}

function warnOfOutsidePeers(peers: readonly Field[], action: Action, traffic: Traffic): void {
  for (const peer of peers) {
    const key = ["nodes", "networks", "domainNames"].find((candidate) => peer.get(candidate).present);
    if (key && traffic.hasPortNames) refused(peer.get(key), "is beside a named port", "Give the port as a number");
    if (key === "domainNames" && action !== "allow") {
      peer
        .get(key)
        .warn("unsupported-peer", "is supported only in rules that allow", "Allow the names, then deny the rest");
    }
  }
}

function readRule(field: Field, direction: Direction, syntax: RuleSyntax, context: PeerContext): Rule[] {
  const side = direction === "ingress" ? "from" : "to";
  field.only(["name", "action", side, "ports", "protocols"]);
  const name = field.get("name").optionalString();
  if (name && name.length > 100) refused(field.get("name"), "is over 100 characters", "Shorten it");
  const action = readAction(field.get("action"), syntax);
  const traffic = readTraffic(field, syntax);
  const items = limitedItems(field.get(side), syntax);
  if (items.length === 0) field.get(side).fail("is missing or empty", "List at least one peer");
  warnOfOutsidePeers(items, action, traffic);
  const rule = { direction, action, traffic, name, origin: field };

  const peers = items.map((item) => readClusterPeer(item, direction, context));
  const unknown = items[peers.indexOf(undefined)];
  if (unknown) {
    const effect = action === "allow" ? "matches nothing" : "denies all traffic";
    unknown.warn("unknown-peer", `has no known field, so the rule ${effect}`, "Check its spelling and indentation");
    return [action === "allow" ? { ...rule, peers: NO_ONE } : { ...rule, action: "deny", peers: ANYONE, traffic: ALL }];
  }
  const byHome = groupBy(
    peers.flatMap((peer) => peer ?? []),
    ({ home }) => home.id,
  );
  return Array.from(byHome.values(), (group) => {
    const { home } = at(group, 0);
    const narrowing = home.terms.length > 0 && { subject: labelled(home, EVERYTHING, ["pod"]) };
    return { ...rule, ...narrowing, peers: anyOf(group.map(({ match }) => match)) };
  });
}

export function readClusterRules(spec: Field, direction: Direction, syntax: RuleSyntax, context: PeerContext): Rule[] {
  return limitedItems(spec.get(direction), syntax).flatMap((rule) => readRule(rule, direction, syntax, context));
}
