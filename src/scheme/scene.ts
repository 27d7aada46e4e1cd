import { Network } from "../engine/network.ts";
import type { Peers } from "../engine/roster.ts";
import { domainEndpoint } from "../policies/endpoint.ts";
import { ANYONE, anyOf, domain, NO_ONE } from "../policies/match.ts";
import { DIRECTIONS, type Policy, type Tier } from "../policies/policy.ts";
import type { World } from "../policies/world.ts";
import * as intervals from "../sets/intervals.ts";
import { at } from "../support/collections.ts";
import type { Config } from "./configs/config.ts";
import type { WrittenPolicy } from "./conventions.ts";
import { Lens } from "./relations.ts";

/** A config, or its topology with only some of its policies. */
export type Operand = {
  /** As the query spells it. */
  readonly label: string;
  readonly config: Config;
  readonly isWhole: boolean;
  readonly policies: readonly WrittenPolicy[];
};

const ONLY_TIER: Tier = { layer: "explicit", name: "explicit", order: 0 };

/** What the engine evaluates for some of a config's policies. */
function modelOf({ background }: Config, policies: readonly WrittenPolicy[]): Policy[] {
  const layers = new Set(["network" as const, ...policies.map(({ layer }) => layer)]);
  return [
    ...policies.flatMap(({ model }) => model),
    ...new Set([...layers].flatMap((layer) => background.get(layer) ?? [])),
  ];
}

/** Rules that allow what a rule of `policies` explicitly allows, whatever stands before it, and nothing else. */
function grantsOf(policies: readonly WrittenPolicy[]): Policy[] {
  const granting = policies.flatMap(({ rules, model }) => {
    const grants = new Set(rules.flatMap((rule) => (rule.grants ? rule.model : [])));
    return model.map((policy): Policy => {
      const kept = policy.rules
        .filter((rule) => grants.has(rule))
        .map((rule) => ({ ...rule, action: "allow" as const }));
      return { ...policy, tier: ONLY_TIER, isolates: [], rules: kept };
    });
  });
  return [...granting, { ...scaffold(), subject: ANYONE, isolates: DIRECTIONS }];
}

/** A policy that does nothing, and that no file holds. */
function scaffold(): Policy {
  const document = { file: { path: "", text: "" }, offset: 0, text: "", value: {} };
  const manifest = {
    document,
    path: [],
    apiVersion: "",
    group: "",
    kind: "",
    name: "",
    namespace: undefined,
    value: {},
  };
  return {
    manifest,
    namespace: undefined,
    tier: ONLY_TIER,
    order: 0,
    tieBreak: "",
    subject: NO_ONE,
    isolates: [],
    rules: [],
  };
}

function worldOf({ config, policies }: Operand, ipv6: boolean): World {
  // A roster numbers the domains that some policy names.
  const naming = { ...scaffold(), subject: anyOf(config.domains.map(domain)) };
  const { world } = config;
  return { ...world, policies: [...modelOf(config, policies), naming], settings: { ...world.settings, ipv6 } };
}

/** One operand of a scene. */
export class Side {
  readonly allowed: Lens;
  private granted: Lens | undefined;

  constructor(
    readonly operand: Operand,
    readonly network: Network,
    /** The pods, hosts and domains that its config has. */
    readonly named: Peers,
    /** The peers that every config has. */
    readonly beyond: Peers,
  ) {
    this.allowed = this.under(operand.policies);
  }

  /** What would be allowed with only these of its policies. */
  under(policies: readonly WrittenPolicy[]): Lens {
    return this.lens(modelOf(this.operand.config, policies), "both ends");
  }

  /** What a rule explicitly allows at either end. Other rules may still deny it. */
  get grants(): Lens {
    this.granted ??= this.lens(grantsOf(this.operand.policies), "either end");
    return this.granted;
  }

  pods({ subject }: WrittenPolicy): Peers {
    return intervals.intersect(this.network.select(subject), this.network.roster.workloads);
  }

  private lens(model: readonly Policy[], needs: Lens["needs"]): Lens {
    return new Lens(this.network.withPolicies(model), intervals.union(this.named, this.beyond), needs);
  }
}

/** Operands over one numbering of peers, so that their connections can be compared. */
export function sceneOf<const Operands extends readonly Operand[]>(
  operands: Operands,
  ipv6: boolean,
): { [Index in keyof Operands]: Side } {
  const networks = Network.of(operands.map((operand) => worldOf(operand, ipv6)));
  const { roster } = at(networks, 0);
  const declared = operands.map(({ config }) => {
    const names = new Set(config.domains.map((host) => domainEndpoint(host).name));
    const remote = intervals.members(roster.remote);
    return intervals.fromAscending(remote.filter((peer) => names.has(at(networks, 0).endpoint(peer)?.name ?? "")));
  });
  const undeclared = intervals.subtract(
    roster.remote,
    intervals.unionAll([...declared, intervals.range(roster.elsewhere)]),
  );
  const sides = networks.map((network, index) => {
    const named = intervals.union(intervals.intersect(network.present, roster.workloads), at(declared, index));
    return new Side(at(operands, index), network, named, intervals.union(undeclared, roster.outside));
  });
  return sides as { [Index in keyof Operands]: Side };
}
