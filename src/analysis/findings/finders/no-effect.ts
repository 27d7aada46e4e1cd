import { arrivingAt } from "../../../engine/decide.ts";
import type { Network } from "../../../engine/network.ts";
import { type Clause, originOf } from "../../../engine/rulebook.ts";
import type { Endpoint } from "../../../policies/endpoint.ts";
import { ANYONE } from "../../../policies/match.ts";
import { describePods } from "../../../policies/pod-selector.ts";
import type { Direction } from "../../../policies/policy.ts";
import * as intervals from "../../../sets/intervals.ts";
import { portNamesIn } from "../../../sets/ports.ts";
import { ALL, NONE } from "../../../sets/traffic.ts";
import { at, groupBy } from "../../../support/collections.ts";
import { Governance } from "../../governance.ts";
import { workloadsMatching } from "../../naming.ts";
import type { Phrase } from "../../results.ts";
import type { Draft } from "../draft.ts";
import { idleTest } from "../idle-selectors.ts";
import { concrete, draftOf, type Fault, ruleFaults, writtenSelectors } from "../rule-faults.ts";
import type { Scene } from "../scene.ts";
import { shadowsOf } from "../shadows.ts";
import { code, listed, phrase, policyWords, ruleWords } from "../words.ts";

/** Kinds of object from which a translator makes rules that nobody wrote as such. */
function isWritten({ policy }: Clause): boolean {
  return policy.manifest.kind.endsWith("Policy");
}

function fault(network: Network, clause: Clause, kind: string, sentence: Phrase): Fault {
  return {
    clause,
    kind,
    subjects: concrete(network, network.select(clause.subject)),
    direction: clause.direction,
    say: () => sentence,
    mended: phrase`${policyWords(clause.policy)} no longer has a part with no effect.`,
  };
}

function ofWholePolicy(found: Fault): Fault {
  return { ...found, site: { origin: found.clause.policy.manifest, side: "head" } };
}

function selectingNothing(network: Network, clauses: readonly Clause[]): { faults: Fault[]; live: Clause[] } {
  const isIdle = idleTest(network);
  const faults: Fault[] = [];
  const live: Clause[] = [];
  for (const [policy, own] of groupBy(clauses, (clause) => clause.policy)) {
    const selectors = writtenSelectors(policy.subject).map(({ selector }) => selector);
    if (selectors.length > 0 && selectors.every(isIdle)) {
      const sentence = phrase`${policyWords(policy)} selects ${code(describePods(at(selectors, 0)))}, which matches none of the workloads in the manifests. Check the labels.`;
      faults.push({
        ...ofWholePolicy(fault(network, at(own, own.length - 1), "subject", sentence)),
        direction: undefined,
      });
      continue;
    }
    for (const clause of own) {
      live.push(clause);
      for (const { selector } of writtenSelectors(clause.peers).filter((leaf) => isIdle(leaf.selector))) {
        const sentence = phrase`${ruleWords(clause, "An")} names ${code(describePods(selector))}, which matches none of the workloads in the manifests. Check the labels.`;
        faults.push(fault(network, clause, selector.id, sentence));
      }
    }
  }
  return { faults, live };
}

function namingNoPort(network: Network, clause: Clause): Fault[] {
  if (!clause.traffic.hasPortNames) return [];
  const selected = network.select(clause.direction === "ingress" ? clause.subject : clause.peers);
  const isOpenEnded =
    clause.direction === "egress" &&
    writtenSelectors(clause.peers).some(
      ({ selector }) => selector.pods.terms.length === 0 || workloadsMatching(network, selector).length === 0,
    );
  const pods = intervals.members(intervals.intersect(selected, network.roster.workloads));
  const hasPort = (pod: number): boolean => arrivingAt(network.endpoint(pod) as Endpoint, clause.traffic) !== NONE;
  if (isOpenEnded || intervals.overlaps(selected, network.roster.outside) || pods.length === 0 || pods.some(hasPort))
    return [];
  const names = listed(portNamesIn(clause.traffic).map(code));
  const sentence = phrase`${ruleWords(clause, "An")} names port ${names}, which none of the pods that it leads to declares. Name the container port, or give its number.`;
  return [{ ...fault(network, clause, "port", sentence), foldsInto: ["service-port"] }];
}

/** One written rule can become several clauses, and has no effect only if none of them has. */
function shadowed(network: Network, direction: Direction, clauses: readonly Clause[]): Fault[] {
  const judged = clauses.filter(
    ({ rule, policy }) => rule ?? (policy.rules.length === 0 && policy.isolates.length === 1),
  );
  const shadows = shadowsOf(network, direction, judged);
  const written = groupBy(
    judged.filter((c) => network.select(c.peers).length > 0),
    originOf,
  );
  return [...written.values()].flatMap((parts) => {
    const clause = at(parts, 0);
    const takers = parts.flatMap((part) => shadows.get(part) ?? []);
    const [shadow] = takers;
    if (!shadow || parts.some((part) => !shadows.has(part)) || originOf(shadow) === originOf(clause)) return [];
    const other = shadow.policy === clause.policy ? "another of its rules" : policyWords(shadow.policy);
    const isOverruled = takers.every(({ action }) => action !== clause.action);
    const verb = { allow: "allows", deny: "denies", pass: "passes on" }[shadow.action];
    const reason = takers.every((taker) => originOf(taker) === originOf(shadow))
      ? phrase`${other} ${verb} the same traffic ${isOverruled ? "first" : "already"}`
      : phrase`${other} and further rules decide all of its traffic`;
    const sentence = clause.rule
      ? phrase`${ruleWords(clause, "An")} has no effect, because ${reason}.`
      : phrase`${policyWords(clause.policy)} has no effect, because ${other} isolates the same pods already.`;
    return [
      {
        ...fault(network, clause, "shadowed", sentence),
        traffic: clause.traffic,
        severity: isOverruled ? "medium" : undefined,
      },
    ];
  });
}

/** Policies that isolate their subjects and then allow them everything. */
function denyingNothing(network: Network, direction: Direction, clauses: readonly Clause[]): Fault[] {
  const isolating = new Set(clauses.filter(({ rule }) => !rule).map(({ policy }) => policy));
  const open = clauses.filter(
    (c) => isolating.has(c.policy) && c.action === "allow" && c.peers.id === ANYONE.id && c.traffic === ALL,
  );
  if (open.length === 0) return [];
  // Such a policy is how an exception is made to one that isolates a whole namespace, so it is judged by its absence.
  const others = new Set(open.map(({ policy }) => policy));
  const subjects = intervals.unionAll(open.map(({ subject }) => network.select(subject)));
  const governance = new Governance(network, direction, subjects);
  const isAlone = (peer: number): boolean =>
    governance.clausesOf(peer).every((c) => c.action !== "deny" || others.has(c.policy));
  return open.flatMap((clause) => {
    if (clause.policy.isolates.length > 1 || !intervals.members(network.select(clause.subject)).every(isAlone))
      return [];
    const sentence = phrase`${policyWords(clause.policy)} has no effect: it allows all ${direction}, and no other policy denies any.`;
    return [{ ...fault(network, clause, "open", sentence), foldsInto: ["unprotected"] }];
  });
}

function faultsOf(network: Network, direction: Direction, clauses: readonly Clause[]): Fault[] {
  const { faults, live } = selectingNothing(network, clauses.filter(isWritten));
  return [
    ...faults,
    ...live.flatMap((clause) => namingNoPort(network, clause)),
    ...shadowed(network, direction, live),
    ...denyingNothing(network, direction, live),
  ];
}

export function noEffect(scene: Scene): Draft[] {
  return ruleFaults(scene, { byTraffic: true }, faultsOf).map(draftOf);
}
