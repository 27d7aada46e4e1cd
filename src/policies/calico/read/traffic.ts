import type { Field } from "../../../manifests/field.ts";
import { HTTP, ICMP_CODE, ICMP_TYPE, METHOD, PATH, PORT } from "../../../sets/dimensions.ts";
import * as intervals from "../../../sets/intervals.ts";
import { PORT_PROTOCOLS, PROTOCOL_NUMBERS, protocol } from "../../../sets/ports.ts";
import * as traffic from "../../../sets/traffic.ts";
import { ALL, NONE, type Traffic } from "../../../sets/traffic.ts";
import { refused, requiredKey } from "../../kubernetes/fields.ts";
import { readWord } from "./fields.ts";

const PROTOCOL_NAMES = Object.keys(PROTOCOL_NUMBERS) as (keyof typeof PROTOCOL_NUMBERS)[];
const ANY_ICMP = traffic.union(protocol(PROTOCOL_NUMBERS.ICMP), protocol(PROTOCOL_NUMBERS.ICMPv6));

export function readProtocol(field: Field): number | undefined {
  if (!field.present || field.value === "") return undefined;
  if (!/^-?\d+$/.test(String(field.value))) return PROTOCOL_NUMBERS[readWord(field, PROTOCOL_NAMES)];
  const number = Number(field.value);
  return number >= 1 && number <= 255 ? number : field.integer(1, 255);
}

/** Ports by number and by name, which are alternatives. */
export type PortList = { readonly numbers: intervals.Intervals; readonly names: readonly string[] };

function readPortRange(field: Field): intervals.Intervals | undefined {
  if (typeof field.value === "object") field.fail(`is ${field.quoted()}`, 'Write a port like 80, "80:90" or a name');
  const text = String(field.value);
  const [, first, last = first] = /^(\d+)(?::(\d+))?$/.exec(text) ?? [];
  if (first === undefined) {
    const isName = typeof field.value === "string" && /^[\w.-]{1,128}$/.test(text);
    if (!isName) field.fail(`is ${field.quoted()}, which is not a port`, 'Write it like 80, "80:90" or a name');
    if (/^\d+-\d+$/.test(text)) field.warn("port-name", "is read as a name", "Write a range with a colon");
    return undefined;
  }
  const [low, high] = [Number(first), Number(last)];
  if (high < PORT.min || high > PORT.max) field.fail(`is ${field.quoted()}`, "Use ports from 1 to 65535");
  if (low > high) field.fail(`starts at ${low}, which is above its end ${high}`, "Swap the two");
  if (low < PORT.min) refused(field, "starts at port 0", "Start it at 1");
  return intervals.range(Math.max(low, PORT.min), high);
}

/** Nothing for an absent or empty list. */
export function readPorts(field: Field, protocolNumber: number | undefined): PortList | undefined {
  const items = field.items();
  if (items.length === 0) return undefined;
  const ranges = items.map(readPortRange);
  const numbers = intervals.unionAll(ranges.filter((range) => range !== undefined));
  const hasPorts = PORT_PROTOCOLS.some((name) => PROTOCOL_NUMBERS[name] === protocolNumber);
  if (!hasPorts && (numbers.length > 0 || protocolNumber !== undefined)) {
    field.fail("needs a protocol that has ports", "Set the rule's protocol to TCP, UDP or SCTP");
  }
  return { numbers, names: items.filter((_, index) => !ranges[index]).map((item) => item.string()) };
}

function readIcmpMatch(field: Field): Traffic | undefined {
  const [type, code] = [field.only(["type", "code"]).get("type"), field.get("code")];
  if (code.present && !type.present) code.fail("needs a type", "Add one, or remove the code");
  if (!type.present) return undefined;
  const ofType = traffic.within(ICMP_TYPE, intervals.range(type.integer(0, 254)));
  const ofCode = code.present ? traffic.within(ICMP_CODE, intervals.range(code.integer(0, 255))) : ALL;
  return traffic.intersectAll([ANY_ICMP, ofType, ofCode]);
}

/** What `protocol`, `icmp` and their negations leave. */
export function readProtocols(rule: Field, number: number | undefined): Traffic {
  const [named, excluded] = [number === undefined ? ALL : protocol(number), readProtocol(rule.get("notProtocol"))];
  const [icmp, notIcmp] = [readIcmpMatch(rule.get("icmp")), readIcmpMatch(rule.get("notICMP"))];
  if ((icmp || notIcmp) && !traffic.covers(ANY_ICMP, named)) {
    refused(rule.get(icmp ? "icmp" : "notICMP"), "is on a rule for another protocol", "Set protocol to ICMP or ICMPv6");
  }
  const wanted = traffic.overlaps(named, ANY_ICMP) ? traffic.intersect(named, icmp ?? ALL) : named;
  return traffic.subtract(wanted, traffic.union(notIcmp ?? NONE, excluded === undefined ? NONE : protocol(excluded)));
}

function readPath(field: Field): Traffic {
  const key = requiredKey(field, ["exact", "prefix"]);
  const text = field.get(key).string();
  return traffic.matching(PATH, key === "exact" ? { exact: text } : { prefix: text, suffix: "" });
}

/** The requests that `http` lets through, or nothing if it does not constrain. */
export function readRequests(field: Field): Traffic | undefined {
  const methods = field
    .get("methods")
    .strings()
    .map((exact) => (exact === "*" ? ALL : traffic.matching(METHOD, { exact })));
  const paths = field.get("paths").items().map(readPath);
  const constraints = [methods, paths].filter((list) => list.length > 0).map(traffic.unionAll);
  if (constraints.length === 0) return undefined;
  return traffic.intersectAll([protocol(PROTOCOL_NUMBERS.TCP), traffic.when(HTTP), ...constraints]);
}
