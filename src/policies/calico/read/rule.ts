import type { Field } from "../../../manifests/field.ts";
import { type Addresses, IPV4, IPV6 } from "../../../sets/addresses.ts";
import type { Traffic } from "../../../sets/traffic.ts";
import { refused } from "../../kubernetes/fields.ts";
import type { Action, Direction } from "../../policy.ts";
import { ACCOUNT_LABEL, allOf, byAccount, byNamespace, type Expression, test } from "../expression.ts";
import { familiesOf, readDomains, readNets, readWord } from "./fields.ts";
import { readSelector } from "./selector.ts";
import { type PortList, readPorts, readProtocol, readProtocols, readRequests } from "./traffic.ts";

export const ENDS = ["source", "destination"] as const;
export type End = (typeof ENDS)[number];

/** One end of a rule. What is undefined does not constrain, and every expression is on the objects' own labels. */
export type RuleSide = {
  readonly field: Field;
  readonly selector: Expression | undefined;
  readonly notSelector: Expression | undefined;
  readonly namespaces: Expression | undefined;
  readonly accounts: Expression | undefined;
  readonly nets: Addresses | undefined;
  readonly notNets: Addresses | undefined;
  readonly ports: PortList | undefined;
  readonly notPorts: PortList | undefined;
  readonly service: { readonly name: string; readonly namespace: string } | undefined;
  readonly domains: readonly string[];
};

export type RuleSpec = Readonly<Record<End, RuleSide>> & {
  readonly field: Field;
  readonly direction: Direction;
  readonly action: Action | "log";
  readonly protocols: Traffic;
  readonly requests: Traffic | undefined;
  /** The IP families that `ipVersion` and the nets leave. */
  readonly families: readonly Addresses[];
  /** The family that the name of an ICMP protocol implies. */
  readonly icmpFamily: Addresses | undefined;
};

const ACTIONS = { Allow: "allow", Deny: "deny", Pass: "pass", Log: "log" } as const;
const RULE_KEYS = ["action", "protocol", "notProtocol", "icmp", "notICMP", "ipVersion", "http", "metadata", ...ENDS];
const PEER_KEYS = ["selector", "notSelector", "namespaceSelector", "serviceAccounts", "nets", "notNets"];

function readAccounts(field: Field): Expression | undefined {
  const names = field.only(["names", "selector"]).get("names").strings();
  const selector = readSelector(field.get("selector"));
  if (names.length === 0) return selector && byAccount(selector);
  return allOf([test(ACCOUNT_LABEL, "in", names), selector && byAccount(selector)]);
}

function readService(side: Field, home: string | undefined): RuleSide["service"] {
  const field = side.get("services").only(["name", "namespace"]);
  if (!field.present) return undefined;
  const rival = PEER_KEYS.find((key) => side.get(key).present);
  if (rival) refused(field, `is beside ${rival}`, "Give each its own rule");
  const namespace = field.get("namespace").string("") || (home ?? field.get("namespace").missing());
  return { name: field.get("name").string(), namespace };
}

function readSide(field: Field, protocol: number | undefined, home: string | undefined): RuleSide {
  field.only([...PEER_KEYS, "ports", "notPorts", "services", "domains"]);
  const namespaces = readSelector(field.get("namespaceSelector"), true);
  return {
    field,
    selector: readSelector(field.get("selector")),
    notSelector: readSelector(field.get("notSelector")),
    namespaces: namespaces && byNamespace(namespaces),
    accounts: readAccounts(field.get("serviceAccounts")),
    nets: readNets(field.get("nets")),
    notNets: readNets(field.get("notNets")),
    ports: readPorts(field.get("ports"), protocol),
    notPorts: readPorts(field.get("notPorts"), protocol),
    service: readService(field, home),
    domains: readDomains(field.get("domains")),
  };
}

/** A list of nets, even a negated one, limits its rule to the families that it has an entry of. */
function readFamilies(field: Field, sides: readonly RuleSide[]): Addresses[] {
  const version = field.get("ipVersion");
  if (version.present && version.value !== 4 && version.value !== 6) {
    version.fail(`is ${version.quoted()}`, "Use the number 4 or 6");
  }
  const lists = sides.flatMap(({ nets, notNets }) => [nets, notNets].flatMap((set) => (set ? [familiesOf(set)] : [])));
  if (version.present) lists.push([version.value === 4 ? IPV4 : IPV6]);
  if (new Set(lists.flat()).size > 1) refused(field, "mixes IPv4 and IPv6", "Give each family its own rule");
  return [IPV4, IPV6].filter((family) => lists.every((list) => list.includes(family)));
}

function readRule(field: Field, direction: Direction, home: string | undefined): RuleSpec {
  field.only(RULE_KEYS);
  const action = ACTIONS[readWord(field.get("action"), ["Allow", "Deny", "Pass", "Log"])];
  const protocol = readProtocol(field.get("protocol"));
  const source = readSide(field.get("source"), protocol, home);
  const destination = readSide(field.get("destination"), protocol, home);
  const requests = readRequests(field.get("http"));
  if (requests && (direction === "egress" || action !== "allow")) {
    field.get("http").fail("is supported only in ingress rules that allow", "Allow the requests that you want instead");
  }
  const name = String(field.get("protocol").value).toLowerCase();
  return {
    field,
    direction,
    action,
    source,
    destination,
    protocols: readProtocols(field, protocol),
    requests,
    families: readFamilies(field, [source, destination]),
    icmpFamily: name === "icmp" ? IPV4 : name === "icmpv6" ? IPV6 : undefined,
  };
}

/** `home` is the namespace of a NetworkPolicy. */
export function readRules(spec: Field, direction: Direction, home: string | undefined): RuleSpec[] {
  return spec
    .get(direction)
    .items()
    .map((rule) => readRule(rule, direction, home));
}
