import { ports } from "../../sets/ports.ts";
import { EVERYTHING, withLabels } from "../../sets/selector.ts";
import { ALL, type Traffic, unionAll } from "../../sets/traffic.ts";
import { remember } from "../../support/collections.ts";
import { ANYONE, labelled } from "../match.ts";
import { DIRECTIONS, type Direction, type Policy, type Rule } from "../policy.ts";
import type { Context } from "./context.ts";
import { HOST_NAME } from "./endpoints.ts";
import type { DeclaredEndpoint } from "./read/objects.ts";
import { translateRule } from "./rules.ts";
import { FAILSAFE_TIER, PROFILE_TIER } from "./tiers.ts";

const ALLOW_EVERYTHING = "projectcalico-default-allow";

function failsafePorts(direction: Direction): Traffic {
  const tcp = [179, 2379, 2380, 5473, 6443, 6666, 6667, ...(direction === "ingress" ? [22] : [])];
  const udp = direction === "ingress" ? [68] : [53, 67];
  return unionAll([...tcp.map((port) => ports("TCP", port)), ...udp.map((port) => ports("UDP", port))]);
}

function allowing({ manifest }: DeclaredEndpoint, name: string, traffic: (direction: Direction) => Traffic): Rule[] {
  return DIRECTIONS.map((direction) => ({
    direction,
    action: "allow",
    peers: ANYONE,
    traffic: traffic(direction),
    name,
    origin: manifest,
  }));
}

/** A profile that is not defined denies, so those after it are never tried. */
function profileRules(host: DeclaredEndpoint, translated: Map<string, Rule[]>, context: Context): Rule[] {
  const { profiles } = context.inventory;
  const last = host.profiles.findIndex((name) => name === ALLOW_EVERYTHING || !profiles.has(name));
  const rules = host.profiles.slice(0, last < 0 ? undefined : last).flatMap((name) =>
    remember(translated, name, () => {
      const { rules: specs = [], manifest = host.manifest } = profiles.get(name) ?? {};
      return specs
        .flatMap((spec) => translateRule(spec, undefined, context))
        .map((rule) => ({
          ...rule,
          action: rule.action === "pass" ? "deny" : rule.action,
          dependsOn: [manifest, ...(rule.dependsOn ?? [])],
        }));
    }),
  );
  return host.profiles[last] === ALLOW_EVERYTHING ? [...rules, ...allowing(host, ALLOW_EVERYTHING, () => ALL)] : rules;
}

/** What Calico does at each HostEndpoint before any policy, and after them all. */
export function hostDefaults(context: Context): Policy[] {
  const translated = new Map<string, Rule[]>();
  const hosts = context.inventory.endpoints.filter(({ namespace }) => namespace === undefined);
  return hosts.flatMap((host): Policy[] => {
    const { manifest } = host;
    const subject = labelled(EVERYTHING, withLabels([[HOST_NAME, manifest.name]]), ["host"]);
    const common = { manifest, namespace: undefined, order: 0, tieBreak: manifest.name, subject };
    return [
      { ...common, tier: FAILSAFE_TIER, isolates: [], rules: allowing(host, "failsafe ports", failsafePorts) },
      { ...common, tier: PROFILE_TIER, isolates: DIRECTIONS, rules: profileRules(host, translated, context) },
    ];
  });
}
