import { matches } from "../../policies/match.ts";
import { type Direction, describePolicy } from "../../policies/policy.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import * as intervals from "../../sets/intervals.ts";
import { subtract } from "../../sets/traffic.ts";
import { append, groupBy, uniqueBy } from "../../support/collections.ts";
import type { Layer, WrittenPolicy, WrittenRule } from "../conventions.ts";
import { CONVENTIONS } from "../dialects.ts";
import { relate } from "../relations.ts";
import { type Operand, type Side, sceneOf } from "../scene.ts";
import { describeRule, isGateway } from "../written.ts";
import { type Answer, answer, countedOrNo, type Exhibit, type QuerySettings, type Section } from "./answer.ts";
import { Removals } from "./removals.ts";

function aboutPolicy(policy: WrittenPolicy, what: string): Exhibit {
  return { text: `${describePolicy(policy)} ${what}`, origin: policy.manifest };
}

function aboutRule(policy: WrittenPolicy, rule: WrittenRule, what: string): Exhibit {
  return { text: `${describeRule(policy, rule)} ${what}`, origin: rule.origin };
}

function tally({ label }: Operand, exhibits: readonly Exhibit[], one: string, many: string): Answer {
  return answer(exhibits.length, `${label} has ${countedOrNo(exhibits.length, one, many)}.`, { exhibits });
}

/** The policies of each layer that is not a gateway's. */
function innerLayers({ policies }: Operand): Map<Layer, WrittenPolicy[]> {
  return groupBy(
    policies.filter((policy) => !isGateway(policy)),
    ({ layer }) => layer,
  );
}

function selectsNothing({ config }: Operand, { subject }: WrittenPolicy): boolean {
  return config.pods(subject).length === 0 && !config.bystanders.some((endpoint) => matches(subject, endpoint));
}

function emptyRules(policy: WrittenPolicy): Exhibit[] {
  return policy.rules.filter(({ empty }) => empty).map((rule) => aboutRule(policy, rule, "matches no peer"));
}

export function emptiness(operand: Operand): Answer {
  const exhibits = operand.policies.flatMap((policy) => [
    ...(selectsNothing(operand, policy) ? [aboutPolicy(policy, "selects no pod")] : []),
    ...emptyRules(policy),
  ]);
  return tally(operand, exhibits, "empty policy or rule", "empty policies or rules");
}

/** How the policies, gateways aside, differ from having none. */
function effectsOf(side: Side): Section[] {
  const [bare, governed] = [side.under([]), side.under([...innerLayers(side.operand).values()].flat())];
  return [
    { heading: "Denied by the policies", connections: relate([bare, governed], subtract) },
    { heading: "Allowed only by the policies", connections: relate([governed, bare], subtract) },
  ]
    .filter(({ connections }) => connections.length > 0)
    .map((section) => ({ ...section, side, selves: true }));
}

export function vacuity(operand: Operand): Answer {
  const sections = effectsOf(sceneOf([operand], false)[0]);
  if (sections.length === 0) return answer(1, `${operand.label} is vacuous: it allows the same as having no policies.`);
  return answer(0, `${operand.label} is not vacuous.`, { sections });
}

/** The policies of one layer, ready to be tried without. */
type Trial = { readonly layer: readonly WrittenPolicy[]; readonly removals: Removals };

function trialsOf(side: Side): Trial[] {
  return Array.from(innerLayers(side.operand).values(), (layer) => ({
    layer,
    removals: new Removals(side.under(layer)),
  }));
}

/** With no background rules, a layer can only take away, and the first connection that one denies settles it. */
function isVacuous(side: Side, trials: readonly Trial[]): boolean {
  if ([...side.operand.config.background.values()].some((policies) => policies.length > 0))
    return effectsOf(side).length === 0;
  return trials.every(({ layer, removals }) => removals.changesNothing(layer.flatMap(({ model }) => model)));
}

/** The policy if it is redundant, and else those of its `rules` that are. */
function redundantIn({ layer, removals }: Trial, policy: WrittenPolicy, rules: readonly WrittenRule[]): Exhibit[] {
  if (layer.length > 1 && removals.changesNothing(policy.model)) return [aboutPolicy(policy, "is redundant")];
  return rules
    .filter(({ model }) => removals.changesNothing(model))
    .map((rule) => aboutRule(policy, rule, "is redundant"));
}

export function redundancy(operand: Operand): Answer {
  const [side] = sceneOf([operand], false);
  const exhibits = trialsOf(side).flatMap((trial) =>
    trial.layer.flatMap((policy) => redundantIn(trial, policy, policy.rules)),
  );
  return tally(operand, exhibits, "redundant policy or rule", "redundant policies or rules");
}

export function sanity(operand: Operand): Answer {
  const { label, config, policies } = operand;
  if (policies.length === 0) return answer(0, `${label} has no policies.`);
  const conflict = (config.ingredients.reviewed ? [] : CONVENTIONS)
    .map((conventions) => conventions.conflict?.(policies, config))
    .find(Boolean);
  if (conflict) {
    const exhibits = conflict.map((policy) => aboutPolicy(policy, "has the same order as the other"));
    return answer(1, `${label} has two policies that conflict: one allows and one denies.`, { exhibits });
  }
  const [side] = sceneOf([operand], false);
  const trials = trialsOf(side);
  const vacuous = isVacuous(side, trials) ? [{ text: "The policies allow the same as having none" }] : [];
  const exhibits = trials.flatMap((trial) =>
    trial.layer.flatMap((policy) => {
      if (selectsNothing(operand, policy)) return [aboutPolicy(policy, "selects no pod")];
      const rules = policy.rules.filter(({ empty }) => !empty);
      return [...emptyRules(policy), ...(vacuous.length > 0 ? [] : redundantIn(trial, policy, rules))];
    }),
  );
  return tally(operand, [...vacuous, ...exhibits], "problem", "problems");
}

export function disjointness(operand: Operand): Answer {
  const { config } = operand;
  const exhibits = [...innerLayers(operand).values()].flatMap((layer) => {
    const earlier = new Map<number, WrittenPolicy[]>();
    return layer.flatMap((policy) => {
      const shared = new Map<WrittenPolicy, number>();
      for (const pod of intervals.members(config.pods(policy.subject))) {
        for (const other of earlier.get(pod) ?? []) if (!shared.has(other)) shared.set(other, pod);
        append(earlier, pod, policy);
      }
      return Array.from(shared, ([other, pod]) =>
        aboutPolicy(policy, `and ${describePolicy(other)} both select ${config.network.endpoint(pod)?.name}`),
      );
    });
  });
  return tally(operand, exhibits, "pair of policies that overlap", "pairs of policies that overlap");
}

/** The pods and bystanders that none of `policies` selects. */
function unselected({ config }: Operand, policies: readonly WrittenPolicy[]): Pick<Pod, "name">[] {
  const { roster } = config.network;
  const free = intervals.subtract(
    roster.workloads,
    intervals.unionAll(policies.map(({ subject }) => config.pods(subject))),
  );
  const bystanders = config.bystanders.filter(
    (endpoint) => !policies.some(({ subject }) => matches(subject, endpoint)),
  );
  return [...intervals.members(free).map((pod) => config.network.endpoint(pod) as Pod), ...bystanders];
}

export function allCaptured(operand: Operand, { byPod }: QuerySettings): Answer {
  const layers = innerLayers(operand);
  const listed = (pods: readonly (Pick<Pod, "name"> & Partial<Pod>)[], each: boolean, what: string): Exhibit[] =>
    uniqueBy(
      pods.map(({ name, manifest }) => ({
        text: `${(!each && operand.config.owners.get(name)?.workload) || name} ${what}`,
        origin: manifest,
      })),
      ({ text }) => text,
    );
  const exhibits = [...layers].flatMap(([layer, policies]) => {
    const directions: Direction[] = layer === "network" ? ["ingress", "egress"] : ["ingress"];
    return directions.flatMap((direction) => {
      const capturing = policies.filter((policy) => policy.directions.includes(direction));
      return listed(unselected(operand, capturing), byPod, `has no ${layer} policy for ${direction}`);
    });
  });
  const all = layers.size > 0 ? exhibits : listed(unselected(operand, []), true, "has no policy");
  return tally(operand, all, "gap in what its policies select", "gaps in what its policies select");
}

export function connectivityMap(operand: Operand, { ipv6 }: QuerySettings): Answer {
  const [side] = sceneOf([operand], ipv6);
  const connections = relate([side.allowed], (traffic) => traffic);
  const summary =
    connections.length > 0 ? `${operand.label} allows these connections.` : `${operand.label} allows no connection.`;
  return answer(0, summary, { sections: [{ heading: "Allowed connections", side, connections, selves: true }] });
}
