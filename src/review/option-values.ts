import { parsePort } from "../analysis/port-syntax.ts";
import { DIRECTIONS, type Direction } from "../policies/policy.ts";
import { type Addresses, parseCidr } from "../sets/addresses.ts";
import * as intervals from "../sets/intervals.ts";
import { type Traffic, unionAll } from "../sets/traffic.ts";
import { UserError } from "../support/notice.ts";

export function parseNamespace(text: string, option = "namespace"): string {
  if (/^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$/.test(text)) return text;
  throw new UserError(`${option} is ${JSON.stringify(text)}. Give a name of lower-case letters, digits and hyphens.`);
}

export function parseChoice<const T extends string>(text: string, option: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === text);
  if (choice) return choice;
  throw new UserError(`${option} is ${JSON.stringify(text)}. Give one of ${choices.join(", ")}.`);
}

export function parseTrustDomain(text: string): string {
  if (/^[-\w.]+$/.test(text)) return text;
  throw new UserError(`mesh-trust-domain is ${JSON.stringify(text)}. Give a name such as cluster.local.`);
}

export function parsePodRange(texts: readonly string[]): Addresses {
  const ranges = texts
    .flatMap((text) => text.split(","))
    .map((text) => {
      const range = parseCidr(text.trim());
      if (!range) throw new UserError(`pod-cidr is ${JSON.stringify(text)}. Give a CIDR such as 10.244.0.0/16.`);
      return range;
    });
  return intervals.unionAll(ranges);
}

export function parseDirection(text: string): Direction {
  const found = DIRECTIONS.find((name) => name === text.toLowerCase());
  if (found) return found;
  throw new UserError(`direction is ${JSON.stringify(text)}. Give ingress or egress.`);
}

export function parseNumberedPorts(texts: readonly string[]): Traffic {
  const traffic = unionAll(texts.flatMap((text) => text.split(",")).map(parsePort));
  if (!traffic.hasPortNames) return traffic;
  throw new UserError(`port is ${JSON.stringify(texts.join())}. Give numbers, since a name means another on each pod.`);
}
